package org.lindstedt.field.binary;

/**
 * The inner loops of the tuned kernel: sums over lanes of doubles that hold integers. Factors are at most 2^23 in size
 * (a hair more for residues), so {@link #CAPACITY} products add up exactly, with no need for a fused multiply-add.
 *
 * <p>HotSpot 17 vectorises a loop only if its body is small and all its arrays share one index. Three products or four
 * multiples are the most that it takes, so terms wait here until a loop is full.
 */
final class Accumulator {
    static final int CAPACITY = 120;

    /** Adding this and taking it away rounds to an integer. */
    private static final double ROUNDER = 0x1.8p52;

    private final double[][] factors = new double[6][];
    private final double[][] rows = new double[4][];
    private final double[] weights = new double[4];
    private int products;
    private int multiples;

    /** sum += a b, by the next flush at the latest. */
    void add(double[] sum, double[] a, double[] b) {
        factors[2 * products] = a;
        factors[2 * products + 1] = b;
        if (++products == 3) {
            addThree(sum, factors[0], factors[1], factors[2], factors[3], a, b);
            products = 0;
        }
    }

    /** sum += weight row, by the next flush at the latest. */
    void add(double[] sum, double weight, double[] row) {
        weights[multiples] = weight;
        rows[multiples] = row;
        if (++multiples == 4) {
            addFour(sum, weights, rows, 0);
            multiples = 0;
        }
    }

    /** sum += weights[i] rows[i] for i in from ... to - 1, at once. */
    void addAll(double[] sum, double[] allWeights, double[][] allRows, int from, int to) {
        int i = from;
        for (; i + 4 <= to; i += 4) {
            addFour(sum, allWeights, allRows, i);
        }
        for (; i < to; i++) {
            add(sum, allWeights[i], allRows[i]);
        }
        flush(sum);
    }

    void flush(double[] sum) {
        for (; products > 0; products--) {
            addOne(sum, factors[2 * products - 2], factors[2 * products - 1]);
        }
        while (multiples > 0) {
            add(sum, 0, rows[0]);
        }
    }

    static void addThree(double[] sum, double[] a0, double[] b0, double[] a1, double[] b1, double[] a2, double[] b2) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a0[i] * b0[i] + a1[i] * b1[i] + a2[i] * b2[i];
        }
    }

    static void addOne(double[] sum, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    private static void addFour(double[] sum, double[] weights, double[][] rows, int at) {
        double w0 = weights[at];
        double w1 = weights[at + 1];
        double w2 = weights[at + 2];
        double w3 = weights[at + 3];
        double[] r0 = rows[at];
        double[] r1 = rows[at + 1];
        double[] r2 = rows[at + 2];
        double[] r3 = rows[at + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (w0 * r0[i] + w1 * r1[i]) + (w2 * r2[i] + w3 * r3[i]);
        }
    }

    static void negate(double[] x, double[] into) {
        for (int i = 0; i < x.length; i++) {
            into[i] = -x[i];
        }
    }

    /** Leaves a digit of at most 2^23 in size in low, and adds the rest to the digit above. */
    static void carry(double[] low, double[] high) {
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

    /** sum += weight (x mod prime), and x = 0. */
    static void drain(double[] x, double prime, double weight, double[] sum) {
        double reciprocal = 1 / prime;
        for (int i = 0; i < x.length; i++) {
            sum[i] += weight * (x[i] - prime * (x[i] * reciprocal + ROUNDER - ROUNDER));
            x[i] = 0;
        }
    }
}
