package org.lindstedt.field.binary;

import java.util.Arrays;
import org.lindstedt.field.kernel.Kernel;

/**
 * A vector in block floating point: its entry, or lane, i is the sum of digits[j][i] * 2^(24 (top - j)). Digits are signed
 * and at most 2^23 in size, so there is no separate sign. Neither the first nor the last array is all zeros.
 */
record DigitRow(int bits, int width, int top, double[][] digits) implements Kernel.Row<BinaryFloat> {
    static final int DIGIT = 24;

    private static final long MASK = (1 << DIGIT) - 1;
    private static final long HALF = 1 << (DIGIT - 1);

    /** The digits that a precision needs, since the first may hold a single bit. */
    static int length(int bits) {
        return bits / DIGIT + 1;
    }

    /** Keeps the leading columns, whose carries are done. Cutting off signed digits rounds to nearest. */
    static DigitRow trimmed(int bits, int width, int top, double[][] columns) {
        int first = 0;
        while (first < columns.length && isZero(columns[first])) {
            first++;
        }
        int end = Math.min(columns.length, first + length(bits));
        while (end > first && isZero(columns[end - 1])) {
            end--;
        }
        return new DigitRow(bits, width, top - first, Arrays.copyOfRange(columns, first, end));
    }

    private static boolean isZero(double[] column) {
        for (double digit : column) {
            if (digit != 0) {
                return false;
            }
        }
        return true;
    }

    static DigitRow of(int bits, BinaryFloat[] values) {
        int top = Integer.MIN_VALUE;
        for (BinaryFloat x : values) {
            top = x.sign == 0 ? top : Math.max(top, Math.floorDiv(x.top(), DIGIT) + 1);
        }
        double[][] columns = columns(top == Integer.MIN_VALUE ? 0 : length(bits) + 2, values.length);
        for (int lane = 0; lane < values.length; lane++) {
            if (values[lane].sign != 0) {
                spread(values[lane], top, columns, lane);
            }
        }
        return trimmed(bits, values.length, top, columns);
    }

    /** One allocation each, which HotSpot inlines, unlike that of an array of two dimensions. */
    static double[][] columns(int count, int width) {
        double[][] columns = new double[count][];
        for (int j = 0; j < count; j++) {
            columns[j] = new double[width];
        }
        return columns;
    }

    private static void spread(BinaryFloat x, int top, double[][] columns, int lane) {
        long carry = 0;
        for (int j = columns.length - 1; j >= 0; j--) {
            int limb = x.exponent - ((top - j) >> 1);
            long digit =
                    limb < 0 || limb >= x.length ? 0 : (x.limbs[x.start + limb] >> (DIGIT * ((top - j) & 1))) & MASK;
            digit = x.sign * digit + carry;
            carry = (digit + HALF) >> DIGIT;
            columns[j][lane] = (double) (digit - (carry << DIGIT));
        }
    }

    boolean isZero() {
        return digits.length == 0;
    }

    /** Every lane is below 2 to this power, and one is at least an eighth of that. The row must not be zero. */
    int size() {
        double largest = 0;
        for (double digit : digits[0]) {
            largest = Math.max(largest, Math.abs(digit));
        }
        return DIGIT * top + Math.getExponent(largest) + 1;
    }

    /** Every lane is a multiple of 2 to this power. */
    int unit() {
        return DIGIT * (top - digits.length + 1);
    }

    @Override
    public BinaryFloat[] values() {
        BinaryFloat[] values = new BinaryFloat[width];
        for (int lane = 0; lane < width; lane++) {
            values[lane] = isZero() ? BinaryFloat.ZERO : value(lane);
        }
        return values;
    }

    private BinaryFloat value(int lane) {
        int exponent = (top >> 1) + 1;
        long[] limbs = new long[digits.length / 2 + 2];
        for (int j = 0; j < digits.length; j++) {
            limbs[exponent - ((top - j) >> 1)] += (long) digits[j][lane] << (DIGIT * ((top - j) & 1));
        }
        return BinaryFloat.of(limbs, exponent, bits);
    }
}
