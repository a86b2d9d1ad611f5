package org.lindstedt.property;

import ch.obermuhlner.math.big.BigComplex;
import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.UnaryOperator;

/** The oracle's arithmetic, which shares nothing with the library's. */
final class Reals {
    /** A Padé sum of order 100 may be printed with over 100 digits. */
    static final MathContext DIGITS = new MathContext(180);

    static final BigDecimal TWO = BigDecimal.valueOf(2);
    static final BigDecimal TWO_PI = BigDecimalMath.pi(DIGITS).multiply(TWO);
    private static final BigDecimal LN_10 = BigDecimalMath.log(BigDecimal.TEN, DIGITS);

    private Reals() {}

    static BigDecimal times(BigDecimal a, BigDecimal b) {
        return a.multiply(b, DIGITS);
    }

    static BigDecimal over(BigDecimal a, BigDecimal b) {
        return a.divide(b, DIGITS);
    }

    static BigDecimal middle(BigDecimal a, BigDecimal b) {
        return over(a.add(b), TWO);
    }

    static BigDecimal distance(BigDecimal a, BigDecimal b) {
        return a.subtract(b, DIGITS).abs();
    }

    /** Whether x lies between the ends, in either order. */
    static boolean isBetween(BigDecimal x, BigDecimal a, BigDecimal b) {
        return x.compareTo(a) * x.compareTo(b) <= 0;
    }

    /** e^x = 10^n e^(x - n ln 10), and 0 for an x below -1e8. */
    static BigDecimal exp(BigDecimal x) {
        if (x.doubleValue() < -1e8) {
            return BigDecimal.ZERO;
        }
        BigDecimal n = x.divide(LN_10, 0, RoundingMode.HALF_EVEN);
        return BigDecimalMath.exp(x.subtract(n.multiply(LN_10), DIGITS), DIGITS).scaleByPowerOfTen(n.intValueExact());
    }

    static BigComplex exp(BigComplex z) {
        return turn(z.im).multiply(exp(z.re), DIGITS);
    }

    /** e^(i angle). */
    static BigComplex turn(BigDecimal angle) {
        BigDecimal turns = angle.divide(TWO_PI, 0, RoundingMode.HALF_EVEN);
        BigDecimal rest = angle.subtract(turns.multiply(TWO_PI), DIGITS);
        return rest.signum() == 0
                ? BigComplex.ONE
                : BigComplex.valueOf(BigDecimalMath.cos(rest, DIGITS), BigDecimalMath.sin(rest, DIGITS));
    }

    static BigDecimal modulus(BigComplex z) {
        return times(z.re, z.re).add(times(z.im, z.im), DIGITS).sqrt(DIGITS);
    }

    /** Where a monotone function takes a level between two points: by bisection to 25 digits, then by secants. */
    static BigDecimal solve(UnaryOperator<BigDecimal> f, BigDecimal level, BigDecimal from, BigDecimal to) {
        int side = f.apply(from).compareTo(level);
        if (side == 0 || f.apply(to).compareTo(level) == 0) {
            return side == 0 ? from : to;
        }
        BigDecimal near = from;
        BigDecimal far = to;
        for (int i = 0; i < 400 && distance(near, far).compareTo(far.abs().movePointLeft(25)) > 0; i++) {
            BigDecimal middle = middle(near, far);
            if (f.apply(middle).compareTo(level) == side) {
                near = middle;
            } else {
                far = middle;
            }
        }
        for (int i = 0; i < 8 && distance(near, far).compareTo(far.abs().movePointLeft(120)) > 0; i++) {
            BigDecimal value = f.apply(far);
            BigDecimal rise = value.subtract(f.apply(near));
            if (rise.signum() == 0) {
                break;
            }
            BigDecimal step = times(value.subtract(level), over(far.subtract(near), rise));
            near = far;
            far = far.subtract(step, DIGITS);
        }
        return far;
    }

    /** As a factor or a term of a model. */
    static String literal(BigDecimal x) {
        return x.signum() < 0 ? "(" + plain(x) + ")" : plain(x);
    }

    static String plain(BigDecimal x) {
        BigDecimal brief = x.stripTrailingZeros();
        return brief.scale() < 0 && brief.scale() > -5
                ? brief.toPlainString()
                : brief.toString().replace('E', 'e');
    }
}
