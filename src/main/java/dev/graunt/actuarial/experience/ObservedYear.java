package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * One year's deaths and exposures, paired, by rising age. Ages that lack either are left out.
 *
 * @param counted false where only rates were reported: the cells then hold a stationary population with those rates,
 *     which serves to weigh ages but says nothing of sampling error
 */
public record ObservedYear(int year, List<Cell> cells, boolean counted) {
    private static final double RADIX = 100_000;

    public ObservedYear {
        cells = List.copyOf(cells);
    }

    /** The stationary population that has these central rates. */
    static ObservedYear ofRates(int year, List<Figure.Stated> rates) {
        List<Cell> cells = new ArrayList<>();
        double alive = RADIX;
        for (Figure.Stated rate : rates) {
            double m = rate.value();
            int width = rate.ages().width();
            double exposure = m > 0 ? alive * -FastMath.expm1(-m * width) / m : alive * width;
            cells.add(new Cell(rate.ages(), m * exposure, exposure));
            // Some are kept alive, so that a freak rate does not erase the rates above it.
            alive = Math.max(alive * FastMath.exp(-m * width), 1);
        }
        return new ObservedYear(year, cells, false);
    }

    /** One year's causes together, at the ages that all of them have. */
    static ObservedYear sumOfCauses(List<ObservedYear> causes) {
        List<Ages> groups = commonAges(causes);
        List<Cell> exposed = causes.get(0).regrouped(groups).cells();
        double[] rates = new double[groups.size()];
        for (ObservedYear cause : causes) {
            List<Cell> cells = cause.regrouped(groups).cells();
            Arrays.setAll(
                    rates,
                    i -> rates[i] + (cells.get(i).exposure() > 0 ? cells.get(i).rate() : 0));
        }
        List<Cell> cells = IntStream.range(0, rates.length)
                .mapToObj(i -> new Cell(
                        groups.get(i),
                        rates[i] * exposed.get(i).exposure(),
                        exposed.get(i).exposure()))
                .toList();
        ObservedYear sum = new ObservedYear(causes.get(0).year(), cells, true);
        return causes.stream().allMatch(ObservedYear::counted) ? sum : sum.asRates();
    }

    /** The finest groups that all of these years can fill. */
    public static List<Ages> commonAges(List<ObservedYear> years) {
        return Grouping.finestCommon(years.stream().map(ObservedYear::ages).toList());
    }

    /** The finest groups that each year either fills or lacks, so that one year's holes do not narrow the others. */
    public static List<Ages> groupsAcross(List<ObservedYear> years) {
        return Grouping.finestCommon(
                years.stream().map(ObservedYear::agesWithHolesFilled).toList());
    }

    private List<Ages> agesWithHolesFilled() {
        List<Ages> ages = new ArrayList<>(ages());
        for (Ages hole : Grouping.uncovered(Ages.from(0), ages())) {
            IntStream.range(hole.first(), Math.min(hole.last() + 1, Ages.OLDEST))
                    .forEach(age -> ages.add(Ages.single(age)));
            if (hole.isOpen()) {
                ages.add(Ages.from(Ages.OLDEST));
            }
        }
        return ages;
    }

    /** The same year in those of these coarser groups that it fills. */
    public ObservedYear filling(List<Ages> groups) {
        List<Ages> own = ages();
        return Collections.indexOfSubList(groups, own) >= 0
                ? this
                : regrouped(Grouping.finestCommon(List.of(groups, own)));
    }

    public List<Ages> ages() {
        return cells.stream().map(Cell::ages).toList();
    }

    /** From the youngest age to the oldest, holes included. */
    public Ages span() {
        return new Ages(
                cells.get(0).ages().first(), cells.get(cells.size() - 1).ages().last());
    }

    /** The cells that lie wholly within the band. */
    public ObservedYear within(Ages band) {
        return new ObservedYear(
                year, cells.stream().filter(cell -> band.contains(cell.ages())).toList(), counted);
    }

    /** The same year in coarser groups, each of which its cells must fill. */
    public ObservedYear regrouped(List<Ages> groups) {
        double[] deaths = Grouping.sums(groups, cells, Cell::ages, Cell::deaths);
        double[] exposure = Grouping.sums(groups, cells, Cell::ages, Cell::exposure);
        return of(year, groups, deaths, exposure, counted);
    }

    public static ObservedYear of(int year, List<Ages> groups, double[] deaths, double[] exposure, boolean counted) {
        List<Cell> cells = new ArrayList<>(groups.size());
        for (int i = 0; i < groups.size(); i++) {
            cells.add(new Cell(groups.get(i), deaths[i], exposure[i]));
        }
        return new ObservedYear(year, cells, counted);
    }

    /** The same rates without their counts, so that the year can be pooled with one that has only rates. */
    public ObservedYear asRates() {
        return ofRates(
                year,
                cells.stream()
                        .filter(cell -> cell.exposure() > 0)
                        .map(cell -> new Figure.Stated(cell.ages(), cell.rate()))
                        .toList());
    }

    public double deaths() {
        return total(Cell::deaths);
    }

    public double exposure() {
        return total(Cell::exposure);
    }

    private double total(ToDoubleFunction<Cell> part) {
        double total = 0;
        for (Cell cell : cells) {
            total += part.applyAsDouble(cell);
        }
        return total;
    }
}
