package org.lindstedt.field.binary;

import static org.lindstedt.field.binary.BinaryFloat.BITS;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.field.decimal.Decimals;

/** Conversion to and from decimals, by one product with a power of ten that is kept for the next number. */
final class DecimalConversion {
    /** Repeated squaring loses up to 33 of these bits. */
    private static final int GUARD = 2 * BITS;

    private static final BinaryFloat ONE = BinaryFloat.of(1.0, 0, BITS);
    private static final BinaryFloat TEN = BinaryFloat.of(10.0, 0, BITS);

    /** The key holds the exponent and the precision. */
    private final Map<Long, BinaryFloat> powers = new ConcurrentHashMap<>();

    /** The error is at most 1/2 + 2^-60 units in the last place, so a value that fits is kept exactly. */
    BinaryFloat toBinary(BigDecimal value, int bits) {
        return value.signum() == 0
                ? BinaryFloat.ZERO
                : Limbs.product(
                        BinaryFloat.of(value.unscaledValue(), 0, bits + GUARD), powerOfTen(-value.scale(), bits), bits);
    }

    /** The nearest multiple of 10^-scale. A tie, or what is within 2^-47 units of one, goes away from zero. */
    BigDecimal toDecimal(BinaryFloat a, int scale) {
        double size = a.sign == 0 ? Double.NEGATIVE_INFINITY : a.top() + 1 + scale * Decimals.LOG2_10;
        if (size < -2) {
            return BigDecimal.ZERO;
        }
        BinaryFloat power = powerOfTen(scale, (int) size + 2);
        int units = Math.max(a.exponent + power.exponent + 2, 1);
        long[] columns = new long[units + 4];
        Limbs.addProduct(columns, units - a.exponent - power.exponent, a.sign < 0 ? a.negate() : a, power);
        columns[units + 1] += (1L << (BITS - 1)) + 1;
        BinaryFloat.carry(columns, 1);
        BigInteger integer = BinaryFloat.integer(a.sign, columns, 0, units + 1);
        return integer.signum() == 0 ? BigDecimal.ZERO : new BigDecimal(integer, scale);
    }

    /** 10^exponent, with a relative error below 2^-(bits + 60). */
    private BinaryFloat powerOfTen(int exponent, int bits) {
        int precision = (bits / GUARD + 2) * GUARD;
        Long key = ((long) precision << Integer.SIZE) + exponent;
        BinaryFloat power = powers.get(key);
        if (power == null) {
            power = raise(Math.abs((long) exponent), precision);
            power = exponent < 0 ? Limbs.quotient(ONE, power, precision) : power;
            powers.put(key, power);
        }
        return power;
    }

    private static BinaryFloat raise(long exponent, int bits) {
        BinaryFloat power = ONE;
        for (long bit = Long.highestOneBit(exponent); bit > 0; bit >>= 1) {
            power = Limbs.product((exponent & bit) == 0 ? power : Limbs.product(TEN, power, bits), power, bits);
        }
        return power;
    }
}
