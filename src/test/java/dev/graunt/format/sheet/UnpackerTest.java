package dev.graunt.format.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Packed;
import dev.graunt.format.Limits;
import dev.graunt.format.TextFile;
import dev.graunt.format.experience.Read;
import dev.graunt.format.table.TableFormat;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnpackerTest {
    private static final String CSV = "sex,year,age,deaths,exposure\nm,2020,5-9,3,1.234\n";
    private static final byte[] BYTES = CSV.getBytes(UTF_8);

    static Stream<byte[]> theWrappingMakesNoDifference() {
        String sheet = CSV.replace(',', '|');
        return Stream.of(
                Packed.gzip(BYTES),
                Packed.zip(
                        "readme.txt",
                        "Our deaths",
                        "data/plan.csv",
                        CSV,
                        "__MACOSX/._plan.csv",
                        new byte[4],
                        "notes.pdf",
                        new byte[] {'%', 'P', 0, 1, 2}),
                Packed.zip("plan.csv.gz", Packed.gzip(BYTES)),
                Packed.xlsx("Notes", "Our deaths", "Data", "A title\n\n" + sheet),
                Packed.xls("Data", sheet),
                Packed.zip("plan.xlsx", Packed.xlsx("Data", sheet)),
                Packed.xlsx("Male deaths", "|2020|2021\n5-9|3", "Male exposure", "Age|2020\n5-9|1.234"),
                ("\uFEFF" + CSV).getBytes(Charset.forName("UTF-32LE")));
    }

    @ParameterizedTest
    @MethodSource
    void theWrappingMakesNoDifference(byte[] file) {
        assertThat(Read.bytes(file).figures())
                .filteredOn(line -> line.contains("2020"))
                .containsExactly("unnamed male 2020 5-9 deaths 3", "unnamed male 2020 5-9 exposure 1.234");
    }

    @Test
    void aBandThatAWorkbookHoldsAsADateIsNamed() {
        assertThat(Read.bytes(Packed.xlsx("Data", "sex|year|age|deaths\nm|2020|2024-09-05|3"))
                        .refusal())
                .contains("[Data]:2", "turned into a date");
    }

    @Test
    void aCodePageIsGuessedAloudOrGiven() {
        byte[] file = "sex,year,age,cause,deaths\nm,2020,65,рак,3\n".getBytes(Charset.forName("windows-1251"));

        assertThat(Read.bytes(file).notes()).contains("give --encoding");
        assertThat(Read.bytes(file, "--encoding", "windows-1251").figures())
                .containsExactly("unnamed male 2020 65 рак deaths 3");
    }

    @Test
    void anArchiveThatIsCutShortOrDamagedIsRefused() {
        byte[] gzip = Packed.gzip(BYTES);
        byte[] zip = Packed.zip("plan.csv", CSV);
        byte[] wrongChecksum = zip.clone();
        wrongChecksum[centralDirectory(zip) + 16]++;

        assertThat(List.of(Arrays.copyOf(gzip, gzip.length - 5), Arrays.copyOf(zip, zip.length - 30), wrongChecksum))
                .allSatisfy(file -> assertThat(Read.bytes(file).refusal()).contains("damaged or cut short"));
    }

    private static int centralDirectory(byte[] zip) {
        return new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    }

    @Test
    void whatIsPastALimitIsRefusedBeforeItIsRead(@TempDir Path folder) throws IOException {
        Path huge = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(Limits.STREAMED_BYTES + 1);
        }
        // Two entries that each declare nearly 4 GB.
        byte[] bomb = Packed.zip("a.csv", CSV, "b.csv", CSV);
        String text = new String(bomb, StandardCharsets.ISO_8859_1);
        Stream.of(text.indexOf("PK\1\2"), text.lastIndexOf("PK\1\2")).forEach(entry -> bomb[entry + 27] = (byte) 0xF0);

        assertThat(Read.of(huge).refusal()).contains("limit of 4096 MB");
        assertThat(Read.bytes(bomb).refusal()).contains("unpacked: is larger than the limit");
        assertThat(Read.bytes(Packed.gzip(Packed.gzip(Packed.gzip(Packed.gzip(BYTES)))))
                        .refusal())
                .contains("3 deep");
        assertThatThrownBy(() -> TableFormat.read(new TextFile("deep", "<a>".repeat(40) + "</a>".repeat(40)).input()))
                .hasMessageContaining("depth");
    }

    @Test
    void aWorkbookCannotMakeItsReaderOpenAFile(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "4711");
        List<Object> entries = new ArrayList<>();
        Path book =
                Files.write(folder.resolve("book.xlsx"), Packed.xlsx("Data", "sex|year|age|deaths\nm|2020|65|MARK"));
        try (ZipFile zip = new ZipFile(book.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                entries.add(entry.getName());
                entries.add(new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
                        .replace("<sst", "<!DOCTYPE sst [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><sst")
                        .replace("MARK", "&e;"));
            }
        }

        assertThat(Read.bytes(Packed.zip(entries.toArray())).refusal()).doesNotContain("4711");
    }
}
