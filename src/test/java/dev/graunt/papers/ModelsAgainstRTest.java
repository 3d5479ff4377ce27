package dev.graunt.papers;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.model.Fit;
import dev.graunt.actuarial.model.Forecast;
import dev.graunt.actuarial.model.ForecastScale;
import dev.graunt.actuarial.model.JumpOff;
import dev.graunt.actuarial.model.Model;
import dev.graunt.actuarial.model.ModelData;
import dev.graunt.actuarial.model.ModelOptions;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.actuarial.projection.ImprovementScale;
import dev.graunt.actuarial.projection.MpBlend;
import dev.graunt.format.InputFile;
import dev.graunt.format.rates.GivenRates;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The fits of R's StMoMo, demography, MortalitySmooth and WH to US data, on Lu and Wong's window. */
class ModelsAgainstRTest {
    private static Experience usa;

    private static History history(Sex sex) {
        if (usa == null) {
            usa = Inputs.hmd("USA");
        }
        return usa.history(sex);
    }

    private static Fit fit(Model model, Sex sex, ModelOptions options) {
        return model.fit(
                ModelData.of(history(sex).in(new Years(1970, 2006)), new Ages(60, 90), YearWeights.EQUAL), options);
    }

    private static ModelOptions options(Double lambdaAge, Double lambdaYear, boolean matchesDeaths) {
        return new ModelOptions(lambdaAge, lambdaYear, 5, false, false, matchesDeaths, 2, MpBlend.USUAL_ULTIMATE);
    }

    private static List<NamedCsvRecord> reference(Sex sex, String name) {
        return Inputs.rows(Inputs.shared("reference/usa-" + sex + "/" + name + ".csv"));
    }

    private static Map<String, Double> summary(Sex sex, String name) {
        return reference(sex, name + "_summary").stream()
                .collect(Collectors.toMap(row -> row.getField("statistic"), row -> Inputs.number(row, "value")));
    }

    private static Map<String, Double> statistics(Fit fit) {
        return fit.statistics().stream().collect(Collectors.toMap(Fit.Statistic::name, Fit.Statistic::value));
    }

