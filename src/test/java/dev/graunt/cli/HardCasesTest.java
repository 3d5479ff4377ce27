package dev.graunt.cli;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.WaitingYear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that break similar tools, each from a file to its result. Expected values are worked out beside them. */
class HardCasesTest {
    private static final String COUNTS = "sex,year,ages,deaths,exposure\n";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "case", ".csv"), text);
    }

    /** Single ages from 45 on Gompertz's law, and then these rows. */
    private Path lifeTableInput(int lastSingleAge, String more) throws IOException {
        return file(COUNTS
                + IntStream.rangeClosed(45, lastSingleAge)
                        .mapToObj(age -> "m,2020," + age + "," + 1e5 * Made.gompertz(age) + ",100000\n")
                        .collect(Collectors.joining())
                + more);
    }

    private static Map<Integer, Double> q(Path file) {
        return Run.of("life-table --year 2020 --format csv", file).rows().stream()
                .collect(Collectors.toMap(
                        row -> Inputs.whole(row, "age"),
                        row -> Inputs.number(row, "q"),
                        (one, other) -> one,
                        TreeMap::new));
    }

    @Test
    void oneCellOfNoDeathsInALeeCarterWindow() throws IOException {
        Made.Surface rates = (age, year) ->
                age == 41 && year == 2005 ? 0 : Made.improving(0.01).at(age, year);
        Path file = file(Made.csv(Made.experience("made", null, "2000-2012", 1e4, rates)));
        String window = " --sex male --ages 40-99 --years 2000-2012 --out";

        Run.of("fit lee-carter" + window, folder.resolve("fit"), file).succeeded();
        assertThat(Inputs.rows(folder.resolve("fit/fitted.csv")))
                .allSatisfy(
                        row -> assertThat(Inputs.number(row, "m")).isFinite().isPositive());
        assertThat(Run.of("fit lee-carter-svd" + window, folder.resolve("svd"), file)
                        .succeeded()
                        .err())
                .contains("41", "2005");
    }

    @Test
    void yearsThatAreFiveApart() throws IOException {
        Path file = file(COUNTS
                + IntStream.range(0, 3)
                        .mapToObj(
                                step -> "m," + (2000 + 5 * step) + ",65," + 1e4 * Math.exp(-0.05 * step) + ",1000000\n")
                        .collect(Collectors.joining()));

        assertThat(Inputs.number(
                        Run.of("improvement --years 2000-2010 --ages 65 --format csv", file)
                                .rows()
                                .get(0),
                        "improvement"))
                .isCloseTo(1 - Math.exp(-0.01), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"m,2020,95-99,604.5,1000\n", "m,2020,95,24,10\n"})
    void aVeryHighRateIsStillAProbability(String row) throws IOException {
        assertThat(q(lifeTableInput(94, row)).values())
                .allSatisfy(q -> assertThat(q).isBetween(0.0, 1.0));
    }

    @Test
    void fractionalAndZeroDeathsGiveNoNaN() throws IOException {
        Path file = lifeTableInput(
                99, "m,2020,40,0.6,350\nm,2020,41,0.6,1371\nm,2020,42,0.2,1675\nm,2020,43,0,1643\nm,2020,44,0,1690\n");

        assertThat(q(file)).containsKey(40).allSatisfy((age, q) -> assertThat(q).isBetween(0.0, 1.0));
    }

    @Test
    void dataFrom45GiveATableFrom45AndAnOpenGroupIsNoSingleAge() throws IOException {
        Map<Integer, Double> q = q(lifeTableInput(84, "m,2020,85+,15000,100000\n"));

        assertThat(q.keySet()).first().isEqualTo(45);
        // As a single age it would be 0.15 ÷ 1.075 = 0.14, over twice the rate at 84.
        assertThat(q.get(85)).isBetween(q.get(84), 0.12);
    }

    @Test
    void populationsOnTheFirstOfJanuary() throws IOException {
        Experience read = Inputs.experience(
                List.of(file("sex,year,ages,deaths,population\nm,2020,65,21,1000\nm,2021,65,30,1100\n")));

        assertThat(read.history(MALE).years())
                .singleElement()
                .satisfies(year -> assertThat(year.cells().get(0).rate()).isEqualTo(0.02));
        assertThat(read.waiting()).extracting(WaitingYear::year).containsExactly(2021);
    }
}
