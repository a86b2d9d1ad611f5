package org.lindstedt.field.decimal;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.BiFunction;
import org.lindstedt.field.Elementary;

/** Rounding and elementary functions of decimals: big-math, guarded where it loses digits. */
public final class Decimals {
    /** Bits per decimal digit. */
    public static final double LOG2_10 = Math.log(10) / Math.log(2);

    private static final int GUARD = 8;
    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final BigDecimal LARGEST_EXPONENT = BigDecimal.valueOf(100_000_000);

    private Decimals() {}

    public static double log2(double x) {
        return Math.log(x) / Math.log(2);
    }

    /** log2(2^a + 2^b). */
    public static double log2Sum(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(a) || Double.isInfinite(b)
                ? larger
                : larger + log2(1 + Math.exp(-Math.log(2) * Math.abs(a - b)));
    }

    public static double log2Abs(BigDecimal a) {
        BigInteger unscaled = a.unscaledValue().abs();
        int shift = Math.max(0, unscaled.bitLength() - 62);
        return log2(unscaled.shiftRight(shift).doubleValue()) + shift - a.scale() * LOG2_10;
    }

    /** The e with 10^e &lt;= |a| &lt; 10^(e+1). */
    public static int exponent(BigDecimal a) {
        return a.precision() - a.scale() - 1;
    }

    /** The nearest multiple of 10^-scale. */
    public static BigDecimal round(BigDecimal a, int scale) {
        if (a.signum() == 0 || exponent(a) < -scale - 1) {
            return BigDecimal.ZERO;
        }
        return a.scale() <= scale ? a : a.setScale(scale, RoundingMode.HALF_EVEN);
    }

    public static BigDecimal pi(int digits) {
        return BigDecimalMath.pi(new MathContext(digits));
    }

    /** f(x), right to that many significant digits. Below exp(-1e8) an exponential underflows to zero. */
    public static BigDecimal apply(Elementary f, BigDecimal x, int digits) {
        MathContext wide = new MathContext(digits + GUARD);
        BigDecimal value = x.signum() == 0 || 2L * exponent(x) < -3L * wide.getPrecision()
                ? nearZero(f, x, wide)
                : evaluate(f, x, wide);
        return value.round(new MathContext(digits));
    }

    private static BigDecimal nearZero(Elementary f, BigDecimal x, MathContext mc) {
        return switch (f) {
            case SIN, TAN, ASIN, ATAN, SINH, TANH -> x;
            case EXP, COS, COSH -> BigDecimal.ONE.add(f == Elementary.EXP ? x : BigDecimal.ZERO, mc);
            case ACOS -> pi(mc.getPrecision()).divide(TWO).subtract(x, mc);
            case LN, SQRT -> evaluate(f, x, mc);
        };
    }

    private static BigDecimal evaluate(Elementary f, BigDecimal x, MathContext mc) {
        return switch (f) {
            case EXP -> exp(x, mc);
            case LN -> ln(x, mc);
            case SQRT -> x.sqrt(mc);
            case SIN -> sine(x, 0, mc);
            case COS -> sine(x, 1, mc);
            case TAN -> sine(x, 0, mc).divide(sine(x, 1, mc), mc);
            case ASIN -> TWO.multiply(atan(x.divide(BigDecimal.ONE.add(cosineOfArcsine(x, mc)), mc), mc));
            case ACOS ->
                x.signum() > 0
                        ? TWO.multiply(atan(cosineOfArcsine(x, mc).divide(BigDecimal.ONE.add(x), mc), mc))
                        : pi(mc.getPrecision()).divide(TWO).subtract(evaluate(Elementary.ASIN, x, mc));
            case ATAN -> atan(x, mc);
            case SINH, COSH, TANH -> hyperbolic(f, x, mc);
        };
    }

    private static BigDecimal exp(BigDecimal x, MathContext mc) {
        if (x.negate().compareTo(LARGEST_EXPONENT) > 0) {
            return BigDecimal.ZERO;
        } else if (x.compareTo(LARGEST_EXPONENT) > 0) {
            throw new ArithmeticException("the exponential is out of range");
        }
        // Halvings shorten big-math's Taylor sum; each squaring doubles the relative error.
        int halvings = (int) Math.max(0, log2Abs(x) + Math.sqrt(mc.getPrecision()));
        MathContext wide = new MathContext(mc.getPrecision() + halvings / 3 + 1);
        BigDecimal value = BigDecimalMath.exp(x.divide(TWO.pow(halvings), wide), wide);
        for (int i = 0; i < halvings; i++) {
            value = value.multiply(value, wide);
        }
        return value;
    }

