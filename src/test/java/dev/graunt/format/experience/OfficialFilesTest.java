package dev.graunt.format.experience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The statistical offices' own files. Each expected value can be looked up in the file, or is its publisher's total.
 */
class OfficialFilesTest {
    /** The files that are refused as they stand, with the reason. Published tables are refused alike. */
    private static final Map<String, String> REFUSED = Map.ofEntries(
            Map.entry("Births.txt", "births"),
            Map.entry("cMx_1x1.txt", "years of birth"),
            Map.entry("Deaths_5x5.txt", "several years"),
            Map.entry("mltper_1x1.txt", "not experience"),
            Map.entry("new_icd-chapter_year.csv", "has no ages"),
            Map.entry("us_113-causes_5yr_sex.txt", "several years"),
            Map.entry("us_5yr_sex_race_hispanic_2018-2020.txt", "--by 'Race'"),
            Map.entry("ssa-life-tables.csv", "is a life table"),
            Map.entry("mort.csv", "--holds"),
            Map.entry("pop.csv", "--holds"),
            Map.entry("demo_mexrt_sdmx-csv-1.csv", "has no ages"),
            Map.entry("tps00001_old-bulk.tsv", "has no ages"),
            Map.entry("estat_demo_pjan_filtered.tsv", "all ages only"),
            Map.entry("13100768-eng.zip", "--where 'GEO=Canada'"),
            Map.entry("1710000501_databaseLoadingData.csv", "'Nunavut'"),
            Map.entry("FR-layout-only_1810024501_donneesselectionnees.csv", "no mortality experience"));

    @Test
    void everyFileIsReadOrRefusedWithItsReason() throws IOException {
        try (Stream<Path> all = Files.walk(Inputs.shared("data"))) {
            assertThat(all.filter(Files::isRegularFile)).hasSizeGreaterThan(60).allSatisfy(file -> {
                boolean isTable =
                        file.getParent().endsWith("soa") || file.getParent().endsWith("ssa");
                String reason = isTable
                        ? "a basis's 'file'"
                        : REFUSED.get(file.getFileName().toString());
                Run run = Run.of("ingest --dry-run", file);
                assertThat(run.status()).as(run.err()).isEqualTo(reason == null ? 0 : 2);
                assertThat(run.err()).contains(reason == null ? "nothing was sent" : reason);
            });
        }
    }

    @Test
    void wonder() {
        Read single = Read.shared("cdc-wonder/us_year_sex_single-age.txt");

        assertThat(single.figures())
                .contains(
                        "usa male 2019 65 deaths 29113",
                        "usa male 2019 65 exposure 1783428",
                        "usa male 2015 100+ deaths 4939",
                        "usa female 2015 1 deaths 678");
        assertThat(single.sum("usa \\w+ 2019 \\S+ deaths")).isEqualTo(2_854_691);
        assertThat(Read.shared("cdc-wonder/new_5yr_year_month_really-tsv.xls").sum(".* deaths"))
                .isCloseTo(17_348_153, within(1e-3));
        assertThat(Read.shared("cdc-wonder/us_10yr_icd-subchapter_totals.txt").sum("usa both 2020 \\S+ deaths"))
                .isCloseTo(3_383_729, within(1e-3));
    }

    @Test
    void statisticsCanada() {
        assertThat(Read.shared("statcan/1710000501_databaseLoadingData.csv", "--where", "GEO=Canada")
                        .figures())
                .contains("can male 2020 65-69 exposure 1051300");
        assertThat(Read.shared("statcan/1310071001-eng.csv").figures())
                .contains("can both 2019 65-69 central-rate 0.0108");
        assertThat(Read.shared("statcan/1710000501-eng.csv").sum("can both 2025 \\S+ exposure"))
                .isEqualTo(41_651_653);
    }

    /** The office's annual table has 284,082 deaths in 2019. The weekly one is rounded, and by place of occurrence. */
    @Test
    void weeklyDeathsSumToTheYears() {
        assertThat(Read.shared("statcan/13100768-eng.zip", "--where", "GEO=Canada")
                        .sum("can both 2019 \\S+ deaths"))
                .isCloseTo(284_082, withinPercentage(1));
    }

    @Test
    void eurostat() {
        Read france = Read.shared("eurostat/estat_demo_pjangroup_filtered_en.csv", "--where", "geo=FR");

        assertThat(france.figures()).contains("fra both 2019 65-69 population 3923732");
        assertThat(france.sum("fra both 2019 \\S+ population")).isEqualTo(67_290_471);
    }

    /** The ONS gives boys born in 2009-2011 about 78.7 years, and girls 82.6. */
    @Test
    void theOnsPairGivesALifeTable() {
        List<Path> pair = List.of(
                Inputs.shared("data/ons/finalreftables2019.xlsx"), Inputs.shared("data/ons/populations20012016.xls"));
        Read read = Read.of(pair);

        assertThat(read.figures())
                .contains(
                        "england-and-wales male 2019 65 deaths 3517",
                        "england-and-wales male 2010 65-69 exposure 1265030");
        assertThat(read.sum("\\S+ male 2019 \\S+ deaths")).isEqualTo(265_300);
        List<Double> atBirth = Run.of("life-table --year 2010 --format csv", pair).rows().stream()
                .filter(row -> row.getField("age").equals("0"))
                .map(row -> Inputs.number(row, "e"))
                .toList();
        assertThat(atBirth.get(0)).isCloseTo(78.7, within(0.3));
        assertThat(atBirth.get(1)).isCloseTo(82.6, within(0.3));
    }

    @ParameterizedTest
    @CsvSource({"england-1, 1.7810", "england-10, 0.6538"})
    void englishDeprivationDeciles(String decile, double ratio) {
        List<NamedCsvRecord> rows = Run.of(
                        "ratios --holds deaths --holds exposure --by imd10 --reference england --years 2016 "
                                + "--ages 65-74 --sex male --format csv --population " + decile,
                        Inputs.shared("data/england-deprivation/mort.csv"),
                        Inputs.shared("data/england-deprivation/pop.csv"))
                .rows();

        assertThat(Inputs.number(rows.get(0), "ratio")).isCloseTo(ratio, within(0.00005));
    }
}
