package org.lindstedt.field.binary;

/**
 * The inner loops of the kernel, on doubles that hold integers below 2^53, so that every step is exact. HotSpot 17
 * vectorises a loop only if its body is small and all its arrays share one index: keep them so.
 */
final class Loops {
    /** Adding this and taking it away rounds to an integer. */
    private static final double ROUNDER = 0x1.8p52;

    private Loops() {}

    /** sum += f0 f1 + f2 f3 + f4 f5 + f6 f7, entry by entry. */
    static void addProducts(double[] sum, double[][] f) {
        double[] a0 = f[0];
        double[] b0 = f[1];
        double[] a1 = f[2];
        double[] b1 = f[3];
        double[] a2 = f[4];
        double[] b2 = f[5];
        double[] a3 = f[6];
        double[] b3 = f[7];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (a0[i] * b0[i] + a1[i] * b1[i]) + (a2[i] * b2[i] + a3[i] * b3[i]);
        }
    }

    /** sum += a b, entry by entry. */
    static void addProduct(double[] sum, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    /** sum += factors[r] rows[r] for r in from ... to - 1, and for up to three further rows, which must be zero. */
    static void addRows(double[] sum, double[] factors, double[][] rows, int from, int to) {
        for (int r = from; r < to; r += 4) {
            addFourRows(sum, factors, rows, r);
        }
    }

    private static void addFourRows(double[] sum, double[] factors, double[][] rows, int r) {
        double f0 = factors[r];
        double f1 = factors[r + 1];
        double f2 = factors[r + 2];
        double f3 = factors[r + 3];
        double[] r0 = rows[r];
        double[] r1 = rows[r + 1];
        double[] r2 = rows[r + 2];
        double[] r3 = rows[r + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (f0 * r0[i] + f1 * r1[i]) + (f2 * r2[i] + f3 * r3[i]);
        }
    }

    /** Replaces each entry by its remainder nearest zero, or by the next one when the two all but tie. */
    static void reduce(double[] x, double[] moduli, double[] reciprocals) {
        for (int i = 0; i < x.length; i++) {
            x[i] -= moduli[i] * (x[i] * reciprocals[i] + ROUNDER - ROUNDER);
        }
    }
}