    private static BigDecimal ln(BigDecimal x, MathContext mc) {
        if (x.signum() <= 0) {
            throw new ArithmeticException("the logarithm of a number that is not positive");
        }
        BigDecimal offset = x.subtract(BigDecimal.ONE, mc);
        if (offset.signum() == 0) {
            return BigDecimal.ZERO;
        }
        return BigDecimalMath.log(x, new MathContext(mc.getPrecision() + Math.max(0, -exponent(offset))));
    }

    /** sin(x + quarters pi/2), reduced with as many digits of pi as the cancellation takes. */
    private static BigDecimal sine(BigDecimal x, int quarters, MathContext mc) {
        if (exponent(x) > 1000) {
            throw new ArithmeticException("the angle is out of range");
        }
        for (int extra = 4; ; extra *= 2) {
            BigDecimal halfPi =
                    pi(mc.getPrecision() + Math.max(0, exponent(x)) + extra).divide(TWO);
            BigDecimal turns = x.divide(halfPi, 0, RoundingMode.HALF_EVEN);
            BigDecimal rest = x.subtract(turns.multiply(halfPi));
            if (turns.signum() == 0 || (rest.signum() != 0 && exponent(rest) > -extra)) {
                int quadrant = (turns.toBigInteger().intValue() + quarters) & 3;
                BigDecimal value = quadrant % 2 == 0
                        ? small(BigDecimalMath::sin, rest.round(mc), mc)
                        : BigDecimalMath.cos(rest.round(mc), mc);
                return quadrant < 2 ? value : value.negate();
            }
        }
    }

    private static BigDecimal cosineOfArcsine(BigDecimal x, MathContext mc) {
        return BigDecimal.ONE.subtract(x.multiply(x)).sqrt(mc);
    }

    /** Halves the angle until big-math's series is short. */
    private static BigDecimal atan(BigDecimal x, MathContext mc) {
        if (x.signum() == 0) {
            return x;
        }
        if (exponent(x) < -1) {
            return small(BigDecimalMath::atan, x, mc);
        }
        BigDecimal secant = BigDecimal.ONE.add(x.multiply(x), mc).sqrt(mc);
        return TWO.multiply(atan(x.divide(BigDecimal.ONE.add(secant, mc), mc), mc));
    }

    /** Gives an odd function more digits near zero, since big-math's error is absolute there. */
    private static BigDecimal small(BiFunction<BigDecimal, MathContext, BigDecimal> f, BigDecimal x, MathContext mc) {
        if (-2 * exponent(x) > mc.getPrecision() + 2) {
            return x;
        }
        return f.apply(x, new MathContext(mc.getPrecision() - Math.min(0, exponent(x))));
    }

    private static BigDecimal hyperbolic(Elementary f, BigDecimal x, MathContext mc) {
        if (f == Elementary.TANH && x.abs().doubleValue() > 2.0 * mc.getPrecision()) {
            return BigDecimal.valueOf(x.signum());
        }
        MathContext wide = new MathContext(mc.getPrecision() - Math.min(0, exponent(x)));
        BigDecimal up = exp(x, wide);
        BigDecimal down = up.signum() == 0 ? exp(x.negate(), wide) : BigDecimal.ONE.divide(up, wide);
        return (f == Elementary.COSH ? up.add(down, wide) : up.subtract(down, wide))
                .divide(f == Elementary.TANH ? up.add(down, wide) : TWO, mc);
    }

    /** The number of decimal places that leaves that many digits in a number of size 2^log2Size, or one fewer. */
    public static int places(double log2Size, int digits) {
        return digits - 1 - (int) Math.floor(log2Size / LOG2_10 + 1e-9);
    }

    /** The most decimal places that are right to one unit, after rounding a number whose error is 2^log2Error. */
    public static int placesWithin(double log2Error) {
        return (int) Math.floor(-(log2Error + 1) / LOG2_10);
    }

    /** The least power of ten that is not below 2^log2Size, give or take a part in a thousand; 0 for a size of 0. */
    public static BigDecimal powerOfTenAbove(double log2Size) {
        return log2Size == Double.NEGATIVE_INFINITY
                ? BigDecimal.ZERO
                : BigDecimal.ONE.scaleByPowerOfTen((int) Math.ceil(log2Size / LOG2_10 - 4e-4));
    }

    /** 2^log2Size with that many digits. */
    public static BigDecimal figure(double log2Size, int digits) {
        return power(log2Size, new MathContext(digits));
    }

    /** 2^log2Size, rounded up to two digits. */
    public static BigDecimal bound(double log2Size) {
        return power(log2Size, new MathContext(2, RoundingMode.UP));
    }

    private static BigDecimal power(double log2Size, MathContext rounding) {
        if (log2Size == Double.NEGATIVE_INFINITY) {
            return BigDecimal.ZERO;
        }
        double exponent = Math.min(log2Size, 1000) / LOG2_10;
        return new BigDecimal(Math.pow(10, exponent - Math.floor(exponent)), rounding)
                .scaleByPowerOfTen((int) Math.floor(exponent));
    }
}
