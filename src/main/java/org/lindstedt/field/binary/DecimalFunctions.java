package org.lindstedt.field.binary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.special.ElementaryFunctions;

/** Pi and the elementary functions of decimals, computed in binary with the digits that rounding the argument costs. */
public final class DecimalFunctions {
    private static final int GUARD = 4;
    /** A power of ten beyond this is dealt with in decimals, as the binary range is smaller. */
    private static final int FAR = 1_000_000;

    private static final int MOST_FIELDS = 32;
    /** Those lately used, which keep their constants. */
    private static final Map<Integer, BinaryField> FIELDS = new ConcurrentHashMap<>();

    private DecimalFunctions() {}

    static BinaryField field(int digits) {
        if (FIELDS.size() > MOST_FIELDS) {
            FIELDS.clear();
        }
        return FIELDS.computeIfAbsent(new BinaryField(digits).digits(), BinaryField::new);
    }

    public static BigDecimal pi(int digits) {
        BinaryField field = field(digits + GUARD);
        return field.round(field.pi(), digits - 1);
    }

    /** f(x) to that many significant digits, within 0.51 units of the last. Below exp(-1e8) an exponential is zero. */
    public static BigDecimal apply(Elementary f, BigDecimal x, int digits) {
        boolean isFar = x.signum() != 0 && Math.abs(Decimals.exponent(x)) > FAR + digits;
        BigDecimal value = isFar ? far(f, x, digits + GUARD) : near(f, x, digits + GUARD);
        BigDecimal rounded = value.round(new MathContext(digits));
        // A short value, such as exp(0), sheds its zeros; in two steps, as BigDecimal strips them one at a time.
        BigDecimal leading = rounded.round(MathContext.DECIMAL64);
        return leading.compareTo(rounded) == 0 ? leading.stripTrailingZeros() : rounded;
    }

    private static BigDecimal near(Elementary f, BigDecimal x, int digits) {
        int extra = GUARD + magnified(f, x, BigDecimal.ONE);
        while (true) {
            BinaryField field = field(digits + extra);
            BigDecimal y = field.toBigDecimal(field.apply(f, field.valueOf(x)));
            int lost = magnified(f, x, y);
            if (lost <= extra) {
                return y;
            }
            extra += lost;
        }
    }

    /** log10 of the condition number |x f'(x) / y| of y = f(x), or at most 1 less. */
    private static int magnified(Elementary f, BigDecimal x, BigDecimal y) {
        int size = x.signum() == 0 ? -1 : Decimals.exponent(x);
        return switch (f) {
            case SQRT, ATAN, TANH -> 0;
            case EXP, SINH, COSH -> Math.max(0, Math.min(size, 8));
            case SIN, COS, TAN ->
                size < 0 ? 0 : Math.min(size, ElementaryFunctions.LONGEST_ANGLE) + Math.abs(Decimals.exponent(y)) + 1;
            case LN, ASIN, ACOS -> {
                BigDecimal offset =
                        Math.abs(size) > 1 ? BigDecimal.ONE : x.abs().subtract(BigDecimal.ONE);
                yield offset.signum() == 0 ? 0 : Math.max(0, -Decimals.exponent(offset));
            }
        };
    }

    /** With x = m 100^e. Apart from the logarithm and the root, a function is there as it is at zero or at infinity. */
    private static BigDecimal far(Elementary f, BigDecimal x, int digits) {
        int e = Decimals.exponent(x) / 2;
        BigDecimal m = x.scaleByPowerOfTen(-2 * e);
        if (f == Elementary.SQRT) {
            return near(f, m, digits).scaleByPowerOfTen(e);
        } else if (f == Elementary.LN) {
            return near(f, m, digits)
                    .add(
                            near(f, BigDecimal.valueOf(100), digits).multiply(BigDecimal.valueOf(e)),
                            new MathContext(digits));
        }
        BigDecimal limit = near(f, e < 0 ? BigDecimal.ZERO : m.scaleByPowerOfTen(FAR + digits), digits);
        // Each function that vanishes at zero has the slope 1 there.
        return e < 0 && limit.signum() == 0 ? x : limit;
    }
}
