package dev.graunt.actuarial.model;

import java.util.List;
import java.util.Locale;

/** The models, each with the settings that it takes. */
public enum Model {
    LEE_CARTER(""),
    LEE_CARTER_SVD("match-deaths"),
    LEE_CARTER_DDE("lambda-age knot-spacing"),
    LEE_CARTER_GOMPERTZ(""),
    LEE_CARTER_SMOOTH("lambda-age lambda-year knot-spacing smooth-k"),
    CURRIE_RICHARDS("lambda-age lambda-year knot-spacing"),
    P_SPLINE("lambda-age lambda-year knot-spacing ignore-dispersion"),
    /** Cairns, Blake and Dowd (2006): k₁ + (x − x̄)k₂. */
    CBD(""),
    /** Age, period and cohort: a + k + g. */
    APC(""),
    /** Cairns and others (2009): CBD with a quadratic term and g. */
    M7(""),
    /** Plat (2009), reduced: a + k₁ + (x̄ − x)k₂ + g. */
    PLAT(""),
    WHITTAKER_HENDERSON("lambda-age lambda-year step-back ultimate");

    private final String settings;

    Model(String settings) {
        this.settings = settings;
    }

    /** The names of the settings that it takes, as a basis file and a command give them. */
    public List<String> settings() {
        return settings.isEmpty() ? List.of() : List.of(settings.split(" "));
    }

    /** Whether its forecast is a random walk, whose errors leave out those of its parameters. */
    public boolean walks() {
        return this != CURRIE_RICHARDS && this != P_SPLINE && this != WHITTAKER_HENDERSON;
    }

    public Fit fit(ModelData data, ModelOptions options) {
        SmoothLeeCarter.Form free = SmoothLeeCarter.Form.FREE;
        SmoothLeeCarter.Form spline = SmoothLeeCarter.Form.SPLINE;
        return switch (this) {
            case LEE_CARTER -> LeeCarter.byLikelihood(data);
            case LEE_CARTER_SVD -> LeeCarter.bySingularVectors(data, options.matchesDeaths());
            case LEE_CARTER_DDE -> new SmoothLeeCarter(data, options, free, spline, free).walking();
            case LEE_CARTER_GOMPERTZ ->
                new SmoothLeeCarter(data, options, SmoothLeeCarter.Form.LINE, free, free).walking();
            case LEE_CARTER_SMOOTH ->
                new SmoothLeeCarter(data, options, spline, spline, options.smoothsK() ? spline : free).walking();
            case CURRIE_RICHARDS -> new SmoothLeeCarter(data, options, free, spline, spline).penalised();
            case P_SPLINE -> SplineSurface.fit(data, options);
            case WHITTAKER_HENDERSON -> GraduatedSurface.fit(data, options);
            case CBD, APC, M7, PLAT -> LinearModel.fit(data, shape());
        };
    }

    private LinearModel.Shape shape() {
        return switch (this) {
            case CBD -> new LinearModel.Shape(false, 2, 1, false);
            case APC -> new LinearModel.Shape(true, 1, 1, true);
            case M7 -> new LinearModel.Shape(false, 3, 1, true);
            default -> new LinearModel.Shape(true, 2, -1, true);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
