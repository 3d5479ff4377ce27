package dev.graunt.actuarial.lifetable;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.graduation.AgeSplit;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.graduation.WhittakerHenderson;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * Probabilities of death from observed rates, with a logistic curve for the oldest ages, after the Human Mortality
 * Database's protocol. Grouped ages are split first, and an open group is never taken for a single age.
 */
public final class Kannisto {
    private static final int FIT_FROM = 80;
    private static final int CURVE_FROM = 95;
    private static final int AGES_FITTED = 20;
    private static final double THIN_DEATHS = 100;
    private static final int YOUNGEST_CLOSE = 59;
    private static final int WIDEST_HOLE = 10;
    private static final WhittakerHenderson GRADUATION = new WhittakerHenderson(0.01, 200);

    private final ObservedYear year;
    private final List<Cell> singles;
    private final int firstAge;
    private final int lastAge;

    /** Checks that the year, which may be several pooled, has enough ages for a table. */
    public Kannisto(ObservedYear observed) {
        year = AgeSplit.singleAges(observed);
        singles = year.cells().stream()
                .filter(cell -> cell.ages().isSingle() && cell.exposure() > 0)
                .filter(cell -> cell.ages().first() < DeathProbabilities.LAST_AGE)
                .toList();
        if (singles.isEmpty() || age(singles.get(singles.size() - 1)) < YOUNGEST_CLOSE) {
            throw new MissingDataException("a life table needs deaths and exposures in closed age groups up to at "
                    + "least age " + YOUNGEST_CLOSE + ", and " + observed.year() + " lacks them");
        }
        firstAge = age(singles.get(0));
        lastAge = age(singles.get(singles.size() - 1));
        for (Ages hole : Grouping.uncovered(new Ages(firstAge, lastAge), year.ages())) {
            if (hole.width() > WIDEST_HOLE && hole.first() < FIT_FROM) {
                throw new MissingDataException("ages " + hole + " lack deaths or exposure in " + observed.year()
                        + "; a life table bridges at most " + WIDEST_HOLE + " ages");
            }
        }
    }

    /** The rates as observed. An age without a rate takes one on the line between its neighbours. */
    public DeathProbabilities observed(Infancy infancy) {
        NavigableMap<Double, Double> rates = new TreeMap<>();
        singles.forEach(cell -> rates.put((double) age(cell), cell.rate()));
        Polyline line = new Polyline(rates);
        return closed(line::at, infancy);
    }

    /** The rates graduated over age, so that no q is 0. */
    public DeathProbabilities graduated(Infancy infancy) {
        // Infants lie on no smooth curve with children, so their own rate stands, unless none died.
        Cell youngest = singles.get(0);
        int from = firstAge == 0 && youngest.deaths() > 0 ? 1 : firstAge;
        double[] deaths = new double[lastAge - from + 1];
        double[] exposure = new double[deaths.length];
        for (Cell cell : singles) {
            if (age(cell) >= from) {
                deaths[age(cell) - from] = cell.deaths();
                exposure[age(cell) - from] = cell.exposure();
            }
        }
        double[] rates = GRADUATION.rates(deaths, exposure);
        return closed(age -> age < from ? youngest.rate() : rates[age - from], infancy);
    }

    private DeathProbabilities closed(IntToDoubleFunction youngerRate, Infancy infancy) {
        LogisticCurve curve = curve();
        int curveFrom = curveFrom();
        return new DeathProbabilities(
                firstAge,
                age -> infancy.probability(age, age < curveFrom ? youngerRate.applyAsDouble(age) : curve.rate(age)));
    }

    /** Age 95, or the first age from 80 with few deaths, or where the data run out. */
    private int curveFrom() {
        int limit = Math.min(CURVE_FROM, lastAge + 1);
        int age = Math.max(FIT_FROM, firstAge);
        for (Cell cell : singles) {
            if (age(cell) == age && (!year.counted() || cell.deaths() >= THIN_DEATHS)) {
                age++;
            }
        }
        return Math.min(age, limit);
    }

    private LogisticCurve curve() {
        int from = lastAge + 1 >= CURVE_FROM ? FIT_FROM : lastAge + 1 - AGES_FITTED;
        Optional<LogisticCurve> fitted = fitFrom(from);
        // A small plan's oldest ages may show no rise at all, so reach down until one shows.
        while (fitted.isEmpty() && from > Math.max(firstAge, 40)) {
            from -= 10;
            fitted = fitFrom(from);
        }
        LogisticCurve curve = fitted.orElseThrow(() -> new CalculationException("no curve can be fitted to the oldest "
                + "ages in " + year.year() + ": the deaths are too few, or their rate does not rise with age"));
        Cell last = year.cells().get(year.cells().size() - 1);
        boolean closesEarly = last.ages().isOpen() && last.ages().first() <= CURVE_FROM;
        return closesEarly && last.deaths() > 0 && last.exposure() > 0 ? curve.meeting(last) : curve;
    }

    private Optional<LogisticCurve> fitFrom(int youngest) {
        return LogisticCurve.fit(
                singles.stream().filter(cell -> age(cell) >= youngest).toList());
    }

    private static int age(Cell single) {
        return single.ages().first();
    }
}
