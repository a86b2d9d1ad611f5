package org.lindstedt.field.binary;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The number sign * sum of limbs[start + i] * 2^(48 (exponent - i)) over i &lt; length. A limb is a digit in base 2^48,
 * and the first and last are not zero. The exponent counts whole limbs, so that sums need no shifts, and 48 bits leave
 * room in a long to add thousands of products before carrying.
 */
public final class BinaryFloat {
    static final int BITS = 48;
    static final long MASK = (1L << BITS) - 1;
    static final BinaryFloat ZERO = new BinaryFloat(0, 0, new long[0], 0, 0);

    final int sign;
    final int exponent;
    final long[] limbs;
    final int start;
    final int length;

    private BinaryFloat(int sign, int exponent, long[] limbs, int start, int length) {
        this.sign = sign;
        this.exponent = exponent;
        this.limbs = limbs;
        this.start = start;
        this.length = length;
    }

    /**
     * The sum of columns[i] * 2^(48 (exponent - i)), rounded to nearest at that many bits. The columns may be any longs
     * whose sum leaves the first one room for the carries. The array is taken over.
     */
    static BinaryFloat of(long[] columns, int exponent, int bits) {
        int sign = 1;
        if (carry(columns, 1) < 0) {
            sign = -1;
            carry(columns, -1);
        }
        int first = 0;
        while (first < columns.length && columns[first] == 0) {
            first++;
        }
        if (first == columns.length) {
            return ZERO;
        }
        int below = bits - (Long.SIZE - Long.numberOfLeadingZeros(columns[first]));
        int last = first + (below + BITS) / BITS; // the column of the first bit that is dropped
        if (last < columns.length) {
            int dropped = (last - first) * BITS - below;
            columns[last] = ((columns[last] >> (dropped - 1)) + 1) >> 1 << dropped;
            for (int i = last; columns[i] > MASK; i--) {
                columns[i] &= MASK;
                columns[i - 1]++;
                first = Math.min(first, i - 1);
            }
        } else {
            last = columns.length - 1;
        }
        while (columns[last] == 0) {
            last--;
        }
        if (Math.abs(exponent) > 1 << 22) {
            throw new ArithmeticException("the exponent is out of range");
        }
        return new BinaryFloat(sign, exponent - first, columns, first, last - first + 1);
    }

    /** Multiplies by the sign, brings every column but the first into 0 ... 2^48 - 1, and returns the first. */
    static long carry(long[] columns, int sign) {
        long carry = 0;
        for (int i = columns.length - 1; i > 0; i--) {
            long sum = sign * columns[i] + carry;
            columns[i] = sum & MASK;
            carry = sum >> BITS;
        }
        columns[0] = sign * columns[0] + carry;
        return columns[0];
    }

    /** The number integer * 2^(48 exponent), rounded. */
    static BinaryFloat of(BigInteger integer, int exponent, int bits) {
        byte[] bytes = integer.abs().toByteArray();
        long[] columns = new long[(bytes.length + 5) / 6 + 1];
        for (int column = columns.length - 1, end = bytes.length; end > 0; column--, end -= 6) {
            long limb = 0;
            for (int i = Math.max(0, end - 6); i < end; i++) {
                limb = limb << 8 | (bytes[i] & 0xFF);
            }
            columns[column] = limb;
        }
        BinaryFloat size = of(columns, exponent + columns.length - 1, bits);
        return integer.signum() < 0 ? size.negate() : size;
    }

    /** The number value * 2^shift, rounded. */
    static BinaryFloat of(double value, int shift, int bits) {
        if (value == 0) {
            return ZERO;
        }
        int low = Math.getExponent(value) - 52;
        long integer = (long) Math.scalb(value, -low);
        int offset = Math.floorMod(low + shift, BITS);
        long[] columns = {0, 0, integer >> (BITS - offset), (integer << offset) & MASK};
        return of(columns, Math.floorDiv(low + shift, BITS) + 3, bits);
    }

    /** The integer with these limbs. */
    static BigInteger integer(int sign, long[] limbs, int start, int length) {
        byte[] bytes = new byte[6 * length];
        for (int i = 0, at = 0; i < length; i++, at += 6) {
            long limb = limbs[start + i];
            bytes[at] = (byte) (limb >> 40);
            bytes[at + 1] = (byte) (limb >> 32);
            bytes[at + 2] = (byte) (limb >> 24);
            bytes[at + 3] = (byte) (limb >> 16);
            bytes[at + 4] = (byte) (limb >> 8);
            bytes[at + 5] = (byte) limb;
        }
        return new BigInteger(sign, bytes);
    }

    /** The size over 2^(48 exponent). */
    double leading() {
        return (double) limbs[start]
                + (length > 1 ? (double) limbs[start + 1] * 0x1p-48 : 0)
                + (length > 2 ? (double) limbs[start + 2] * 0x1p-96 : 0);
    }

    BinaryFloat negate() {
        return sign == 0 ? this : new BinaryFloat(-sign, exponent, limbs, start, length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BinaryFloat b
                && sign == b.sign
                && exponent == b.exponent
                && Arrays.equals(limbs, start, start + length, b.limbs, b.start, b.start + b.length);
    }

    @Override
    public int hashCode() {
        return sign == 0 ? 0 : sign * (31 * exponent + Double.hashCode(leading()));
    }

    @Override
    public String toString() {
        MathContext context = new MathContext(15 * length + 4);
        BigDecimal unit = BigDecimal.valueOf(2).pow(BITS * (exponent - length + 1), context);
        return new BigDecimal(integer(sign, limbs, start, length))
                .multiply(unit, context)
                .toString();
    }

    /** The position of the leading bit. */
    int top() {
        return BITS * exponent + Long.SIZE - 1 - Long.numberOfLeadingZeros(limbs[start]);
    }
}
