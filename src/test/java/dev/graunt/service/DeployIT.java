package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.EventSchemas;
import dev.graunt.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** No container engine runs these files, so this holds them against a service that does run. */
class DeployIT {
    private final SecuredService service = SecuredService.shared();

    private static JsonNode yaml(String file) throws IOException {
        return new ObjectMapper().valueToTree(new Yaml().<Object>load(Files.readString(Path.of("deploy", file))));
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    /** That service would not work, or would fail another test, if it did not read one of its variables. */
    private void areRead(Stream<String> variables) {
        assertThat(variables.toList()).isNotEmpty().isSubsetOf(service.environment.keySet());
    }

    @Test
    void theImageRunsTheArchivesLauncherAndNotAsRoot() throws IOException {
        String dockerfile = Files.readString(Path.of("deploy/Dockerfile"));

        assertThat(dockerfile)
                .containsPattern("(?m)^USER [1-9]\\d*:")
                .contains("/opt/graunt/graunt\"", "--strip-components=1");
        Run.parseServe(texts(EventSchemas.json(dockerfile.split("\nCMD ")[1])));
    }

    @Test
    void composeGivesGrauntAndTheBrokerSettingsThatTheyRead() throws IOException {
        JsonNode services = yaml("compose.yaml").get("services");

        Run.parseServe(texts(services.at("/graunt/command")));
        areRead(services.at("/graunt/environment").propertyStream().map(Map.Entry::getKey));
        Properties broker = new Properties();
        services.at("/kafka/environment")
                .forEachEntry((name, value) -> broker.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value.asText()));
        assertThat(KafkaConfig.fromProps(broker, false).values().keySet()).containsAll(broker.stringPropertyNames());
        assertThat(broker.getProperty("advertised.listeners"))
                .contains(services.at("/graunt/environment/KAFKA_BOOTSTRAP_SERVERS")
                        .asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {"intake", "analysis", "review"})
    void aStagesDeploymentHasSettingsAndProbesThatWork(String stage) throws IOException {
        JsonNode container = yaml("kubernetes/" + stage + ".yaml").at("/spec/template/spec/containers/0");

        Run.parseServe(texts(container.get("args")));
        assertThat(texts(container.get("args"))).containsSequence("--stages", stage);
        areRead(container.get("env").findParents("valueFrom").stream()
                .map(variable -> variable.get("name").asText()));
        JsonNode settings = yaml("kubernetes/settings.yaml");
        assertThat(container.at("/envFrom/0/configMapRef/name")).isEqualTo(settings.at("/metadata/name"));
        areRead(settings.get("data").propertyStream().map(Map.Entry::getKey));
        assertThat(settings.at("/data/KAFKA_SSL_TRUSTSTORE_LOCATION").asText())
                .startsWith(container.at("/volumeMounts/0/mountPath").asText());
        // The kubelet has no token.
        assertThat(container.findValues("httpGet"))
                .hasSize(3)
                .allSatisfy(probe -> assertThat(service.server
                                .send(service.server.anonymous(probe.get("path").asText()))
                                .statusCode())
                        .isEqualTo(200));
    }

    @Test
    void theNumberOfPartitionsIsRead() {
        assertThat(service.environment).containsEntry("GRAUNT_PIPELINE_PARTITIONS", "2");
        try (Admin admin = Admin.create(Map.copyOf(service.client("admin")))) {
            assertThat(admin.describeTopics(List.of("graunt.tables.v1"))
                            .topicNameValues()
                            .get("graunt.tables.v1"))
                    .succeedsWithin(Launched.PATIENCE)
                    .satisfies(topic -> assertThat(topic.partitions()).hasSize(2));
        }
    }
}
