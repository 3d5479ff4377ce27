package dev.graunt.format;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.graunt.Inputs;
import dev.graunt.Packed;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.experience.ExperienceFiles;
import dev.graunt.format.experience.ReadOptions;
import dev.graunt.format.rates.GivenRates;
import dev.graunt.format.table.TableFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Damaged copies of the project's own files end in a result or a refusal, and never in a hang or another exception. */
class MutatedFilesTest {
    private static final byte[] TELLING = ",;\t\n\r\"'-+.:%#<> 019eE\\".getBytes(UTF_8);

    /** Each sample, with the column that divides it. */
    private record Sample(byte[] bytes, List<String> by) {}

    private static final List<Sample> SAMPLES = samples();

    private static List<Sample> samples() {
        Map<String, String> by = Map.of("wonder.txt", "Race", "statcan-long.csv", "GEO", "grid.csv", "band");
        List<Sample> samples = new ArrayList<>();
        try (Stream<Path> files = Files.list(Inputs.fixture("sources"))) {
            for (Path file : files.sorted().toList()) {
                samples.add(new Sample(
                        Files.readAllBytes(file),
                        Stream.ofNullable(by.get(file.getFileName().toString())).toList()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String sheet = "year|age|deaths\n2020|65|3\n2020|66+|4.5";
        MortalityTable table = new MortalityTable(118, new Years(2020, 2021), Map.of(MALE, (age, year) -> 0.5));
        Stream.concat(
                        Stream.of(
                                Packed.xlsx("Data", sheet),
                                Packed.xls("Data", sheet),
                                Packed.zip("a.csv", sheet),
                                Packed.gzip(sheet.getBytes(UTF_8))),
                        Arrays.stream(TableFormat.values()).map(format -> format.write(table)))
                .forEach(bytes -> samples.add(new Sample(bytes, List.of())));
        return samples;
    }

    private static byte[] mutated(byte[] original, Random random) {
        byte[] bytes = original;
        for (int changes = 1 + random.nextInt(3); changes > 0 && bytes.length > 0; changes--) {
            int at = random.nextInt(bytes.length);
            int length = Math.min(bytes.length - at, 1 + random.nextInt(random.nextBoolean() ? 3 : 80));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, at);
            int rest = switch (random.nextInt(8)) {
                case 0 -> bytes.length;
                case 1, 2 -> at + length;
                case 3 -> Math.max(0, at - length);
                case 4 -> {
                    out.write(random.nextInt(256));
                    yield at + 1;
                }
                default -> {
                    out.write(TELLING[random.nextInt(TELLING.length)]);
                    yield at + random.nextInt(2);
                }
            };
            out.write(bytes, rest, bytes.length - rest);
            bytes = out.toByteArray();
        }
        return bytes;
    }

    @Property(seed = "1662", tries = 4000, shrinking = ShrinkingMode.OFF)
    void everyReaderGivesAResultOrARefusal(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
        InputFile file = InputFile.of("damaged", mutated(sample.bytes(), random));
        ReadOptions options = new ReadOptions(
                null,
                null,
                MALE,
                List.of(Measure.DEATHS),
                Map.of(),
                sample.by(),
                List.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                null,
                null);
        List<Supplier<Object>> readers = List.of(
                () -> ExperienceFiles.read(List.of(file), options).populations().get(0),
                () -> TableFormat.read(file, MALE),
                () -> GivenRates.table(file, null, MALE, 2020, note -> {}),
                () -> GivenRates.scale(file, null, MALE, note -> {}));

        assertTimeoutPreemptively(
                Duration.ofSeconds(60),
                () -> readers.forEach(reader -> {
                    try {
                        assertThat(reader.get()).isNotNull();
                    } catch (InputException refusal) {
                        assertThat(refusal).hasMessageStartingWith("damaged");
                    }
                }));
    }
}
