package dev.graunt.actuarial.model;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.numerics.Autoregression;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A model's effects g by year of birth. Those of cohorts not yet seen follow an ARIMA(1,1,0) with drift. */
final class Cohorts {
    /** The years of birth that have exposure, rising. */
    final int[] births;

    /** One for each of them. */
    final double[] effects;

    /** By year and age group, the position of the cell's cohort; any, for a cell with no exposure. */
    final int[][] positions;

    private final int[] ages;

    /** The width of the age groups. Years of birth that differ by no multiple of it never meet in one year. */
    final int width;

    /** All effects 0. A group counts as its middle age. */
    Cohorts(ModelData data) {
        width = data.ages.get(0).width();
        for (Ages group : data.ages) {
            if (group.width() != width) {
                throw new CalculationException("a model with cohorts needs age groups of one width, and "
                        + data.ages.get(0) + " and " + group + " differ; fit fewer ages");
            }
        }
        ages = data.ages.stream().mapToInt(group -> (int) group.middle()).toArray();
        BitSet seen = new BitSet();
        for (int t = 0; t < data.years.length; t++) {
            for (int x = 0; x < ages.length; x++) {
                if (data.exposure[t][x] > 0) {
                    seen.set(data.years[t] - ages[x]);
                }
            }
        }
        births = seen.stream().toArray();
        effects = new double[births.length];
        int[] position = new int[data.lastYear() + 1];
        IntStream.range(0, births.length).forEach(c -> position[births[c]] = c);
        positions = new int[data.years.length][ages.length];
        for (int t = 0; t < positions.length; t++) {
            for (int x = 0; x < ages.length; x++) {
                positions[t][x] = position[data.years[t] - ages[x]];
            }
        }
    }

    /** The year of birth of an age group in a calendar year. */
    int birth(int year, int group) {
        return year - ages[group];
    }

    int lastBirth() {
        return births[births.length - 1];
    }

    /** The effect of a cohort that has been seen; for one between two of them, the earlier's. */
    double effect(int birth) {
        int found = Arrays.binarySearch(births, birth);
        return effects[found >= 0 ? found : Math.max(0, -found - 2)];
    }

    Autoregression process() {
        return new Autoregression(births, effects);
    }
}
