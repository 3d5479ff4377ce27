package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.cli.Run;
import dev.graunt.platform.Settings;
import dev.graunt.platform.embedded.OutsideServers;
import dev.graunt.platform.security.ApiTokens;
import dev.graunt.platform.security.Roles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** The service as a company would run it: OIDC and API tokens, on a broker that demands TLS, a password and ACLs. */
final class SecuredService {
    private static SecuredService shared;

    final IdentityProvider provider = new IdentityProvider();
    final OutsideServers outside;
    final Server server;

    /** Each of these is seen to take effect by some test. */
    final Map<String, String> environment;

    /** A token for each role, held by "a-reader" and so on. */
    final Map<String, String> tokens = new TreeMap<>();

    private final Path certificate;

    private SecuredService(Path folder) throws Exception {
        certificate = folder.resolve("broker.pem");
        outside =
                new OutsideServers(folder.resolve("outside"), "SASL_SSL", brokerSettings(folder.resolve("broker.p12")));
        grantAsDocumented();
        Map<String, String> variables = new HashMap<>();
        client("graunt").forEach((name, value) -> variables.put(Settings.variable("kafka." + name), value));
        variables.putAll(Map.of(
                "QUARKUS_OIDC_AUTH_SERVER_URL",
                provider.url(),
                "QUARKUS_OIDC_CLIENT_ID",
                IdentityProvider.CLIENT,
                "QUARKUS_OIDC_CREDENTIALS_SECRET",
                IdentityProvider.SECRET,
                "QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING",
                "true",
                "GRAUNT_PIPELINE_PARTITIONS",
                "2",
                "QUARKUS_LOG_LEVEL",
                "DEBUG",
                "GRAUNT_JAVA_OPTS",
                "-XX:TieredStopAtLevel=1 -Dquarkus.log.category.\"org.apache.kafka\".level=INFO"));
        StringBuilder settings = new StringBuilder();
        for (String role : Roles.ALL) {
            Run made = Run.of("token a-" + role + " --roles " + role).succeeded();
            tokens.put(role, made.err().strip().replaceFirst(".* ", ""));
            settings.append(made.out());
        }
        tokens.put("admin", ApiTokens.create());
        variables.put("GRAUNT_TOKENS_ADMIN_SHA256", ApiTokens.sha256(tokens.get("admin")));
        variables.put("GRAUNT_TOKENS_ADMIN_ROLES", String.join(",", Roles.ALL));
        environment = outside.environment("postgres", variables);
        server = Server.on(outside, environment, "--config", Server.file(settings.toString()));
        server.token = tokens.get("admin");
    }

    private Map<String, String> brokerSettings(Path keys) throws Exception {
        keytool(keys, "-genkeypair", "-keyalg", "RSA", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1");
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        String users = " user_admin=\"admin-password\" user_graunt=\"graunt-password\""
                + " user_valuation=\"valuation-password\";";
        return Map.ofEntries(
                Map.entry("ssl.keystore.location", keys.toString()),
                Map.entry("ssl.keystore.password", "keystore"),
                Map.entry("ssl.truststore.location", certificate.toString()),
                Map.entry("ssl.truststore.type", "PEM"),
                Map.entry("sasl.enabled.mechanisms", "PLAIN"),
                Map.entry("sasl.mechanism.inter.broker.protocol", "PLAIN"),
                Map.entry(
                        "listener.name.sasl_ssl.plain.sasl.jaas.config",
                        login("admin").replace(";", users)),
                Map.entry("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer"),
                // The anonymous user is the controller.
                Map.entry("super.users", "User:admin;User:ANONYMOUS"));
    }

    static synchronized SecuredService shared() {
        if (shared == null) {
            try {
                Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "secured-");
                SecuredService started = new SecuredService(folder);
                Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                    started.server.process.killDashNine();
                    started.outside.close();
                    FileUtils.deleteQuietly(folder.toFile());
                }));
                shared = started;
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
        return shared;
    }

    private static void keytool(Path keys, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                keys.toString(),
                "-storepass",
                "keystore"));
        command.addAll(List.of(arguments));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }

    static String login(String user) {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required"
                + " username=\"%1$s\" password=\"%1$s-password\";".formatted(user);
    }

    /** A Kafka client's settings. */
    Map<String, String> client(String user) {
        return Map.of(
                "bootstrap.servers",
                "127.0.0.1:" + outside.kafkaPort(),
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login(user),
                "ssl.truststore.location",
                certificate.toString(),
                "ssl.truststore.type",
                "PEM");
    }

    /** Grants the rows of the table of ACLs in the docs, and nothing else. */
    private void grantAsDocumented() throws Exception {
        List<AclBinding> grants = new ArrayList<>();
        Pattern row = Pattern.compile("\\| `(\\w+)`[^|]* \\| (Topic|Group) `([\\w.]+)(\\*?)` \\| ([\\w, ]+) \\|");
        row.matcher(Files.readString(Path.of("docs/security.md"))).results().forEach(found -> {
            ResourcePattern resource = new ResourcePattern(
                    ResourceType.fromString(found.group(2)),
                    found.group(3),
                    found.group(4).isEmpty() ? PatternType.LITERAL : PatternType.PREFIXED);
            for (String operation : found.group(5).split(", ")) {
                grants.add(new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:" + found.group(1),
                                "*",
                                AclOperation.fromString(operation.replace("Configs", "_configs")),
                                AclPermissionType.ALLOW)));
            }
        });
        try (Admin admin = Admin.create(Map.copyOf(client("admin")))) {
            admin.createAcls(grants).all().get();
        }
    }
}
