package dev.graunt.platform;

import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** The operator's settings, for what must be decided before Quarkus starts. A system property outranks a variable. */
public final class Settings {
    private Settings() {}

    /** Takes on a file's settings, but for those that the environment gives. */
    public static void adopt(Properties file) {
        file.stringPropertyNames().stream()
                .filter(name -> given(name).isEmpty())
                .forEach(name -> System.setProperty(name, file.getProperty(name).strip()));
    }

    public static Optional<String> given(String name) {
        return Optional.ofNullable(System.getProperty(name, System.getenv(variable(name))))
                .filter(value -> !value.isBlank());
    }

    public static boolean hasAnyUnder(String prefix) {
        return Stream.concat(System.getProperties().stringPropertyNames().stream(), System.getenv().keySet().stream())
                .anyMatch(name -> variable(name).startsWith(variable(prefix) + "_"));
    }

    /** The environment variable of a setting: {@code KAFKA_SASL_MECHANISM} for {@code kafka.sasl.mechanism}. */
    public static String variable(String name) {
        return name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
    }
}
