package org.lindstedt.field.digit;

/**
 * The inner loops of the tuned kernel: sums, place by place, of arrays of doubles that hold integers. Factors are at most
 * 2^23 in size (a hair more for residues), so {@link #CAPACITY} products add up exactly, with no fused multiply-add. A loop
 * that takes an n works on that many places.
 *
 * <p>HotSpot 17 vectorises a loop only if its body is small and all its arrays share one index. The loops here are the
 * largest that it takes.
 */
public final class VectorLoops {
    public static final int CAPACITY = 120;

    /**
     * No loop may work on fewer places. HotSpot unrolls a loop for the lengths that it has seen, and the short rows of the
     * first orders would leave it without vectors for good.
     */
    public static final int SHORTEST = 64;

    /** The multiply-adds that make a task worth giving to another thread. */
    public static final int TASK = 400_000;

    /** Adding this and taking it away rounds to an integer. */
    public static final double ROUNDER = 0x1.8p52;

    /** Two residues share a double as low + high times this. */
    private static final double PACKED = 0x1p26;

    private VectorLoops() {}

    /** The least length that holds n places and a loop, at which arrays, allocated in a row, all start at the same place in a cache line. */
    public static int aligned(int n) {
        return (Math.max(n, SHORTEST) + 9) / 8 * 8 - 2;
    }

    /** How many arrays of that length to use over and over, so that they stay in the first cache. It divides the capacity. */
    public static int chunk(int length) {
        return length <= 72 ? 30 : length <= 136 ? 15 : 8;
    }

    /** sum += a[i + t] b[j - t] and next += a[i + t] b[j + 1 - t], for t below the count. Together they need half the loads. */
    static void convolve(int n, double[] sum, double[] next, double[][] a, int i, double[][] b, int j, int count) {
        int t = 0;
        for (; t + 2 <= count; t += 2) {
            addShifted(n, sum, next, a[i + t], a[i + t + 1], b[j - t - 1], b[j - t], b[j - t + 1]);
        }
        if (t < count) {
            addOne(n, sum, a[i + t], b[j - t]);
            addOne(n, next, a[i + t], b[j - t + 1]);
        }
    }

    /** sum += x[pairs[2 t]] x[pairs[2 t + 1]] for 2 t below the length. */
    public static void addProducts(double[] sum, double[][] x, int[] pairs, int length) {
        int t = 0;
        for (; t + 6 <= length; t += 6) {
            addThree(
                    sum,
                    x[pairs[t]],
                    x[pairs[t + 1]],
                    x[pairs[t + 2]],
                    x[pairs[t + 3]],
                    x[pairs[t + 4]],
                    x[pairs[t + 5]]);
        }
        for (; t < length; t += 2) {
            addOne(sum.length, sum, x[pairs[t]], x[pairs[t + 1]]);
        }
    }

    /** sum += weights[w + t] rows[r + t] for t below the count. */
    public static void combine(int n, double[] sum, double[] weights, int w, double[][] rows, int r, int count) {
        int t = 0;
        for (; t + 4 <= count; t += 4) {
            addFour(n, sum, weights, w + t, rows, r + t);
        }
        for (; t < count; t++) {
            addMultiple(n, sum, weights[w + t], rows[r + t]);
        }
    }

    /** A sum, which takes row t with the weight at t + shift. */
    public record Combination(double[] sum, double[] weights, int shift) {
        double weight(int t) {
            return weights[t + shift];
        }
    }

    /** Adds the rows from ... to - 1 to two combinations. Together they need half the loads. */
    public static void combine(int n, Combination first, Combination second, double[][] rows, int from, int to) {
        double[] u = first.weights;
        double[] v = second.weights;
        int i = first.shift;
        int j = second.shift;
        int t = from;
        for (; t + 3 <= to; t += 3) {
            addThreeTwice(
                    n,
                    first.sum,
                    second.sum,
                    u[i + t],
                    u[i + t + 1],
                    u[i + t + 2],
                    v[j + t],
                    v[j + t + 1],
                    v[j + t + 2],
                    rows[t],
                    rows[t + 1],
                    rows[t + 2]);
        }
        for (; t < to; t++) {
            addMultiple(n, first.sum, first.weight(t), rows[t]);
            addMultiple(n, second.sum, second.weight(t), rows[t]);
        }
    }

