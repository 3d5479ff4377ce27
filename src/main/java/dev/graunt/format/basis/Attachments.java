package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The files that a basis names, and what its reader has to say of them. */
final class Attachments {
    private final UnaryOperator<String> contents;
    private final List<Sex> sexes;
    private final Set<String> notes = new LinkedHashSet<>();

    /** Takes one sex's rates from a file. */
    interface Reader<T> {
        T read(InputFile file, @Nullable String part, Sex sex, Consumer<String> notes);
    }

    Attachments(UnaryOperator<String> contents, List<Sex> sexes) {
        this.contents = contents;
        this.sexes = sexes;
    }

    /** Something for each sex of the table. */
    <T> Map<Sex, T> bySex(Function<Sex, T> of) {
        Map<Sex, T> values = new EnumMap<>(Sex.class);
        sexes.forEach(sex -> values.put(sex, of.apply(sex)));
        return values;
    }

    /** Reads a section's {@code file}: one for all, or one under each sex; and in it, the section's {@code part}. */
    <T> Map<Sex, T> read(Yaml section, Reader<T> reader) {
        Yaml files = section.get("file");
        String part = section.find("part").map(Yaml::text).orElse(null);
        return bySex(sex -> {
            Yaml name = files.isMap() ? files.allowing("male", "female", "both").get(sex.toString()) : files;
            String path = name.text();
            try {
                return name.checked(
                        () -> reader.read(FileText.file(path, contents.apply(path)), part, sex, notes::add));
            } catch (InputException e) {
                String message = String.valueOf(e.getMessage());
                throw message.startsWith(name.place()) ? e : name.error(message);
            }
        });
    }

    void note(String note) {
        notes.add(note);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }
}
