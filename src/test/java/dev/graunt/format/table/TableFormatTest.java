package dev.graunt.format.table;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TableFormatTest {
    private static final MortalityTable TINY = new MortalityTable(
            119,
            new Years(2020, 2021),
            Map.of(FEMALE, (age, year) -> 0.00000000014, MALE, (age, year) -> (year - 2019) / 3.0));

    @Test
    void theLongCsvHasExactlyTheHashedForm() {
        assertThat(new String(TableCsv.write(TINY), UTF_8)).isEqualTo("""
                sex,age,year,q
                male,119,2020,0.3333333333
                male,120,2020,1.0000000000
                male,119,2021,0.6666666667
                male,120,2021,1.0000000000
                female,119,2020,0.0000000001
                female,120,2020,1.0000000000
                female,119,2021,0.0000000001
                female,120,2021,1.0000000000
                """);
        // From sha256sum, on the text above.
        assertThat(TableCsv.sha256(TINY)).isEqualTo("ac6c01689488e5661f4171ef2876183fb56fb7378336bddd8482729df881672c");
    }

    @Property(seed = "1662", tries = 30)
    void whatIsWrittenIsReadBackTheSame(@ForAll TableFormat format, @ForAll long seed) {
        Random random = new Random(seed);
        MortalityTable table = Made.table(110, (age, year) -> Math.pow(random.nextDouble(), 12));

        assertThat(TableCsv.write(TableFormat.read(InputFile.of("table", format.write(table)))))
                .isEqualTo(TableCsv.write(table));
    }

    @Test
    void aTableWithARowMissingOrARateAlteredIsRefused() {
        String csv = new String(TableFormat.CSV.write(TINY), UTF_8).replace("male,119,2021,0.6666666667\n", "");
        String json = new String(TableFormat.JSON.write(TINY), UTF_8).replace("0.3333333333", "0.3333333334");

        assertThatThrownBy(() -> TableFormat.read(new TextFile("t", csv).input()))
                .hasMessageContaining("no row for male q at age 119 in 2021");
        assertThatThrownBy(() -> TableFormat.read(new TextFile("t", json).input()))
                .hasMessageContaining("do not match its sha256");
    }
}