    private static void addThree(
            double[] sum, double[] a0, double[] b0, double[] a1, double[] b1, double[] a2, double[] b2) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a0[i] * b0[i] + a1[i] * b1[i] + a2[i] * b2[i];
        }
    }

    private static void addShifted(
            int n, double[] sum, double[] next, double[] a0, double[] a1, double[] b0, double[] b1, double[] b2) {
        for (int i = 0; i < n; i++) {
            double x = a0[i];
            double y = a1[i];
            double u = b0[i];
            double v = b1[i];
            double w = b2[i];
            sum[i] += x * v + y * u;
            next[i] += x * w + y * v;
        }
    }

    private static void addOne(int n, double[] sum, double[] a, double[] b) {
        for (int i = 0; i < n; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    private static void addFour(int n, double[] sum, double[] weights, int w, double[][] rows, int r) {
        double w0 = weights[w];
        double w1 = weights[w + 1];
        double w2 = weights[w + 2];
        double w3 = weights[w + 3];
        double[] r0 = rows[r];
        double[] r1 = rows[r + 1];
        double[] r2 = rows[r + 2];
        double[] r3 = rows[r + 3];
        for (int i = 0; i < n; i++) {
            sum[i] += (w0 * r0[i] + w1 * r1[i]) + (w2 * r2[i] + w3 * r3[i]);
        }
    }

    private static void addThreeTwice(
            int n,
            double[] sum,
            double[] other,
            double u0,
            double u1,
            double u2,
            double v0,
            double v1,
            double v2,
            double[] r0,
            double[] r1,
            double[] r2) {
        for (int i = 0; i < n; i++) {
            double x = r0[i];
            double y = r1[i];
            double z = r2[i];
            sum[i] += u0 * x + u1 * y + u2 * z;
            other[i] += v0 * x + v1 * y + v2 * z;
        }
    }

    private static void addMultiple(int n, double[] sum, double weight, double[] row) {
        for (int i = 0; i < n; i++) {
            sum[i] += weight * row[i];
        }
    }

    /** The largest size of an entry. */
    public static double largest(double[] x) {
        double largest = 0;
        for (double entry : x) {
            if (Math.abs(entry) > largest) {
                largest = Math.abs(entry);
            }
        }
        return largest;
    }

    /** Rounds to multiples of 2^exponent. */
    public static void round(double[] x, int exponent) {
        double rounder = ROUNDER * (1 << exponent);
        for (int i = 0; i < x.length; i++) {
            x[i] = x[i] + rounder - rounder;
        }
    }

    /** Leaves a digit of at most 2^23 in size in each of that many columns but the first. */
    public static void carry(int n, double[][] columns, int count) {
        for (int j = count - 1; j > 0; j--) {
            carry(n, columns[j], columns[j - 1]);
        }
    }

    private static void carry(int n, double[] low, double[] high) {
        for (int i = 0; i < n; i++) {
            double over = low[i] * 0x1p-24 + ROUNDER - ROUNDER;
            low[i] -= over * 0x1p24;
            high[i] += over;
        }
    }

    /** Replaces each entry by its remainder nearest zero, or by the next one when the two all but tie. */
    public static void reduce(double[] x, double prime, double reciprocal) {
        for (int i = 0; i < x.length; i++) {
            x[i] -= prime * (x[i] * reciprocal + ROUNDER - ROUNDER);
        }
    }

    /** The same for x times a residue. */
    public static void scale(double[] x, double weight, double prime, double reciprocal) {
        for (int i = 0; i < x.length; i++) {
            double product = x[i] * weight;
            x[i] = product - prime * (product * reciprocal + ROUNDER - ROUNDER);
        }
    }

    /** sum += factor (x mod primes), and x = 0. */
    public static void drain(double[] x, double[] primes, double[] reciprocals, double factor, double[] sum) {
        for (int i = 0; i < x.length; i++) {
            sum[i] += factor * (x[i] - primes[i] * (x[i] * reciprocals[i] + ROUNDER - ROUNDER));
            x[i] = 0;
        }
    }

    /** Puts a second residue into each place of low. */
    public static void pack(double[] low, double[] high) {
        for (int i = 0; i < low.length; i++) {
            low[i] += high[i] * PACKED;
        }
    }

    /** Moves the second residue of each place to an array of its own. */
    public static void unpack(double[] low, double[] high) {
        for (int i = 0; i < low.length; i++) {
            double over = low[i] * (1 / PACKED) + ROUNDER - ROUNDER;
            low[i] -= over * PACKED;
            high[i] = over;
        }
    }
}
