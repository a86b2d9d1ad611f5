package org.lindstedt.field.scaled;

import org.lindstedt.field.digit.VectorLoops;
import org.lindstedt.field.kernel.Kernel;

/**
 * A row of doubles times 2^exponent. The largest is between 1 and 2.
 *
 * @param parts the real and imaginary parts of the lanes, in turn
 */
public record ScaledRow(int exponent, double[] parts) implements Kernel.Row {
    /** That of a row of zeros. */
    public static final int NO_EXPONENT = Integer.MIN_VALUE / 4;

    /** Takes over doubles of any size. */
    public static ScaledRow of(int exponent, double[] parts) {
        double largest = VectorLoops.largest(parts);
        if (largest < Double.MIN_NORMAL) {
            return new ScaledRow(NO_EXPONENT, new double[parts.length]);
        }
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        for (int i = 0; i < parts.length; i++) {
            parts[i] *= scale;
        }
        return new ScaledRow(exponent + Math.getExponent(largest), parts);
    }

    /** The same, with a pseudo-random error of up to 2^-bits in each part that is not zero. */
    public static ScaledRow dithered(int bits, int exponent, double[] parts) {
        ScaledRow row = of(exponent, parts);
        double unit = power(-bits - Long.SIZE + 1);
        long random = Double.doubleToRawLongBits(VectorLoops.largest(parts)) + row.exponent;
        for (int i = 0; i < parts.length; i++) {
            random = random * 6364136223846793005L + 1442695040888963407L; // Knuth's linear congruential generator
            parts[i] = parts[i] == 0 ? 0 : parts[i] + (double) random * unit;
        }
        return row;
    }

    /** 2^exponent, or zero if that is negligible beside any row. */
    public static double power(int exponent) {
        return exponent < -500 ? 0 : Double.longBitsToDouble((exponent + 1023L) << 52);
    }

    /** Adds a multiple of a b, where each double is multiplied alone. */
    static void addByParts(double[] sum, double weight, double[] a, double[] b) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += weight * a[j] * b[j];
        }
    }

    /** Adds a multiple of a b, where each lane is a complex number. */
    public static void addByLanes(double[] sum, double weight, double[] a, double[] b) {
        int n = Math.min(sum.length, Math.min(a.length, b.length));
        for (int i = 0; i < n; i += 2) {
            double re = weight * a[i];
            double im = weight * a[i + 1];
            sum[i] += re * b[i] - im * b[i + 1];
            sum[i + 1] += re * b[i + 1] + im * b[i];
        }
    }

    @Override
    public int width() {
        return parts.length / 2;
    }

    @Override
    public int extent() {
        return exponent == NO_EXPONENT ? 0 : width();
    }
}