    @ParameterizedTest
    @CsvSource({
        "LEE_CARTER,lc_poisson",
        "LEE_CARTER_SVD,lc_svd_none",
        "CBD,cbd",
        "APC,apc_clip0",
        "M7,m7_clip0",
        "PLAT,plat_reduced_clip0"
    })
    void devianceAndParameters(Model model, String name) {
        for (Sex sex : List.of(MALE, FEMALE)) {
            Fit fit = fit(model, sex, ModelOptions.USUAL);
            Map<String, Double> theirs = summary(sex, name);
            Map<String, Double> ours = statistics(fit);
            Map<String, Double> parameters = fit.parameters().stream()
                    .collect(Collectors.toMap(one -> one.name() + one.index(), Fit.Parameter::value));

            assertThat(fit.deviance())
                    .isCloseTo(
                            theirs.getOrDefault("deviance_textbook", theirs.get("deviance")), withinPercentage(1e-6));
            Map.of("npar", "parameters", "BIC", "bic", "drift", "drift", "sigma", "sigma", "drift2", "drift2")
                    .forEach((their, our) -> {
                        if (theirs.containsKey(their)) {
                            assertThat(ours.get(our)).as(our).isCloseTo(theirs.get(their), withinPercentage(1e-4));
                        }
                    });
            assertThat(reference(sex, name + "_params"))
                    .hasSameSizeAs(parameters.keySet())
                    .allSatisfy(row -> assertThat(parameters.get(row.getField("parameter") + row.getField("index")))
                            .isCloseTo(Inputs.number(row, "value"), within(1e-6)));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MALE", "FEMALE"})
    void theSvdWithEachYearsDeathsMatched(Sex sex) {
        assertThat(fit(Model.LEE_CARTER_SVD, sex, options(null, null, true)).parameters().stream()
                        .filter(one -> one.name().equals("kt"))
                        .mapToDouble(Fit.Parameter::value)
                        .toArray())
                .containsExactly(
                        reference(sex, "lc_svd_dt_params").stream()
                                .filter(row -> row.getField("parameter").equals("kt_exact_root"))
                                .mapToDouble(row -> Inputs.number(row, "value"))
                                .toArray(),
                        within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "LEE_CARTER,lc_poisson,FITTED,m",
        "LEE_CARTER,lc_poisson,OBSERVED,m_jumpoff_actual",
        "CBD,cbd,FITTED,m",
        "CBD,cbd,OBSERVED,m_jumpoff_actual"
    })
    void forecastsFromEitherJumpOff(Model model, String name, JumpOff jumpOff, String column) {
        assertThat(fit(model, MALE, ModelOptions.USUAL).forecastCells(24, jumpOff).stream()
                        .mapToDouble(cell -> Math.log(cell.rate()))
                        .toArray())
                .containsExactly(
                        reference(MALE, name + "_forecast").stream()
                                .mapToDouble(row -> Math.log(Inputs.number(row, column)))
                                .toArray(),
                        within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"MALE", "FEMALE"})
    void aPSplineAtGivenLambdas(Sex sex) {
        Fit fit = fit(Model.P_SPLINE, sex, options(10.0, 100.0, false));
        Forecast forecast = fit.forecast(24);

        assertThat(fit.cells().stream()
                        .mapToDouble(cell -> Math.log(cell.rate()))
                        .toArray())
                .containsExactly(
                        reference(sex, "pspline_fixed_fitted").stream()
                                .mapToDouble(row -> Inputs.number(row, "log_m"))
                                .toArray(),
                        within(1e-6));
        assertThat(statistics(fit).get("bic"))
                .isCloseTo(summary(sex, "pspline_fixed").get("BIC"), within(1e-3));
        // That tool adds spare knots to forecast, which moves ln m by up to 0.009.
        assertThat(reference(sex, "pspline_fixed_forecast"))
                .filteredOn(row -> Inputs.whole(row, "year") > 2006)
                .hasSize(24 * 31)
                .allSatisfy(row -> {
                    int ahead = Inputs.whole(row, "year") - 2006;
                    int group = Inputs.whole(row, "age") - 60;
                    assertThat(forecast.logRate(ahead, group)).isCloseTo(Inputs.number(row, "log_m"), within(0.01));
                    assertThat(forecast.error(ahead, group).orElseThrow())
                            .isCloseTo(Inputs.number(row, "se"), withinPercentage(10));
                });
    }

    @ParameterizedTest
    @EnumSource(names = {"MALE", "FEMALE"})
    void theSearchForLambdasFindsABicNoHigher(Sex sex) {
        assertThat(statistics(fit(Model.P_SPLINE, sex, options(null, null, false)))
                        .get("bic"))
                .isLessThanOrEqualTo(summary(sex, "pspline_bic").get("BIC"));
    }

    @ParameterizedTest
    @CsvSource({"60-90,1970-2006", "0-100,1950-2019", "50-100,1970-2019", "60-90,1970-2023"})
    void theDefaultPSplineForecastOfUsMalesIsPlausible(String ages, String years) {
        ImprovementScale scale = ForecastScale.of(
                Model.P_SPLINE.fit(
                        ModelData.of(history(MALE).in(Years.parse(years)), Ages.parse(ages), YearWeights.EQUAL),
                        ModelOptions.USUAL),
                195);

        DoubleSummaryStatistics rates = IntStream.rangeClosed(40, 110)
                .boxed()
                .flatMapToDouble(age -> IntStream.rangeClosed(2007, 2200).mapToDouble(year -> scale.rate(age, year)))
                .summaryStatistics();

        assertThat(List.of(rates.getMin(), rates.getMax())).allMatch(rate -> Math.abs(rate) < 0.05);
    }

    @ParameterizedTest
    @EnumSource(names = {"LEE_CARTER_DDE", "LEE_CARTER_GOMPERTZ", "LEE_CARTER_SMOOTH"})
    void theSmoothedFormsGiveLeeCartersLifeExpectancy(Model model) {
        for (Sex sex : List.of(MALE, FEMALE)) {
            for (int ahead : List.of(0, 24)) {
                assertThat(yearsLivedFrom65(fit(model, sex, ModelOptions.USUAL), ahead))
                        .isCloseTo(
                                yearsLivedFrom65(fit(Model.LEE_CARTER, sex, ModelOptions.USUAL), ahead), within(0.1));
            }
        }
    }

    /** To 91, where the window ends. */
    private static double yearsLivedFrom65(Fit fit, int ahead) {
        Forecast forecast = fit.forecast(24);
        return new LifeTable(
                        new DeathProbabilities(
                                65, 91, age -> -Math.expm1(-Math.exp(forecast.logRate(ahead, age - 60)))),
                        Infancy.USUAL)
                .expectancy();
    }

    @Test
    void currieRichardsIsLeeCarterInTheLimitOfNoSmoothing() {
        ModelOptions none = new ModelOptions(0.0, 0.0, 1, true, false, false, 2, MpBlend.USUAL_ULTIMATE);

        assertThat(fit(Model.CURRIE_RICHARDS, MALE, none).deviance())
                .isCloseTo(summary(MALE, "lc_poisson").get("deviance"), withinPercentage(1e-3));
    }

    @Test
    void whittakerHenderson() {
        Fit fit = Model.WHITTAKER_HENDERSON.fit(
                ModelData.of(history(MALE).in(new Years(1950, 2019)), new Ages(15, 97), YearWeights.EQUAL),
                ModelOptions.USUAL);

        assertThat(fit.cells().stream()
                        .mapToDouble(cell -> Math.log(-Math.expm1(-cell.rate())))
                        .toArray())
                .containsExactly(
                        Inputs.rows(Inputs.shared("reference/extras/wh2d_order3_USA_male.csv")).stream()
                                .mapToDouble(row -> Inputs.number(row, "log_q_smooth"))
                                .toArray(),
                        within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"MALE,t3610", "FEMALE,t3609"})
    void theBlendRebuildsScaleMp2020(Sex sex, String file) {
        GivenScale mp2020 =
                GivenRates.scale(InputFile.of(Inputs.shared("data/soa/" + file + ".xml")), null, sex, note -> {});
        MpBlend blend = new MpBlend(2016, age -> mp2020.rate(age, 2016), age -> MpBlend.USUAL_ULTIMATE.at(sex, age));
        Misses misses = Misses.absolute("soa-mp-2020-" + sex);
        for (int age = 20; age <= 100; age++) {
            for (int year = 2017; year <= 2036; year++) {
                misses.add(age + " " + year, mp2020.rate(age, year), blend.rate(age, year));
            }
        }
        misses.assertWithin(81 * 20, 0.0001);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void everyModelFitsLuxembourgOrNamesTheCause(Model model) {
        Experience luxembourg = Inputs.hmd("LUX");
        Function<String, Fit> fit = ages -> model.fit(
                ModelData.of(luxembourg.history(FEMALE).in(new Years(1980, 2019)), Ages.parse(ages), YearWeights.EQUAL),
                ModelOptions.USUAL);

        assertThat(fit.apply("50-90").forecastCells(30, JumpOff.OBSERVED))
                .allMatch(cell -> cell.rate() > 0 && Double.isFinite(cell.rate()));
        try {
            assertThat(fit.apply("0-109").deviance()).isFinite();
        } catch (CalculationException e) {
            assertThat(e).hasMessageMatching(".*(age|born in) \\d+.*fit fewer ages.*");
        }
    }
}
