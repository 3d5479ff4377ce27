package dev.graunt.basis.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.cli.Run;
import dev.graunt.trigger.Evidence;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BacktestTest {
    private static final Basis BASIS = Inputs.basis(Inputs.fixture("denmark.yaml"));
    private static final Evidence DENMARK = Evidence.of(Inputs.denmark());

    private static List<Backtest.Year> run(Evidence history, Backtest.Approval approval, int lastYear) {
        return new Backtest(BASIS, history, approval, year -> Optional.empty()).run(new Years(1998, lastYear));
    }

    @Test
    void laterYearsChangeNothingBeforeThem() {
        assertThat(run(DENMARK, Backtest.Approval.ALL, 2005))
                .isEqualTo(run(DENMARK.through(2005), Backtest.Approval.ALL, 2005));
    }

    @Test
    void anApprovedReviewPublishesTheTableOfThatYearsData() {
        assertThat(run(DENMARK, Backtest.Approval.ALL, 2012))
                .filteredOn(year -> !year.causes().isEmpty())
                .isNotEmpty()
                .allSatisfy(year -> {
                    assertThat(year.version()).isEqualTo(year.tested() + 1);
                    assertThat(year.edition().main())
                            .isEqualTo(Engine.build(BASIS, DENMARK.through(year.year()), null));
                });
    }

    @ParameterizedTest
    @EnumSource(names = {"RULE", "NONE"})
    void withoutAPersonALargeChangeIsNeverPublished(Backtest.Approval approval) {
        List<Backtest.Year> years = run(DENMARK, approval, 2012);

        assertThat(years).extracting(Backtest.Year::version).containsOnly(1);
        assertThat(years.get(years.size() - 1).proposal().headline().impact()).isGreaterThan(0.01);
    }

    @Test
    void aReferenceGivenByItsBasisIsReplayedToo() {
        Run run = Run.of(
                "backtest --from 1998 --reference-table",
                Inputs.fixture("denmark.yaml"),
                Inputs.fixture("denmark-diabetes.yaml"),
                Inputs.fixture("denmark.csv"),
                Inputs.fixture("denmark-diabetes.csv"));

        assertThat(run.succeeded().err()).contains("reference-table").contains("ratio-drift");
    }
}
