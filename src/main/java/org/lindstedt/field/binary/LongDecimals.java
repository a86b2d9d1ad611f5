package org.lindstedt.field.binary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalInt;
import org.lindstedt.field.decimal.Decimals;

/**
 * Rounds and divides decimals, the long ones in binary: BigDecimal finds a power of ten anew for each of those, and its
 * long division is slow. The error is at most 1/2 + 10^-9 units in the last place.
 */
public final class LongDecimals {
    /** BigDecimal keeps the powers of ten up to about this. */
    private static final int LONG = 300;

    private LongDecimals() {}

    public static BigDecimal round(BigDecimal a, MathContext context) {
        OptionalInt scale = scale(a, BigDecimal.ONE, context);
        if (scale.isEmpty()) {
            return a.round(context);
        } else if ((long) a.scale() - scale.getAsInt() < LONG) {
            return a.setScale(Math.min(a.scale(), scale.getAsInt()), context.getRoundingMode());
        }
        BinaryField field = DecimalFunctions.field(context.getPrecision() + 10);
        return shifted(field, unscaled(field, a), a.scale(), scale.getAsInt());
    }

    public static BigDecimal divide(BigDecimal a, BigDecimal b, MathContext context) {
        OptionalInt scale = scale(a, b, context);
        // BigDecimal is quick to divide by a short number, and keeps an exact quotient short.
        if (scale.isEmpty() || b.unscaledValue().bitLength() < LONG) {
            return a.divide(b, context);
        }
        BinaryField field = DecimalFunctions.field(context.getPrecision() + 10);
        BinaryFloat ratio = field.divide(unscaled(field, a), unscaled(field, b));
        return shifted(field, ratio, Math.subtractExact(a.scale(), b.scale()), scale.getAsInt());
    }

    /** That of a / b with the context's digits, if they are many, and a / b is not so near a power of ten as to be in doubt. */
    private static OptionalInt scale(BigDecimal a, BigDecimal b, MathContext context) {
        if (context.getPrecision() < LONG) {
            return OptionalInt.empty();
        }
        double size = (Decimals.log2Abs(a) - Decimals.log2Abs(b)) / Decimals.LOG2_10;
        return Math.abs(size) < 1e8 && Math.abs(size - Math.rint(size)) > 1e-5
                ? OptionalInt.of(context.getPrecision() - 1 - (int) Math.floor(size))
                : OptionalInt.empty();
    }

    private static BinaryFloat unscaled(BinaryField field, BigDecimal a) {
        return field.valueOf(new BigDecimal(a.unscaledValue()));
    }

    /** x / 10^shift, rounded at that scale. */
    private static BigDecimal shifted(BinaryField field, BinaryFloat x, int shift, int scale) {
        return field.round(x, scale - shift).scaleByPowerOfTen(-shift);
    }
}
