package dev.graunt.actuarial.graduation;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.ObservedYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** Splits closed age groups into single ages. Nothing comes out negative, and each group keeps its totals. */
public final class AgeSplit {
    private static final int ROUNDS = 8;

    private AgeSplit() {}

    /** The same year by single ages. An open group stays as it is. */
    public static ObservedYear singleAges(ObservedYear year) {
        List<Cell> closed =
                year.cells().stream().filter(cell -> !cell.ages().isOpen()).toList();
        if (closed.stream().allMatch(cell -> cell.ages().isSingle())) {
            return year;
        }
        List<double[]> exposures = splitExposures(closed);
        List<double[]> deaths = splitDeaths(closed, exposures);
        List<Cell> cells = new ArrayList<>();
        for (int group = 0; group < closed.size(); group++) {
            Ages ages = closed.get(group).ages();
            for (int i = 0; i < ages.width(); i++) {
                cells.add(new Cell(
                        Ages.single(ages.first() + i),
                        deaths.get(group)[i],
                        exposures.get(group)[i]));
            }
        }
        year.cells().stream().filter(cell -> cell.ages().isOpen()).forEach(cells::add);
        return new ObservedYear(year.year(), cells, year.counted());
    }

    private static List<double[]> splitExposures(List<Cell> groups) {
        return split(groups, Cell::exposure, groups.stream().map(AgeSplit::ones).toList());
    }

    private static List<double[]> splitDeaths(List<Cell> groups, List<double[]> exposures) {
        List<double[]> sizes = IntStream.range(0, groups.size())
                .mapToObj(i -> groups.get(i).exposure() > 0 ? exposures.get(i) : ones(groups.get(i)))
                .toList();
        return split(groups, Cell::deaths, sizes);
    }

    /**
     * Shares each total among its ages in proportion to size × exp(level), where the level runs straight between the
     * groups' middles. Each round moves the levels so that the groups need less scaling, and so join more smoothly.
     */
    private static List<double[]> split(List<Cell> groups, ToDoubleFunction<Cell> total, List<double[]> sizes) {
        NavigableMap<Double, Double> levels = new TreeMap<>();
        List<double[]> shares = new ArrayList<>();
        for (int round = 0; round <= ROUNDS; round++) {
            DoubleUnaryOperator level = levels.isEmpty() ? age -> 0 : extended(new Polyline(levels));
            shares.clear();
            for (int group = 0; group < groups.size(); group++) {
                Ages ages = groups.get(group).ages();
                double[] share = sizes.get(group).clone();
                double sum = 0;
                for (int i = 0; i < share.length; i++) {
                    share[i] *= FastMath.exp(level.applyAsDouble(ages.first() + i));
                    sum += share[i];
                }
                double scale = total.applyAsDouble(groups.get(group)) / sum;
                shares.add(Arrays.stream(share).map(part -> part * scale).toArray());
                if (scale > 0) {
                    levels.merge(ages.middle(), FastMath.log(scale), Double::sum);
                }
            }
        }
        return shares;
    }

    /** Carries the last slope on, since rates keep rising and exposure keeps falling within the oldest group. */
    private static DoubleUnaryOperator extended(Polyline line) {
        double end = line.points().lastKey();
        double slope = line.at(end) - line.at(end - 1);
        return age -> line.at(age) + Math.max(-1, Math.min(1, slope)) * Math.max(0, age - end);
    }

    private static double[] ones(Cell group) {
        double[] ones = new double[group.ages().width()];
        Arrays.fill(ones, 1);
        return ones;
    }
}
