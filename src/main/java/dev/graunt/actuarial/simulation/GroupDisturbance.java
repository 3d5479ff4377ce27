package dev.graunt.actuarial.simulation;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.numerics.Autoregression;
import dev.graunt.actuarial.numerics.Covariance;
import dev.graunt.actuarial.numerics.Walk;
import dev.graunt.format.sheet.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.util.FastMath;

/** Correlated errors for each sex and five-year age group, estimated from the past changes of their ln m. */
public final class GroupDisturbance extends Disturbance {
    /** Canada's errors stop adding up after this many years. */
    private static final int WALK_YEARS = 75;

    private static final int FEWEST_YEARS = 6;
    private static final int FEW_DEATHS = 25;
    private static final double FOR_NO_DEATHS = 0.5;

    /** The groups' ln m in the years that have them all. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Observed(List<Row> rows, int[] years, double[][] logRates, List<String> notes) {}

    private final Covariance covariance;
    private final double[] phi;
    private final int lastStep;
    private final List<String> notes;

    private GroupDisturbance(Observed past, Covariance covariance, double[] phi, int lastStep) {
        super(past.rows());
        this.covariance = covariance;
        this.phi = phi;
        this.lastStep = lastStep;
        this.notes = new ArrayList<>(past.notes());
        if (covariance.shrinkage() > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%d years give a singular covariance for %d groups, so their correlations are shrunk by %.1f%%",
                    past.years().length,
                    rows.size(),
                    100 * covariance.shrinkage()));
        }
    }

    /** Canada's random walk (Wade and Ménard, 2007), in groups up to 90+. */
    public static GroupDisturbance randomWalk(List<History> bySex) {
        Observed past = observe(bySex, 90);
        return new GroupDisturbance(
                past,
                new Walk(past.years(), past.logRates()).covariance(),
                new double[past.rows().size()],
                WALK_YEARS);
    }

    /** SSA's, in groups up to 95+: each year's decline departs from the best estimate's by u = φ·u(t − 1) + ε. */
    public static GroupDisturbance autoregressive(List<History> bySex) {
        Observed past = observe(bySex, 95);
        List<Autoregression> fits = Arrays.stream(past.logRates())
                .map(series -> new Autoregression(past.years(), series))
                .toList();
        if (fits.get(0).shocks().length < FEWEST_YEARS - 2) {
            throw new MissingDataException("an autoregression needs " + FEWEST_YEARS + " years in a row");
        }
        return new GroupDisturbance(
                past,
                Covariance.ofResiduals(fits.stream().map(Autoregression::shocks).toArray(double[][]::new)),
                fits.stream().mapToDouble(Autoregression::phi).toArray(),
                Integer.MAX_VALUE);
    }

    private static Observed observe(List<History> bySex, int openFrom) {
        int[] years = bySex.get(0).calendarYears().stream()
                .filter(year ->
                        bySex.stream().allMatch(history -> history.year(year).isPresent()))
                .mapToInt(Integer::intValue)
                .toArray();
        if (years.length < FEWEST_YEARS) {
            throw new MissingDataException("the uncertainty needs " + FEWEST_YEARS
                    + " years of experience for each sex, and has " + years.length);
        }
        List<Row> rows = new ArrayList<>();
        List<double[]> logRates = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (History history : bySex) {
            List<ObservedYear> observed = Arrays.stream(years)
                    .mapToObj(year -> history.year(year).orElseThrow())
                    .toList();
            List<Ages> groups = groups(observed, openFrom);
            for (Ages ages : groups) {
                List<Cell> cells = observed.stream()
                        .map(year -> year.regrouped(List.of(ages)).cells().get(0))
                        .toList();
                if (cells.stream().allMatch(cell -> cell.exposure() > 0)) {
                    rows.add(new Row(history.sex(), ages));
                    logRates.add(cells.stream()
                            .mapToDouble(cell ->
                                    FastMath.log((cell.deaths() > 0 ? cell.deaths() : FOR_NO_DEATHS) / cell.exposure()))
                            .toArray());
                    if (notes.isEmpty()
                            && observed.get(0).counted()
                            && cells.stream()
                                            .mapToDouble(Cell::deaths)
                                            .average()
                                            .orElseThrow()
                                    < FEW_DEATHS) {
                        notes.add(history.sex() + " ages " + ages + ", and perhaps others, have under " + FEW_DEATHS
                                + " deaths a year. Their sampling noise is taken for lasting "
                                + "change, so values at those ages "
                                + "vary far too much; half a death stands in for none");
                    }
                }
            }
            if (rows.stream().noneMatch(row -> row.sex() == history.sex())) {
                throw new MissingDataException(
                        "no " + history.sex() + " age group has exposure in every year of the uncertainty");
            }
        }
        return new Observed(rows, years, logRates.toArray(double[][]::new), notes);
    }

    /** 0, 1-4, 5-9 and so on, as far as the data allow. The first and the last group take what ages they have. */
    private static List<Ages> groups(List<ObservedYear> years, int openFrom) {
        List<Ages> groups = new ArrayList<>();
        for (Ages finest : ObservedYear.commonAges(years)) {
            boolean starts = finest.first() <= 1 || (finest.first() % 5 == 0 && finest.first() <= openFrom);
            if (starts || groups.isEmpty() || groups.get(groups.size() - 1).last() + 1 < finest.first()) {
                groups.add(finest);
            } else {
                groups.add(new Ages(groups.remove(groups.size() - 1).first(), finest.last()));
            }
        }
        return groups;
    }

    @Override
    void draw(Streams streams, double[][] departures) {
        covariance.draw(streams.normal(0), departures, Math.min(lastStep, departures[0].length - 1));
        for (int row = 0; row < departures.length; row++) {
            Walk.accumulate(departures[row], phi[row]);
        }
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
