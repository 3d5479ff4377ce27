package dev.graunt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.graunt.format.Json;
import dev.graunt.format.TextFile;
import java.nio.file.Path;
import java.util.List;
import org.yaml.snakeyaml.Yaml;

/** The contracts under {@code schemas/}, as asyncapi.yaml ties them together. */
public final class EventSchemas {
    private static final Path FOLDER = Path.of("schemas");
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            builder -> builder.schemas(location -> text(FOLDER.resolve(location.replaceAll(".*/", "")))));

    /** One type of event, with its topic and the file of its schema. */
    public record Contract(String topic, String type, String schemaFile) {
        public String example() {
            return text(FOLDER.resolve("examples").resolve(type + ".json"));
        }
    }

    private EventSchemas() {}

    public static List<Contract> contracts() {
        JsonNode api = MAPPER.valueToTree(new Yaml().load(text(FOLDER.resolve("asyncapi.yaml"))));
        return api.get("channels")
                .valueStream()
                .flatMap(channel -> channel.get("messages")
                        .valueStream()
                        .map(message -> new Contract(
                                channel.get("address").asText(),
                                message.get("name").asText(),
                                message.at("/payload/$ref").asText())))
                .toList();
    }

    public static Contract of(String type) {
        return contracts().stream()
                .filter(contract -> contract.type().equals(type))
                .findFirst()
                .orElseThrow();
    }

    /** What is wrong with an event, by the schema of its own type. */
    public static List<String> violations(JsonNode event) {
        Schema schema = REGISTRY.getSchema(SchemaLocation.of("file:/schemas/"
                + Path.of(of(event.get("type").asText()).schemaFile()).getFileName()));
        return schema.validate(event).stream().map(Object::toString).toList();
    }

    public static JsonNode json(String text) {
        return Json.read("test", text, JsonNode.class);
    }

    private static String text(Path file) {
        return TextFile.read(file).text();
    }
}
