package dev.graunt.format.rates;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.format.InputException;
import dev.graunt.format.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GivenRatesTest {
    private static final String SCALE = "22";
    private static final String TABLE = "78";

    private final List<String> notes = new ArrayList<>();

    private static String xtbml(String type, String... tables) {
        return "<?xml version=\"1.0\"?>\n<XTbML><ContentType tc=\"" + type + "\"/><TableName>Made - Male</TableName>\n"
                + String.join("\n", tables) + "</XTbML>";
    }

    private static String part(String description, String axes, String values) {
        return "<Table><MetaData><TableDescription>" + description + "</TableDescription>"
                + Stream.of(axes.split(" "))
                        .map(axis -> "<AxisDef id=\"" + axis + "\"/>")
                        .collect(Collectors.joining())
                + "</MetaData><Values>" + values.replace('\'', '"') + "</Values></Table>";
    }

    private static String byAge(String description, double q) {
        return part(description, "Age", "<Axis><Y t=' 79 '>" + q + "</Y><Y t='80'>1</Y><Y t='81'></Y></Axis>");
    }

    private GivenScale scale(String text, Sex sex) {
        return GivenRates.scale(new TextFile("given", text).input(), null, sex, notes::add);
    }

    private DeathProbabilities table(String text, String part) {
        return GivenRates.table(new TextFile("given", text).input(), part, MALE, 2010, notes::add);
    }

    private DeathProbabilities soa(String name, String part) {
        return table(TextFile.read(Inputs.shared("data/soa/" + name + ".xml")).text(), part);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sex,age,improvement_pct\nmale,65,1.4\nfemale,65,0.5",
                "Scale AA\nAge;Males;Females\n65;1,4%;0,5%",
                "age,2010,2011+\n≤ 65,0.02,0.014",
                "Gender\tAge\tYear\tRate\nM\t60-69\t2011\t1.4E-2"
            })
    void aScaleInAnyLayout(String csv) {
        assertThat(scale(csv, MALE).rate(65, 2020)).isEqualTo(0.014);
    }

    @Test
    void xtbmlInEitherOrderOfItsAxes() {
        String ageFirst =
                part("", "Age Year", "<Axis t='65'><Axis><Y t='2010'>0.02</Y><Y t='2011'>1.4E-2</Y></Axis></Axis>");
        String yearFirst = part(
                "",
                "Year Age",
                "<Axis t='2010'><Axis><Y t='65'>0.02</Y></Axis></Axis><Axis "
                        + "t='2011'><Axis><Y t='65'>0.014</Y></Axis></Axis>");

        for (String values : List.of(ageFirst, yearFirst)) {
            GivenScale scale = scale(xtbml(SCALE, values), MALE);
            assertThat(List.of(scale.rate(65, 2010), scale.rate(65, 2011))).containsExactly(0.02, 0.014);
            assertThatThrownBy(() -> scale.rate(65, 2009)).hasMessageContaining("starts in 2010");
        }
    }

    @Test
    void oneOfSeveralTablesIsPickedByNumberOrByWords() {
        String file = xtbml(TABLE, byAge("Employee", 0.01), byAge("Healthy Annuitant", 0.02));

        assertThat(List.of(
                        table(file, "1").q(79), table(file, "healthy annuitant").q(79)))
                .containsExactly(0.01, 0.02);
        assertThatThrownBy(() -> table(file, null)).hasMessageContaining("1 'Employee', 2 'Healthy Annuitant'");
    }

    @Test
    void aSelectTableOffersItsUltimatePart() {
        String file = xtbml(
                TABLE,
                part("", "Age Duration", "<Axis t='79'><Axis><Y t='1'>0.001</Y></Axis></Axis>"),
                byAge("", 0.02));

        assertThatThrownBy(() -> table(file, null)).hasMessageContaining("part: ultimate");
        assertThat(table(file, "ultimate").q(79)).isEqualTo(0.02);
    }

    @Test
    void aFileOfTheOtherSexIsUsedWithAWarning() {
        scale(xtbml(SCALE, part("", "Age", "<Axis><Y t='65'>0.01</Y></Axis>")), FEMALE);

        assertThat(notes).singleElement().asString().contains("titled male, and is used for female");
    }

    @Test
    void aTableThatEndsEarlyIsCarriedOnByItsOdds() {
        // Odds of 1/4 and 1/2, so the next are 1.
        assertThat(table("age,qx\n99,0.2\n100," + 1.0 / 3, null).q(101)).isCloseTo(0.5, within(1e-12));
        assertThat(notes).singleElement().asString().contains("ends at age 100");
    }

    @Test
    void anEntityIsNeverExpanded() {
        String file = "<!DOCTYPE XTbML [<!ENTITY q '0.5'>]><XTbML>" + part("", "Age", "<Axis><Y t='80'>&q;</Y></Axis>")
                + "</XTbML>";

        assertThatThrownBy(() -> table(file, null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not valid XML");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age,q/80,0.1/81,/82,0.2     | given:3: age 81 is empty, which is not 0
            age,q/80,0.1/85,0.2         | given:3: age 81 has no q of its own
            age,q/80,0.1/81+,0.2        | given:3: age 81 has no q of its own
            age,q/80,0.1/80,0.2         | given:3: age 80 has another rate at given:2
            age,q/80,45.2               | q_per_1000
            age,year,q/80,2000,0.1      | has no rates for 2010
            sex,age,q/female,80,0.1     | has no male rates
            age,improvement/80,0.01     | whose header has 'age', and beside it 'q'
            """)
    void aDoubtfulTableIsRefused(String lines, String message) {
        assertThatThrownBy(() -> table(lines.replace('/', '\n'), null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aDoubtfulScaleIsRefused() {
        assertThatThrownBy(() -> scale("age,rate\n65,1.4", MALE)).hasMessageContaining("given:2: did you mean 1.4%?");
        assertThatThrownBy(() -> scale("age,2010,2012\n65,0.01,0.01", MALE))
                .hasMessageContaining("no male rates for 2011");
        assertThatThrownBy(() -> scale(xtbml(TABLE, byAge("", 0.01)), MALE))
                .hasMessageContaining("not a projection scale");
    }

    @Property(seed = "1662", tries = 1000)
    void aDamagedFileGivesRatesOrARefusal(
            @ForAll @IntRange(max = 400) int position, @ForAll @IntRange(min = 32, max = 126) int damage) {
        StringBuilder file = new StringBuilder(xtbml(TABLE, byAge("", 0.01)));
        file.setCharAt(position % file.length(), (char) damage);
        try {
            assertThat(table(file.toString(), null).q(119)).isBetween(0.0, 1.0);
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith("given");
        }
    }

    @Test
    void theSocietysOwnFiles() {
        GivenScale aa = scale(TextFile.read(Inputs.shared("data/soa/t924.xml")).text(), MALE);

        assertThat(aa.rate(65, 2000)).isEqualTo(0.014);
        assertThat(new BaseRates(soa("t835", null), 1994)
                        .projected(aa, new Years(1994, 2004))
                        .q(65, 2004))
                .isCloseTo(0.0126236279, within(5e-11));
        assertThat(Stream.of(soa("t1586", null), soa("t3587", null), soa("t3123", "Healthy"), soa("t1152", "ultimate"))
                        .map(DeathProbabilities::firstAge))
                .containsExactly(0, 18, 50, 25);
        assertThatThrownBy(() -> soa("t2975", "2")).hasMessageContaining("abridged");
        assertThatThrownBy(() -> soa("t3139", null)).hasMessageContaining("holds no death rates");
    }
}
