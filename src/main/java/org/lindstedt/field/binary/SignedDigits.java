package org.lindstedt.field.binary;

import static org.lindstedt.field.digit.DigitRow.DIGIT;

import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.DigitSum;

/** Converts between the limbs of binary floats and the signed digits of a {@link DigitRow}. */
final class SignedDigits {
    private static final long MASK = (1 << DIGIT) - 1;
    private static final long HALF = 1 << (DIGIT - 1);

    private SignedDigits() {}

    static DigitRow row(int bits, Complex<BinaryFloat>[] values) {
        int top = Integer.MIN_VALUE;
        for (Complex<BinaryFloat> z : values) {
            top = Math.max(top, Math.max(top(z.re()), top(z.im())));
        }
        if (top == Integer.MIN_VALUE) {
            return DigitRow.zero(values.length);
        }
        double[][] columns = DigitRow.columns(DigitRow.length(bits) + 1, 2 * values.length);
        double[] digits = new double[columns.length];
        for (int part = 0; part < 2 * values.length; part++) {
            BinaryFloat x = part % 2 == 0 ? values[part / 2].re() : values[part / 2].im();
            if (x.sign != 0) {
                spread(x, top, digits);
                for (int j = 0; j < digits.length; j++) {
                    columns[j][part] = digits[j];
                }
            }
        }
        return DigitRow.rounded(bits, values.length, top, columns);
    }

    /** The place of the highest signed digit that a number can have. */
    private static int top(BinaryFloat x) {
        return x.sign == 0 ? Integer.MIN_VALUE : Math.floorDiv(x.top() + 2, DIGIT);
    }

    /** Fills an array with the signed digits of x from that place down. */
    private static void spread(BinaryFloat x, int top, double[] digits) {
        long carry = 0;
        for (int j = digits.length - 1; j >= 0; j--) {
            int limb = x.exponent - ((top - j) >> 1);
            long digit =
                    limb < 0 || limb >= x.length ? 0 : (x.limbs[x.start + limb] >> (DIGIT * ((top - j) & 1))) & MASK;
            digit = x.sign * digit + carry;
            carry = (digit + HALF) >> DIGIT;
            digits[j] = (double) (digit - (carry << DIGIT));
        }
    }

    /** One real or imaginary part. */
    static BinaryFloat part(DigitRow row, int index, int bits) {
        if (index >= 2 * row.extent()) {
            return BinaryFloat.ZERO;
        }
        int exponent = (row.top >> 1) + 1;
        long[] limbs = new long[row.digits.length / 2 + 2];
        for (int j = 0; j < row.digits.length; j++) {
            limbs[exponent - ((row.top - j) >> 1)] += (long) row.digits[j][index] << (DIGIT * ((row.top - j) & 1));
        }
        return BinaryFloat.of(limbs, exponent, bits);
    }

    /** Adds a multiple of a row to a sum. */
    static void addMultiple(DigitSum sum, int bits, BinaryFloat factor, DigitRow row) {
        if (factor.sign != 0) {
            double[] digits = new double[DigitRow.length(bits) + 1];
            spread(factor, top(factor), digits);
            sum.add(top(factor), digits, row);
        }
    }
}
