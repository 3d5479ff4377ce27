package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.BandMatrix;
import dev.graunt.actuarial.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A surface Σ θ(i, j)·Bᵢ(age)·Bⱼ(year), with its coefficients by year and then age. Nothing here forms the matrix of
 * all cells by all coefficients: each axis is applied in turn (Currie, Durban and Eilers, 2006).
 */
record Tensor(Axis byAge, Axis byYear) {
    int size() {
        return byAge.size * byYear.size;
    }

    /** One year's values by age. */
    double[] row(double[] coefficients, int t) {
        double[] ofYear = new double[byAge.size];
        for (int j = 0; j < byYear.width(); j++) {
            int start = (byYear.first[t] + j) * byAge.size;
            for (int i = 0; i < ofYear.length; i++) {
                ofYear[i] += byYear.values[t][j] * coefficients[start + i];
            }
        }
        return byAge.curve(ofYear);
    }

    /** By age, the yearly change at which a second-order penalty carries the surface on. */
    double[] endSlopes(double[] coefficients) {
        double[] slopes = new double[byAge.size];
        int last = size() - byAge.size;
        Arrays.setAll(slopes, i -> (coefficients[last + i] - coefficients[last - byAge.size + i]) / byYear.step);
        return byAge.curve(slopes);
    }

    /** The values of the first years. */
    double[][] rows(double[] coefficients, int years) {
        return IntStream.range(0, years).mapToObj(t -> row(coefficients, t)).toArray(double[][]::new);
    }

    /** Bᵀy, for values in the first years. */
    double[] project(double[][] y) {
        double[] sums = new double[size()];
        for (int t = 0; t < y.length; t++) {
            double[] ofYear = byAge.project(y[t]);
            for (int j = 0; j < byYear.width(); j++) {
                for (int i = 0; i < ofYear.length; i++) {
                    sums[(byYear.first[t] + j) * byAge.size + i] += byYear.values[t][j] * ofYear[i];
                }
            }
        }
        return sums;
    }

    /** BᵀWB, for weights in the first years. */
    BandMatrix gram(double[][] weights) {
        int reach = byAge.width();
        double[][][] byYearPair = new double[byYear.size][byYear.width()][byAge.size * reach];
        for (int t = 0; t < weights.length; t++) {
            double[] ofYear = ageGram(weights[t]);
            double[] b = byYear.values[t];
            for (int j = 0; j < b.length; j++) {
                for (int later = j; later < b.length; later++) {
                    Vectors.addScaled(byYearPair[byYear.first[t] + j][later - j], b[j] * b[later], ofYear);
                }
            }
        }
        BandMatrix gram = new BandMatrix(size(), (byYear.width() - 1) * byAge.size + reach);
        for (int j = 0; j < byYear.size; j++) {
            for (int apart = 0; apart < byYear.width() && j + apart < byYear.size; apart++) {
                addBlock(gram, j * byAge.size, (j + apart) * byAge.size, byYearPair[j][apart]);
            }
        }
        return gram;
    }

    /** One year's BᵀWB by age, as each function's products with itself and the next few. */
    private double[] ageGram(double[] weights) {
        int reach = byAge.width();
        double[] products = new double[byAge.size * reach];
        for (int x = 0; x < weights.length; x++) {
            double[] b = byAge.values[x];
            for (int i = 0; i < reach; i++) {
                for (int later = i; later < reach; later++) {
                    products[(byAge.first[x] + i) * reach + later - i] += weights[x] * b[i] * b[later];
                }
            }
        }
        return products;
    }

    private void addBlock(BandMatrix gram, int row, int column, double[] products) {
        int reach = byAge.width();
        for (int i = 0; i < byAge.size; i++) {
            for (int apart = 0; apart < reach && i + apart < byAge.size; apart++) {
                gram.add(row + i, column + i + apart, products[i * reach + apart]);
                if (apart > 0 && row != column) {
                    gram.add(row + i + apart, column + i, products[i * reach + apart]);
                }
            }
        }
    }

    /** Adds a penalty on the differences of the coefficients along each axis. */
    void addPenalties(BandMatrix matrix, double[] difference, double lambdaAge, double lambdaYear) {
        for (int j = 0; j < byYear.size; j++) {
            matrix.addPenalty(lambdaAge, difference, j * byAge.size, 1, byAge.size);
        }
        for (int i = 0; i < byAge.size; i++) {
            matrix.addPenalty(lambdaYear, difference, i, byAge.size, byYear.size);
        }
    }

    /** The variance of the surface at one cell, given the covariance of the coefficients. */
    double variance(BandMatrix covariance, int t, int x) {
        int count = byAge.width() * byYear.width();
        int[] index = new int[count];
        double[] b = new double[count];
        for (int n = 0; n < count; n++) {
            int j = n / byAge.width();
            int i = n % byAge.width();
            index[n] = (byYear.first[t] + j) * byAge.size + byAge.first[x] + i;
            b[n] = byYear.values[t][j] * byAge.values[x][i];
        }
        double variance = 0;
        for (int one = 0; one < count; one++) {
            for (int other = 0; other < count; other++) {
                variance += b[one] * b[other] * covariance.get(index[one], index[other]);
            }
        }
        return variance;
    }
}
