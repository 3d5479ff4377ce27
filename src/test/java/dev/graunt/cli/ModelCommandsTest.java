package dev.graunt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCommandsTest {
    private static final Path DENMARK = Inputs.fixture("denmark.csv");
    private static final String WINDOW = " --format csv --sex male --ages 60-90 --years 1980-2012";

    @Test
    void fitSavesResidualsThatAddUpToItsDeviance(@TempDir Path folder) {
        NamedCsvRecord deviance = Run.of("fit lee-carter" + WINDOW + " --horizon 10 --out", folder, DENMARK)
                .rows()
                .get(0);

        assertThat(deviance.getField("statistic")).isEqualTo("deviance");
        assertThat(Inputs.rows(folder.resolve("fitted.csv")).stream()
                        .mapToDouble(row -> Math.pow(Inputs.number(row, "residual"), 2))
                        .sum())
                .isCloseTo(Inputs.number(deviance, "value"), within(1e-6));
        assertThat(Inputs.rows(folder.resolve("parameters.csv"))).hasSize(31 + 31 + 33);
        assertThat(Inputs.rows(folder.resolve("forecast.csv")))
                .hasSize(310)
                .allMatch(row -> Inputs.number(row, "lower") < Inputs.number(row, "m"));
    }

    @Test
    void modelsGivesEachAnAnnuityWithinItsInterval() {
        assertThat(Run.of("models --models lee-carter,cbd,p-spline" + WINDOW, DENMARK)
                        .rows())
                .hasSize(3)
                .allSatisfy(row -> assertThat(Inputs.number(row, "annuity"))
                        .isStrictlyBetween(Inputs.number(row, "lower"), Inputs.number(row, "upper")));
    }

    @Test
    void aLongSimulationShowsItsProgressOnStandardError() {
        Run run = Run.of(
                "simulate --format csv --measure period --ages 65 --years 2020 --scenarios 20000",
                Inputs.fixture("denmark-lee-carter.yaml"),
                DENMARK);

        assertThat(run.rows())
                .extracting(row -> row.getField("percentile"))
                .containsExactly("10", "50", "90", "10", "50", "90");
        assertThat(run.err()).contains("20000/20000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fit apc --ages 60-90 --years 1980-2012                           | --sex: is needed
            fit apc --sex male --ages 60-90 --years 1980-2012 --lambda-age 1 | applies only to lee-carter-dde
            fit apc --sex male --ages 60-90 --years 2012-2020                | a model needs 3 years
            simulate fixtures/denmark.yaml --measure period --ages 0 --years 2020 | no 'uncertainty'
            """)
    void whatCannotBeDoneIsRefused(String command, String message) {
        Run run = Run.of(command, DENMARK);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
