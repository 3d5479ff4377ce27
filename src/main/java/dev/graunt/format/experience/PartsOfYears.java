package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Years;
import java.time.Year;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Sums weekly and monthly counts into calendar years. A week that straddles New Year is shared out by its days. A year
 * that the table does not cover to the day is left out, and a sum that lacks a term is marked incomplete.
 */
final class PartsOfYears {
    private static final int MOST_PARTS = 54;

    /** The parts of one cell's year, by the week in which each begins, so that the order of the rows cannot matter. */
    private static final class Sum {
        private final double[] shares = new double[MOST_PARTS];
        private final Delivery.Origin origin;
        private Amount absence = Amount.MISSING;
        private int daysStated;
        private boolean provisional;

        Sum(Delivery.Origin origin) {
            this.origin = origin;
            Arrays.fill(shares, Double.NaN);
        }

        void add(Observation figure, Span part) {
            provisional |= figure.provisional();
            if (figure.amount().state() == Amount.State.SUPPRESSED) {
                absence = Amount.SUPPRESSED;
            }
            if (!figure.amount().isStated()) {
                return;
            }
            int slot = (part.first().getDayOfYear() + 5) / 7;
            double share = figure.amount().value() * part.days() / figure.span().days();
            if (Double.isNaN(shares[slot])) {
                shares[slot] = share;
                daysStated += part.days();
            } else if (shares[slot] != share) {
                throw new IllegalArgumentException("another row gives another figure for the days from " + part.first()
                        + "; keep one, or pick one with --where");
            }
        }

        double total() {
            return Arrays.stream(shares).filter(share -> !Double.isNaN(share)).sum();
        }
    }

    private final Map<Delivery.Cell, Sum> sums = new LinkedHashMap<>();
    private final Map<Integer, BitSet> daysCovered = new TreeMap<>();

    void add(String population, Observation figure, Delivery.Origin origin) {
        if (figure.measure() != Measure.DEATHS && figure.measure() != Measure.EXPOSURE) {
            throw new IllegalArgumentException(
                    "a " + figure.measure() + " for a part of a year cannot be summed; give it by calendar year");
        }
        for (int year = figure.span().first().getYear();
                year <= figure.span().last().getYear();
                year++) {
            Span part = figure.span().within(year);
            Sum sum = sums.computeIfAbsent(Delivery.Cell.of(population, figure, year), cell -> new Sum(origin));
            Delivery.requireSameDimensions(sum.origin, origin);
            Delivery.checkCount(origin, 4L * sums.size());
            sum.add(figure, part);
            BitSet days = daysCovered.computeIfAbsent(year, unused -> new BitSet());
            if (figure.amount().state() != Amount.State.MISSING) {
                days.set(part.first().getDayOfYear(), part.last().getDayOfYear() + 1);
            }
        }
    }

    void finish(String name, Delivery delivery) {
        List<Integer> partial = daysCovered.keySet().stream()
                .filter(year -> Objects.requireNonNull(daysCovered.get(year)).cardinality()
                        < Year.of(year).length())
                .toList();
        if (!partial.isEmpty()) {
            delivery.note(name + ": left out " + Years.describe(partial)
                    + ", of which it covers only a part; a year waits until it is whole");
        }
        sums.forEach((cell, sum) -> {
            // The source's own total for the year holds the weeks or months that it hides.
            if (partial.contains(cell.key().year()) || delivery.has(cell)) {
                return;
            }
            boolean whole =
                    sum.daysStated == Year.of(cell.key().year()).length() || cell.ages() == AgeLabel.Special.UNSTATED;
            delivery.add(
                    cell,
                    new Delivery.Entry(whole ? Amount.of(sum.total()) : sum.absence, sum.origin, sum.provisional));
            delivery.note(name
                    + (whole
                            ? ": summed its weeks or months into calendar years"
                            : ": some sums lack a week or a month; they are incomplete, and have no value"));
        });
    }
}
