package org.lindstedt.field.special;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.binary.DecimalFunctions;
import org.lindstedt.field.decimal.Decimals;

/** The Bessel functions J_n of whole order, to a relative accuracy, which holds near their zeros too. */
public final class Bessel {
    /** The most units in the last place by which a value in doubles is wrong. */
    public static final int ULPS = 64;

    private static final int GUARD = 8;

    /** Beyond this order or argument, a recurrence in doubles would gather too many roundings. */
    private static final int SHORT = 16;

    private Bessel() {}

    /** log2 of a bound on |J_k(x)| for every k &gt;= n &gt;= 0, given log2 |x|: 1, or (|x|/2)^n / n! if that is less. */
    public static double log2Bound(int n, double log2X) {
        double bound = 0;
        for (int k = 1; k <= n; k++) {
            bound += log2X - Decimals.log2(2 * k);
        }
        return Math.min(0, bound);
    }

    public static BigDecimal j(int n, BigDecimal x, int digits) {
        if (n < 0 || x.signum() < 0) {
            BigDecimal value = j(Math.absExact(n), x.abs(), digits);
            return n % 2 != 0 && (n < 0) != (x.signum() < 0) ? value.negate() : value;
        } else if (x.signum() == 0) {
            return n == 0 ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        // J is a known factor times a sum of absolute accuracy. That is never zero at a decimal, by Siegel's theorem.
        for (int extra = GUARD; ; extra *= 2) {
            MathContext wide = new MathContext(digits + extra);
            boolean isFar = x.doubleValue() > n + 2.0 * wide.getPrecision();
            BigDecimal sum = isFar ? hankel(n, x, wide) : series(n, x, wide);
            if (sum.signum() != 0 && Decimals.exponent(sum) > 3 - extra) {
                return sum.multiply(isFar ? envelope(x, wide) : firstTerm(n, x, wide), new MathContext(digits));
            }
        }
    }

    /** The sum of (-x^2/4)^k n! / (k! (n + k)!). */
    private static BigDecimal series(int n, BigDecimal x, MathContext context) {
        return new Hypergeometric(new double[0], new double[] {1, n + 1.0})
                .sum(x.multiply(x).multiply(new BigDecimal("-0.25")), context.getPrecision());
    }

    /** (x/2)^n / n!. */
    private static BigDecimal firstTerm(int n, BigDecimal x, MathContext context) {
        BigInteger divisor = BigInteger.ONE;
        for (long k = 1; k <= n; k++) {
            divisor = divisor.multiply(BigInteger.valueOf(2 * k));
        }
        return x.pow(n, context).divide(new BigDecimal(divisor), context);
    }

    /** P cos(chi) - Q sin(chi), with chi = x - (2 n + 1) pi / 4. The least terms of P and Q are near exp(-2 x). */
    private static BigDecimal hankel(int n, BigDecimal x, MathContext context) {
        // The terms first grow to about exp(n^2 / 2 x), and that is less than 10^(n/4).
        int digits = context.getPrecision() + n / 4;
        MathContext wide = new MathContext(digits);
        BigDecimal z = BigDecimal.ONE.negate().divide(x.multiply(x), wide);
        BigDecimal p = hankelSeries(n, 0.25).sum(z, digits);
        BigDecimal q = hankelSeries(n, 0.75)
                .sum(z, digits)
                .multiply(BigDecimal.valueOf(4L * n * n - 1))
                .divide(x.multiply(BigDecimal.valueOf(8)), wide);
        BigDecimal chi = x.subtract(DecimalFunctions.pi(digits + 2).multiply(BigDecimal.valueOf((n % 4) / 2.0 + 0.25)));
        return p.multiply(DecimalFunctions.apply(Elementary.COS, chi, digits))
                .subtract(q.multiply(DecimalFunctions.apply(Elementary.SIN, chi, digits)), wide);
    }

    /** That of P for c = 1/4, and that of Q over its first term for c = 3/4. */
    private static Hypergeometric hankelSeries(int n, double c) {
        double half = n / 2.0;
        return new Hypergeometric(
                new double[] {c + half, c - half, c + 0.5 + half, c + 0.5 - half}, new double[] {1, 2 * c});
    }

    /** sqrt(2 / (pi x)). */
    private static BigDecimal envelope(BigDecimal x, MathContext context) {
        int digits = context.getPrecision();
        return DecimalFunctions.apply(
                Elementary.SQRT,
                BigDecimal.valueOf(2).divide(DecimalFunctions.pi(digits).multiply(x), context),
                digits);
    }

    /** In doubles where those keep their digits, and otherwise in decimals. */
    public static double j(int n, double x) {
        if (n >= 0 && n <= SHORT && Math.abs(x) <= SHORT) {
            double value = x * x <= 2 * (n + 1) ? series(n, x) : miller(n, x);
            if (Math.abs(x) < n + 1 || value * value * Math.abs(x) > 0.08) {
                return value;
            }
        }
        return j(n, new BigDecimal(x), 18).doubleValue();
    }

    /** For a first term that is twice the second or more. */
    private static double series(int n, double x) {
        double sum = 1;
        for (int k = 16; k > 0; k--) {
            sum = 1 - x * x * sum / (4 * k * (n + k));
        }
        for (int k = 1; k <= n; k++) {
            sum *= x / (2 * k);
        }
        return sum;
    }

    /** Miller's method: J_(k-1) = 2 k J_k / x - J_(k+1) from far above, scaled so that J_0 + 2 J_2 + 2 J_4 + ... is 1. */
    private static double miller(int n, double x) {
        double above = 0;
        double here = 1;
        double wanted = 0;
        double sum = 0;
        for (int k = 3 * SHORT + 2; k > 0; k--) {
            sum += k % 2 == 0 ? 2 * here : 0;
            double below = 2 * k * here / x - above;
            above = here;
            here = below;
            wanted = k - 1 == n ? here : wanted;
        }
        return wanted / (sum + here);
    }
}
