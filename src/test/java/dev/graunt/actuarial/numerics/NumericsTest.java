package dev.graunt.actuarial.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class NumericsTest {
    @Property(seed = "1662", tries = 50)
    void expAgreesWithTheJdks(@ForAll long seed) {
        double[] x = new Random(seed).doubles(100, -15, 15).toArray();
        double[] found = x.clone();
        Vectors.exp(found);

        for (int i = 0; i < x.length; i++) {
            assertThat(found[i] / StrictMath.exp(x[i])).isCloseTo(1, within(1e-13));
        }
    }

    @Property(seed = "1662", tries = 100)
    void aBandIsSolvedAndInvertedAsTheDenseMatrixIs(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 25) int size,
            @ForAll @IntRange(min = 1, max = 30) int width) {
        Random random = new Random(seed);
        BandMatrix band = new BandMatrix(size, width);
        RealMatrix dense = new Array2DRowRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = i; j < Math.min(size, i + width); j++) {
                double value = i == j ? 2.0 * width : random.nextDouble();
                band.add(i, j, value);
                dense.setEntry(i, j, value);
                dense.setEntry(j, i, value);
            }
        }
        double[] b = random.doubles(size).toArray();
        RealMatrix inverse = new LUDecomposition(dense).getSolver().getInverse();

        Cholesky factor = band.factor().orElseThrow();

        assertThat(factor.solve(b)).containsExactly(inverse.operate(b), within(1e-12));
        BandMatrix found = factor.inverseWithinBand();
        for (int i = 0; i < size; i++) {
            for (int j = i; j < Math.min(size, i + width); j++) {
                assertThat(found.get(i, j)).isCloseTo(inverse.getEntry(i, j), within(1e-12));
            }
        }
    }

    /** Wade and Ménard's example, whose L has the rows (6), (−6, 9) and (3, −6, 12). */
    @Test
    void drawsAreCorrelatedByTheCholeskyFactor() {
        double[][] drawn = new double[3][2];
        PrimitiveIterator.OfDouble z = DoubleStream.of(1, 10, 100).iterator();

        new Covariance(new double[][] {{36}, {-36, 117}, {18, -72, 189}}, 0).draw(z::nextDouble, drawn, 1);

        assertThat(Arrays.stream(drawn).mapToDouble(row -> row[1]).toArray())
                .containsExactly(new double[] {6, -6 + 90, 3 - 60 + 1200}, within(1e-12));
    }

    @Test
    void aMissingYearIsAGapAndNotAStep() {
        Walk walk = new Walk(new int[] {2000, 2001, 2005}, new double[][] {{0, 3, 5}});

        assertThat(walk.drift(0)).isOne();
        // The changes miss the drift by 2 in one year, and by −2 in four.
        assertThat(walk.covariance().get(0, 0)).isCloseTo(4 + 4.0 / 4, within(1e-12));
    }

    @Test
    void anAutoregressionFindsItsPhi() {
        Random random = new Random(1662);
        double[] series =
                DoubleStream.generate(random::nextGaussian).limit(5000).toArray();
        Walk.accumulate(series, -0.4);

        assertThat(new Autoregression(IntStream.range(0, 5000).toArray(), series).phi())
                .isCloseTo(-0.4, within(0.04));
    }
}
