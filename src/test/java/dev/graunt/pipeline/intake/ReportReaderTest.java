package dev.graunt.pipeline.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.Envelopes;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportReaderTest {
    private static final String EVENT = """
            {"specversion": "1.0", "type": "graunt.experience.reported.v1", "source": "urn:plan", "id": "e1",
             "time": "2025-03-01T09:00:00Z",
             "data": {"population": "plan", "release": {"id": "r", "part": 1, "parts": 2},
                      "series": [{"measure": "deaths", "sex": "male", "year": 2024,
                                  "ages": ["65-69", "70+"], "values": [41, null]}]}}""";

    private static ExperienceReport read(String json) {
        return ReportReader.read(Envelopes.read(Envelopes.parse(json.getBytes(UTF_8))));
    }

    @Test
    void releasedDefaultsToTheEventsTime() {
        ExperienceReport report = read(EVENT);

        assertThat(report.released()).isEqualTo(Instant.parse("2025-03-01T09:00:00Z"));
        assertThat(report.series()).containsExactly(Made.series(Measure.DEATHS, 2024, "65-69=41 70+=?"));
    }

    @Test
    void layoutAndUnknownFieldsAreNoPartOfTheContents() {
        String same = EVENT.replace("41", "41.0")
                .replace("09:00:00Z", "10:00:00+01:00")
                .replace("\"id\": \"e1\"", "\"id\": \"e1\", \"traceParent\": {\"a\": null}")
                .replace("\"year\"", "\"note\": [1], \"year\"");

        assertThat(read(same).digest()).isEqualTo(read(EVENT).digest());
        assertThat(read(EVENT.replace("null", "0")).digest())
                .isNotEqualTo(read(EVENT).digest());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            41            | -41           | data.series[0].values[0]: -41.0 is negative
            41            | "41"          | data.series[0].values[0]: must be a number
            41            | 1e999         | data.series[0].values[0]: Infinity is not a number
            41, null      | 41            | data.series[0]: has 2 ages and 1 values
            70+           | 69+           | data.series[0]: ages 65-69 and 69+ overlap
            "male"        | "M"           | data.series[0].sex: 'M' is not a sex
            2024          | 2024.5        | data.series[0].year: must be a whole number
            "part": 1     | "part": 3     | data.release.part: must be a whole number from 1 to 2
            "population"  | "people"      | data.population: is required
            "plan",       | "plan", "reference": "plan", | data.reference: a population cannot be its own
            reported.v1   | reported.v2   | type:
            "id": "e1",   | ``            | the event has no 'id'
            "e1"          | "e\\u0000"    | id: must be one line of text
            "e1"          | "e\\ud800"    | id: must be one line of text
            "time"        | "when"        | needs a time or data.released
            09:00:00Z     | morning       | it is not a CloudEvent
            "year": 2024  | "year": 2024, "year": 2023 | Duplicate field 'year'
            """)
    void aBadEventIsRefusedByItsField(String right, String wrong, String reason) {
        assertThatThrownBy(() -> read(EVENT.replace(right, wrong)))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining(reason);
    }

    @Property(seed = "1662", tries = 2000)
    void noDamageMakesAnEventThatWouldBeRetriedForEver(
            @ForAll @IntRange(max = 10_000) int position, @ForAll byte damage) {
        byte[] bytes = EVENT.getBytes(UTF_8);
        bytes[position % bytes.length] = damage;

        try {
            assertThat(ReportReader.read(Envelopes.read(Envelopes.parse(bytes))).series())
                    .isNotEmpty();
        } catch (BadEventException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }

    @Test
    void aLargeReleaseIsCutIntoPartsThatKeepEveryFigure() {
        Experience large = Made.experience("made", null, "1700-2020", 1e5, Made.improving(0.001));

        List<ExperienceReport> parts =
                OutgoingRelease.of("urn:test", "r", Instant.EPOCH, List.of(large)).events().stream()
                        .map(event -> read(new String(Envelopes.write(event), UTF_8)))
                        .toList();

        assertThat(parts).hasSizeGreaterThan(1).allMatch(part -> part.part().parts() == parts.size());
        assertThat(parts.stream().flatMap(part -> part.series().stream()).toList())
                .isEqualTo(large.series());
    }
}
