package dev.graunt;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.format.Json;
import dev.graunt.pipeline.review.TableVersion;
import org.junit.jupiter.api.Test;

class EventSchemasTest {
    @Test
    void everyTypeHasASchemaAndAnExampleThatMeetsIt() {
        assertThat(EventSchemas.contracts()).hasSize(10).allSatisfy(contract -> {
            JsonNode example = EventSchemas.json(contract.example());
            assertThat(example.get("type").asText()).isEqualTo(contract.type());
            assertThat(EventSchemas.violations(example)).isEmpty();
        });
    }

    @Test
    void theSchemasNoticeAFieldThatIsMissing() {
        assertThat(EventSchemas.contracts()).allSatisfy(contract -> {
            JsonNode example = EventSchemas.json(contract.example());
            ObjectNode data = (ObjectNode) example.get("data");
            data.remove(data.fieldNames().next());
            assertThat(EventSchemas.violations(example)).hasSize(1);
        });
    }

    @Test
    void theExampleTableMatchesItsHash() {
        JsonNode data = EventSchemas.json(
                        EventSchemas.of(TableVersion.EVENT_TYPE).example())
                .get("data");

        assertThat(Json.read("example", data.toString(), TableVersion.class)
                        .checkedTable()
                        .q(FEMALE, 119, 2025))
                .isEqualTo(0.599);
    }
}
