package org.lindstedt.field.binary;

import static org.lindstedt.field.binary.BinaryFloat.BITS;
import static org.lindstedt.field.binary.BinaryFloat.MASK;

/** Long multiplication and division, in columns of limbs whose carries are put off to the end. */
final class Limbs {
    /** How many limbs a column can add up before it must carry. */
    static final int HEADROOM = 1 << 14;

    private Limbs() {}

    /** Adds a b down to the last column. The low half of its leading limb product belongs to the column at the offset. */
    static void addProduct(long[] columns, int offset, BinaryFloat a, BinaryFloat b) {
        int rows = Math.min(a.length, columns.length - offset);
        for (int i = 0; i < rows; i++) {
            addMultiple(columns, offset + i, a.limbs[a.start + i] * a.sign * b.sign, b);
            carryAfter(i, columns);
        }
    }

    /** The same for a factor below 2^55 in size, and |b|. */
    private static void addMultiple(long[] columns, int offset, long factor, BinaryFloat b) {
        // With each factor shifted by 8 bits, the high word of the product is its high limb.
        long x = factor << 8;
        long[] y = b.limbs;
        int shift = offset - 1 - b.start;
        int end = b.start + Math.min(b.length, columns.length - offset);
        long low = 0;
        for (int j = b.start; j < end; j++) {
            long limb = y[j] << 8;
            columns[shift + j] += Math.multiplyHigh(x, limb) + low;
            low = (x * limb) >>> 16;
        }
        columns[shift + end] += low;
    }

    /** Each row adds two limbs to a column. */
    private static void carryAfter(int row, long[] columns) {
        if ((row + 1) % (HEADROOM / 4) == 0) {
            BinaryFloat.carry(columns, 1);
        }
    }

    /** The whole product, rounded to nearest. */
    static BinaryFloat product(BinaryFloat a, BinaryFloat b, int bits) {
        long[] columns = new long[a.length + b.length + 1];
        addProduct(columns, 2, a, b);
        return BinaryFloat.of(columns, a.exponent + b.exponent + 2, bits);
    }

    /**
     * a / b for b other than zero, right to 2^-40 units in the last place before it is rounded to nearest. Each limb of
     * the quotient is estimated in doubles, and may be negative. It leaves a remainder below 3/4 of the divisor, and the
     * next limb makes up for its error.
     */
    static BinaryFloat quotient(BinaryFloat a, BinaryFloat b, int bits) {
        long[] quotient = new long[bits / BITS + 5];
        long[] rest = new long[quotient.length + 3];
        System.arraycopy(a.limbs, a.start, rest, 1, Math.min(a.length, rest.length - 1));
        double divisor = b.leading();
        for (int i = 1; i < quotient.length; i++) {
            // The remainder is rest[i - 1] 2^48 + rest[i] + ..., and these two must not cancel in doubles.
            long units = rest[i] + (rest[i + 1] >> BITS);
            double leading = (double) (rest[i - 1] + (units >> BITS)) * 0x1p48
                    + (double) (units & MASK)
                    + (double) (rest[i + 1] & MASK) * 0x1p-48;
            long limb = (long) Math.rint(leading / divisor);
            quotient[i] = limb * a.sign * b.sign;
            addMultiple(rest, i, -limb, b);
            carryAfter(i, rest);
            // What is left fits in one column, so the bits that overflow here cancel.
            rest[i] += rest[i - 1] << BITS;
            rest[i - 1] = 0;
        }
        return BinaryFloat.of(quotient, a.exponent - b.exponent + 1, bits);
    }
}
