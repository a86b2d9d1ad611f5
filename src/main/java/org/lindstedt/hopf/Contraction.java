package org.lindstedt.hopf;

import java.util.Optional;
import org.lindstedt.algebra.Doubles;

/**
 * A nonnegative matrix K whose Perron root is below 1. If |I - C A| is at most K, entry by entry, then A is regular and
 * |A^-1| is at most (I - K)^-1 |C|. Unlike a norm, the Perron root does not depend on units.
 */
final class Contraction {
    /** Room for the rounding errors in K itself, which is a sum of nonnegative terms. */
    private static final double MARGIN = 1 + 0x1p-42;

    private static final int POWER_STEPS = 6;

    private final int size;
    /** The LU factors of I - K, with the signs off the diagonal reversed. */
    private final double[] factors;

    private Contraction(int size, double[] factors) {
        this.size = size;
        this.factors = factors;
    }

    /** K, if it contracts: then I - K is an M-matrix, which is so exactly when its pivots are positive. Spoils K. */
    static Optional<Contraction> of(double[] k, int size) {
        for (int e = 0; e < k.length; e++) {
            k[e] *= MARGIN;
        }
        for (int p = 0; p < size; p++) {
            double pivot = 1 - k[p * size + p];
            if (!(pivot > 0)) {
                return Optional.empty();
            }
            k[p * size + p] = pivot;
            for (int i = p + 1; i < size; i++) {
                double factor = k[i * size + p] /= pivot;
                for (int j = p + 1; factor != 0 && j < size; j++) {
                    k[i * size + j] += factor * k[p * size + j];
                }
            }
        }
        return Optional.of(new Contraction(size, k));
    }

    /** |I - C A| + |C| D, which bounds |I - C B| for every B within D of A. D must cover the rounding of C A. */
    static double[] defect(ComplexMatrix c, ComplexMatrix a, double[] d) {
        int size = a.size;
        ComplexMatrix product = c.times(a);
        for (int i = 0; i < size; i++) {
            product.re[i * size + i] -= 1;
        }
        double[] k = product.abs();
        double[] sizes = c.abs();
        for (int e = 0; e < k.length; e++) {
            if (d[e] != 0) {
                for (int from = e / size, to = e % size; to < k.length; from += size, to += size) {
                    k[to] += sizes[from] * d[e];
                }
            }
        }
        return k;
    }

    /**
     * Roughly, the derivatives of the Perron root of C D by the entries of D: (y C)_i x_j / y x, with its Perron vectors x
     * and y. Each step of the power method is averaged geometrically with the last, or it would circle in a ring.
     */
    static double[] sensitivities(double[] c, double[] d, double[] units) {
        int size = units.length;
        double[] x = units.clone();
        double[] y = Doubles.of(size, i -> 1 / units[i]);
        for (int step = 0; size > 1 && step < POWER_STEPS; step++) {
            average(x, times(c, times(d, x, size, 1), size, 1));
            average(y, times(d, times(c, y, 1, size), 1, size));
        }
        double[] left = times(c, y, 1, size);
        double overlap = 0;
        for (int i = 0; i < size; i++) {
            overlap += x[i] * y[i];
        }
        double[] derivatives = new double[c.length];
        for (int e = 0; e < c.length; e++) {
            derivatives[e] = left[e / size] * (x[e % size] / overlap);
        }
        return derivatives;
    }

    /** A x, where entry (i, j) is at i row + j column. */
    static double[] times(double[] a, double[] x, int row, int column) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double sum = 0;
            for (int j = 0, e = i * row; j < x.length; j++, e += column) {
                sum += a[e] * x[j];
            }
            product[i] = sum;
        }
        return product;
    }

    private static void average(double[] x, double[] next) {
        double growth = next[0] > 0 ? next[0] / x[0] : 1;
        for (int i = 0; i < x.length; i++) {
            x[i] *= next[i] > 0 ? Math.sqrt(next[i] / x[i] / growth) : 1;
        }
    }

    /** (I - K)^-1 y for a nonnegative y, or y (I - K)^-1 if the strides of a row and a column are swapped. */
    double[] solve(double[] y, int row, int column) {
        boolean isTransposed = row < column;
        double[] x = y.clone();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                x[i] += factors[i * row + j * column] * x[j];
            }
            x[i] /= isTransposed ? factors[i * size + i] : 1;
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < size; j++) {
                x[i] += factors[i * row + j * column] * x[j];
            }
            x[i] /= isTransposed ? 1 : factors[i * size + i];
        }
        return x;
    }
}
