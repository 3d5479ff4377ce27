package dev.graunt.format.basis;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.projection.Schedule;
import dev.graunt.basis.ApprovalRule;
import dev.graunt.basis.Basis;
import dev.graunt.basis.ConvergingImprovement;
import dev.graunt.basis.RatesByAge;
import dev.graunt.format.InputException;
import dev.graunt.trigger.ActualToExpected;
import dev.graunt.trigger.ImprovementDrift;
import dev.graunt.trigger.Shock;
import dev.graunt.trigger.TableAge;
import dev.graunt.trigger.Tolerance;
import dev.graunt.trigger.Trigger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasisFileTest {
    private static final String BASIS = """
            id: plan
            population: no
            base:
              method: experience
              years: 3
            improvement:
              method: convergence
              initial: {window: 15}
              ultimate:
                after: 21
                rates: {0-82: 0.8%, 87: 0.6%}
            triggers:
              - {kind: improvement-drift}
              - {kind: actual-to-expected, ages: 60+, threshold: 3%, errors: 2.5}
            """;

    @Test
    void suppliesTheDefaults() {
        Basis basis = Inputs.basis(BASIS);

        assertThat(basis.population()).isEqualTo("no");
        assertThat(basis.approval()).isEqualTo(ApprovalRule.ALWAYS_A_PERSON);
        assertThat(basis.triggers())
                .containsExactly(
                        new ImprovementDrift(Ages.parse("65-84"), 10, new Tolerance(0.007, 2)),
                        new ActualToExpected(Ages.parse("60+"), 2, new Tolerance(0.03, 2.5)),
                        Shock.USUAL);
    }

    @Test
    void aRateIsTheSameWrittenEitherWay() {
        assertThat(Inputs.basis(BASIS.replace("0.8%", "0.008"))).isEqualTo(Inputs.basis(BASIS));
    }

    @Test
    void aScheduleMayDifferBySex() {
        Basis basis = Inputs.basis(BASIS.replace("{0-82: 0.8%, 87: 0.6%}", "{male: 1%, female: {60: 0%, 70: 2%}}"));

        Schedule ultimate =
                ((RatesByAge.Stated) ((ConvergingImprovement) basis.outlook().improvement()).ultimate()).rates();

        assertThat(List.of(ultimate.at(MALE, 90), ultimate.at(FEMALE, 65))).containsExactly(0.01, 0.01);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            years: 3          | yeers: 3            | 5  | unknown key 'yeers'; did you mean 'years'?
            method: experience| metod: experience   | 4  | did you mean 'method'?
            method: experience| method: experiance  | 4  | did you mean 'experience'?
            0.8%              | 0.8                 | 11 | did you mean 0.8%? Write that or 0.008
            87:               | 80-87:              | 11 | ages 80-87 overlap 0-82
            after: 21         | after: 1            | 10 | must start after the initial rates end
            years: 3          | years: three        | 5  | 'three' is not a whole number
            years: 3          | years:              | 5  | has no value
            population: no    | id: other           | 2  | is given twice, first on line 1
            id: plan          | id: ../plan         | 1  | cannot be an id
            improvement-drift | ratio-drift         | 13 | whose base is a ratio
            {window: 15}      | {window: 15         | 9  | is not valid YAML
            {window: 15}      | {hold: 2}           | 8  | give 'window: 15'
            after: 21         | from: 20210        | 10 | is not a whole number
            improvement-drift | static-drift       | 13 | set 'improvement.static-at'
            method: convergence| method: by-cause  | 7  | use 'base.method: trend'
            """)
    void aMistakeIsRefusedWithItsLineAndTheRemedy(String right, String wrong, int line, String message) {
        assertThatThrownBy(() -> Inputs.basis(BASIS.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("basis.yaml:" + line + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void aHorizonThatWouldNotFitAnEventIsRefused() {
        assertThatThrownBy(() -> Inputs.basis(BASIS + "horizon: 250")).hasMessageContaining("from 1 to 249");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            variants: {low: {ultimate-shfit: 1%}}                 | did you mean 'ultimate-shift'?
            variants: {low: {ultimate-shift: 0.2}}                | did you mean 0.2%?
            variants: {low cost: {}}                              | cannot be an id
            overlays: [{years: 2020}]                             | say what it does to q
            overlays: [{add: 1%, years: {2020-2022: 1, 2021: 0}}] | give each year once
            approval: {approver-is-not-author: maybe}             | neither true nor false
            uncertainty: {method: model}                          | use correlated-random-walk
            """)
    void aMistakeInAFurtherSectionIsRefusedToo(String line, String message) {
        assertThatThrownBy(() -> Inputs.basis(BASIS + line))
                .hasMessageStartingWith("basis.yaml:15: ")
                .hasMessageContaining(message);
    }

    @Test
    void aServerOpensNoFileThatABasisNames() {
        String yaml =
                "{id: a, improvement: {method: scale, name: G},\n base: {method: table, year: 2010, file: pom.xml}}";

        assertThatThrownBy(() -> Inputs.basis(yaml))
                .hasMessageStartingWith("basis.yaml:2: base.file: pom.xml: was not sent");
    }

    @Test
    void experienceNeedsAPopulation() {
        assertThatThrownBy(() -> Inputs.basis(BASIS.replaceAll("population.*|(?s)triggers.*", "")))
                .hasMessageContaining("'population' is required");
    }

    @Test
    void aBasisThatNamesNoTriggersGetsThoseThatSuitIt() {
        assertThat(Inputs.basis(BASIS.replaceAll("(?s)triggers.*", "")).triggers())
                .extracting(Trigger::kind)
                .containsExactly("improvement-drift", "actual-to-expected", "restatement", "age", "shock");
        assertThat(Inputs.basis(Inputs.fixture("papers/oas-low-income.yaml")).triggers())
                .extracting(Trigger::kind)
                .containsExactly("ratio-drift", "restatement", "age", "shock");
        assertThat(Inputs.basis(Inputs.fixture("papers/cia-1990.yaml")).triggers())
                .containsExactly(new TableAge(3));
    }
}
