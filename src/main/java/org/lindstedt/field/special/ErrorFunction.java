package org.lindstedt.field.special;

import java.math.BigDecimal;
import java.math.MathContext;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.binary.DecimalFunctions;

/** erf and its complement erfc = 1 - erf, each to a relative accuracy. */
public final class ErrorFunction {
    /** The most units in the last place by which a value in doubles is wrong. */
    public static final int ULPS = 12;

    private static final int GUARD = 8;

    /** erf(x) = 2 x exp(-x^2) / sqrt(pi) times this at x^2. No term is negative. */
    private static final Hypergeometric SERIES = new Hypergeometric(new double[0], new double[] {1.5});

    /** erfc(x) is exp(-x^2) / (x sqrt(pi)) times this at -1 / x^2, to within its least term, which is near exp(-x^2). */
    private static final Hypergeometric ASYMPTOTIC = new Hypergeometric(new double[] {0.5}, new double[0]);

    /** In doubles, the series serves below this, and the continued fraction above. */
    private static final double SMALL = 0.5;

    private static final double ROOT_OF_PI = 1.772453850905516;

    private ErrorFunction() {}

    public static BigDecimal erf(BigDecimal x, int digits) {
        MathContext context = new MathContext(digits);
        return isFar(x, digits)
                ? BigDecimal.valueOf(x.signum())
                : series(x, digits).round(context);
    }

    /** Below exp(-1e8) it underflows to zero. */
    public static BigDecimal erfc(BigDecimal x, int digits) {
        MathContext context = new MathContext(digits);
        if (x.signum() <= 0) {
            return BigDecimal.ONE.subtract(erf(x, digits + GUARD), context);
        } else if (!isFar(x, digits)) {
            int cancelled = (int) (x.doubleValue() * x.doubleValue() / Math.log(10));
            return BigDecimal.ONE.subtract(series(x, digits + cancelled), context);
        }
        MathContext wide = new MathContext(digits + GUARD);
        return gaussian(x, wide)
                .multiply(ASYMPTOTIC.sum(BigDecimal.ONE.negate().divide(x.multiply(x), wide), wide.getPrecision()))
                .divide(x, context);
    }

    /** Whether exp(-x^2) is lost beside 1. */
    private static boolean isFar(BigDecimal x, int digits) {
        return Math.abs(x.doubleValue()) > Math.sqrt((digits + 2 * GUARD) * Math.log(10));
    }

    private static BigDecimal series(BigDecimal x, int digits) {
        MathContext wide = new MathContext(digits + GUARD);
        return gaussian(x, wide).multiply(x.add(x)).multiply(SERIES.sum(x.multiply(x), wide.getPrecision()), wide);
    }

    /** exp(-x^2) / sqrt(pi). */
    private static BigDecimal gaussian(BigDecimal x, MathContext context) {
        int digits = context.getPrecision();
        return DecimalFunctions.apply(Elementary.EXP, x.multiply(x).negate(), digits)
                .divide(DecimalFunctions.apply(Elementary.SQRT, DecimalFunctions.pi(digits), digits), context);
    }

    public static double erf(double x) {
        if (Math.abs(x) >= SMALL) {
            return Math.copySign(1 - erfc(Math.abs(x)), x);
        }
        // Maclaurin's series, the sum of (-x^2)^k / (k! (2 k + 1)).
        double sum = 0;
        for (int k = 13; k >= 0; k--) {
            sum = 1.0 / (2 * k + 1) - x * x * sum / (k + 1);
        }
        return x * (2 * sum / ROOT_OF_PI);
    }

    public static double erfc(double x) {
        if (x < SMALL) {
            return 1 - erf(x);
        } else if (x > 28) {
            return 0;
        }
        // The even part of Laplace's continued fraction. Its error at depth k is near exp(-4 x sqrt(k)).
        double tail = 0;
        for (int k = 6 + (int) (110 / (x * x)); k > 0; k--) {
            tail = k * (k - 0.5) / (x * x + 2 * k + 0.5 - tail);
        }
        // The square of the leading bits is exact, so the exponential magnifies no rounding.
        double lead = (float) x;
        double gaussian = StrictMath.exp(-lead * lead) * StrictMath.exp((lead - x) * (lead + x));
        return gaussian * (x / (ROOT_OF_PI * (x * x + 0.5 - tail)));
    }
}
