package org.lindstedt.field.binary;

/**
 * The inner loops of the tuned kernel: sums, lane by lane, of arrays of doubles that hold integers. Factors are at most
 * 2^23 in size (a hair more for residues), so {@link #CAPACITY} products add up exactly, with no fused multiply-add.
 *
 * <p>HotSpot 17 vectorises a loop only if its body is small and all its arrays share one index. The loops here are the
 * largest that it takes.
 */
final class VectorLoops {
    static final int CAPACITY = 120;

    /** Adding this and taking it away rounds to an integer. */
    private static final double ROUNDER = 0x1.8p52;

    private VectorLoops() {}

    /** The least length from n on at which arrays, allocated in a row, all start at the same place in a cache line. */
    static int aligned(int n) {
        return (n + 9) / 8 * 8 - 2;
    }

    /** How many arrays of that length to use over and over, so that they stay in the first cache. It divides the capacity. */
    static int chunk(int length) {
        return length <= 64 ? 40 : length <= 128 ? 20 : 12;
    }

    /** sum += a[i + t] b[j - t] for t below the count. */
    static void convolve(double[] sum, double[][] a, int i, double[][] b, int j, int count) {
        int t = 0;
        for (; t + 3 <= count; t += 3) {
            addThree(sum, a[i + t], b[j - t], a[i + t + 1], b[j - t - 1], a[i + t + 2], b[j - t - 2]);
        }
        for (; t < count; t++) {
            addOne(sum, a[i + t], b[j - t]);
        }
    }

    /** The same, and next += a[i + t] b[j + 1 - t]. Together they need half the loads. */
    static void convolve(double[] sum, double[] next, double[][] a, int i, double[][] b, int j, int count) {
        int t = 0;
        for (; t + 2 <= count; t += 2) {
            addShifted(sum, next, a[i + t], a[i + t + 1], b[j - t - 1], b[j - t], b[j - t + 1]);
        }
        if (t < count) {
            addOne(sum, a[i + t], b[j - t]);
            addOne(next, a[i + t], b[j - t + 1]);
        }
    }

    /** sum += weights[w + t] rows[r + t] for t below the count. */
    static void combine(double[] sum, double[] weights, int w, double[][] rows, int r, int count) {
        int t = 0;
        for (; t + 4 <= count; t += 4) {
            addFour(sum, weights, w + t, rows, r + t);
        }
        for (; t < count; t++) {
            addMultiple(sum, weights[w + t], rows[r + t]);
        }
    }

    static void addThree(double[] sum, double[] a0, double[] b0, double[] a1, double[] b1, double[] a2, double[] b2) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a0[i] * b0[i] + a1[i] * b1[i] + a2[i] * b2[i];
        }
    }

    private static void addShifted(
            double[] sum, double[] next, double[] a0, double[] a1, double[] b0, double[] b1, double[] b2) {
        for (int i = 0; i < sum.length; i++) {
            double x = a0[i];
            double y = a1[i];
            double u = b0[i];
            double v = b1[i];
            double w = b2[i];
            sum[i] += x * v + y * u;
            next[i] += x * w + y * v;
        }
    }

    static void addOne(double[] sum, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    private static void addFour(double[] sum, double[] weights, int w, double[][] rows, int r) {
        double w0 = weights[w];
        double w1 = weights[w + 1];
        double w2 = weights[w + 2];
        double w3 = weights[w + 3];
        double[] r0 = rows[r];
        double[] r1 = rows[r + 1];
        double[] r2 = rows[r + 2];
        double[] r3 = rows[r + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (w0 * r0[i] + w1 * r1[i]) + (w2 * r2[i] + w3 * r3[i]);
        }
    }

    private static void addMultiple(double[] sum, double weight, double[] row) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * row[i];
        }
    }

    static void negate(double[] x, double[] into) {
        for (int i = 0; i < x.length; i++) {
            into[i] = -x[i];
        }
    }

    /** Leaves a digit of at most 2^23 in size in every column but the first. */
    static void carry(double[][] columns) {
        for (int j = columns.length - 1; j > 0; j--) {
            carry(columns[j], columns[j - 1]);
        }
    }

    private static void carry(double[] low, double[] high) {
        for (int i = 0; i < low.length; i++) {
            double over = low[i] * 0x1p-24 + ROUNDER - ROUNDER;
            low[i] -= over * 0x1p24;
            high[i] += over;
        }
    }

    /** Replaces each lane by its remainder nearest zero, or by the next one when the two all but tie. */
    static void reduce(double[] x, double prime) {
        double reciprocal = 1 / prime;
        for (int i = 0; i < x.length; i++) {
            x[i] -= prime * (x[i] * reciprocal + ROUNDER - ROUNDER);
        }
    }

    /** The same for x times a residue. */
    static void scale(double[] x, double weight, double prime) {
        double reciprocal = 1 / prime;
        for (int i = 0; i < x.length; i++) {
            double product = x[i] * weight;
            x[i] = product - prime * (product * reciprocal + ROUNDER - ROUNDER);
        }
    }

    /** sum += factor (x mod primes), and x = 0. */
    static void drain(double[] x, double[] primes, double[] reciprocals, double factor, double[] sum) {
        for (int i = 0; i < x.length; i++) {
            sum[i] += factor * (x[i] - primes[i] * (x[i] * reciprocals[i] + ROUNDER - ROUNDER));
            x[i] = 0;
        }
    }

    /** Puts a second residue into each lane of low. */
    static void pack(double[] low, double[] high) {
        for (int i = 0; i < low.length; i++) {
            low[i] += high[i] * 0x1p26;
        }
    }

    static void unpack(double[] low, double[] high) {
        for (int i = 0; i < low.length; i++) {
            double over = low[i] * 0x1p-26 + ROUNDER - ROUNDER;
            low[i] -= over * 0x1p26;
            high[i] = over;
        }
    }
}
