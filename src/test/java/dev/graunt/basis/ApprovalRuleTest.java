package dev.graunt.basis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Made;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Headline;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApprovalRuleTest {
    private static final ApprovalRule ONE_PERCENT = new ApprovalRule(0.01, false);
    private static final MortalityTable IN_FORCE = Made.table(60, (age, year) -> age / 1000.0);

    private static List<String> objections(ApprovalRule rule, MortalityTable candidate, double impact) {
        return rule.objections(candidate, candidate, IN_FORCE, new Headline(2010, 0.04, List.of(), impact, null));
    }

    @Test
    void approvesOnlyBelowItsLimit() {
        assertThat(objections(ONE_PERCENT, IN_FORCE, 0.0099)).isEmpty();
        assertThat(objections(ONE_PERCENT, IN_FORCE, 0.01)).containsExactly("the impact of 1.00% is not below 1.00%");
    }

    @Test
    void withNoRuleAPersonAlwaysDecides() {
        assertThat(objections(ONE_PERCENT.and(ApprovalRule.ALWAYS_A_PERSON), IN_FORCE, 0))
                .hasSize(1);
    }

    @Test
    void neverApprovesAnImplausibleTable() {
        assertThat(objections(ONE_PERCENT, Made.table(60, (age, year) -> age / (year < 2050 ? 1000.0 : 1200.0)), 0))
                .singleElement()
                .asString()
                .contains("more than 10% in 2050");
        assertThat(objections(ONE_PERCENT, Made.table(60, (age, year) -> (age == 90 ? 80 : age) / 1000.0), 0))
                .singleElement()
                .asString()
                .contains("q at 90 is below that at 85");
    }

    @Test
    void neverApprovesATableThatDropsAges() {
        assertThat(objections(ONE_PERCENT, Made.table(65, (age, year) -> age / 1000.0), 0))
                .singleElement()
                .asString()
                .contains("lacks ages");
    }
}
