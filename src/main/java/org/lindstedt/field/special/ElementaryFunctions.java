package org.lindstedt.field.special;

import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;

/**
 * Pi and the elementary functions from the four operations, with a relative error below 10^-digits. That holds near
 * their zeros too, if the argument has no more than that many digits.
 *
 * <p>Two series, for exp(x) - 1 and 1 - cos(x), give the direct functions, and Newton's method their inverses. The
 * bounds below are relative errors, in units of the last place of the working field, which has 5 guard digits.
 */
public final class ElementaryFunctions<T> {
    /** Beyond this argument an exponential overflows, or underflows to zero. */
    public static final double LARGEST_EXPONENT = 1e8;

    /** An angle has no more digits than this before its point. */
    public static final int LONGEST_ANGLE = 1001;

    private static final int GUARD = 5;
    /** The bits of the guard digits that the size of an argument, or its cancellation, may use up. */
    private static final int SPARE_BITS = 7;
    /** The digits that one step of Newton's method gives from a guess in doubles. */
    private static final int FIRST_STEP = 16;

    private final Field<T> field;
    private final int digits;
    /** A series is summed at an argument below 2^-depth. */
    private final int depth;

    private final T two;
    private final T half;
    private final Map<Integer, ElementaryFunctions<T>> siblings = new ConcurrentHashMap<>();
    private @Nullable FactorialSeries<T> exponentialSeries;
    private @Nullable FactorialSeries<T> cosineSeries;
    private @Nullable T pi;
    /** Who asks for a cosine often asks next for the sine. */
    private volatile @Nullable Angle<T> latest;

    private record Angle<T>(T radians, T cos, T sin) {}

    /** The values are elements of a sibling of the field, with guard digits. */
    public ElementaryFunctions(Field<T> kind, int digits) {
        this.field = kind.withDigits(digits + GUARD);
        this.digits = digits;
        this.depth = (int) Math.cbrt(digits + GUARD);
        this.two = field.valueOf(2);
        this.half = field.approximate(0.5);
    }

    private ElementaryFunctions<T> at(int otherDigits) {
        return siblings.computeIfAbsent(otherDigits, d -> new ElementaryFunctions<>(field, d));
    }

    public T apply(Elementary f, T x) {
        return switch (f) {
            case EXP -> exp(x);
            case LN -> ln(x);
            case SQRT -> sqrt(x);
            case SIN -> angle(x).sin;
            case COS -> angle(x).cos;
            case TAN -> field.divide(angle(x).sin, angle(x).cos);
            case ASIN -> argument(otherLeg(x), x);
            case ACOS -> argument(x, otherLeg(x));
            case ATAN -> argument(field.one(), x);
            case SINH -> withSignOf(x, sinh(abs(x)));
            case COSH -> cosh(abs(x));
            case TANH -> withSignOf(x, tanh(abs(x)));
        };
    }

    public synchronized T pi() {
        if (pi == null) {
            pi = field.divide(sqrt(field.valueOf(10005)), new Chudnovsky<>(field).sum());
        }
        return pi;
    }

    /**
     * exp(x) - 1 for x &gt;= -1, at x / 2^h and then by e(2 x) = e(x) (e(x) + 2). The error is below (10 + 2 h) (1 + |x|)
     * units, so a large x takes more digits.
     */
    private T expm1(T x) {
        double size = field.log2Abs(x);
        if (size > SPARE_BITS && field.doubleValue(x) > LARGEST_EXPONENT) {
            throw new ArithmeticException("the exponential is out of range");
        }
        return (size > SPARE_BITS ? at(digits + 8) : this).expm1(x, halvings(size));
    }

    private T expm1(T x, int halvings) {
        T small = scaled(x, -halvings);
        T e = field.multiply(small, exponentialSeries().sum(small));
        for (int i = 0; i < halvings; i++) {
            e = field.multiply(e, field.add(e, two));
        }
        return e;
    }

    private synchronized FactorialSeries<T> exponentialSeries() {
        if (exponentialSeries == null) {
            exponentialSeries = new FactorialSeries<>(field, k -> k + 1, depth);
        }
        return exponentialSeries;
    }

    private T exp(T x) {
        if (field.signum(x) >= 0) {
            return field.add(field.one(), expm1(x));
        }
        return field.doubleValue(x) < -LARGEST_EXPONENT
                ? field.zero()
                : field.divide(field.one(), exp(field.negate(x)));
    }

    private T sinh(T size) {
        T e = expm1(size);
        return mean(e, field.divide(e, field.add(e, field.one())));
    }

    private T cosh(T size) {
        T up = exp(size);
        return mean(up, field.divide(field.one(), up));
    }

    private T tanh(T size) {
        if (field.doubleValue(size) > 2.0 * field.digits()) {
            return field.one();
        }
        T e = expm1(field.add(size, size));
        return field.divide(e, field.add(e, two));
    }

    /** The cosine and sine, from those of what is left of x beyond the nearest multiple of pi/2. */
    private Angle<T> angle(T x) {
        if (isNegligible(x)) {
            return new Angle<>(x, field.one(), x);
        }
        Angle<T> angle = latest;
        if (angle == null || !angle.radians.equals(x)) {
            Reduced<T> reduced = reduced(x);
            T versine = versine(reduced.rest);
            T cos = field.subtract(field.one(), versine);
            T sin = withSignOf(reduced.rest, sqrt(field.multiply(versine, field.subtract(two, versine))));
            angle = new Angle<>(x, cos, sin);
            for (int i = 0; i < reduced.quarters; i++) {
                angle = new Angle<>(x, field.negate(angle.sin), angle.cos);
            }
            latest = angle;
        }
        return angle;
    }

    /** The angle rest + quarters pi/2, up to whole turns, with |rest| &lt; 1. */
    private record Reduced<T>(T rest, int quarters) {}

    /** The digits double until they cover what cancels. That ends, as pi is irrational. The error is below 3000 units. */
    private Reduced<T> reduced(T x) {
        double size = field.log2Abs(x);
        if (size < 0) {
            return new Reduced<>(x, 0);
        } else if (size > LONGEST_ANGLE * Decimals.LOG2_10) {
            throw new ArithmeticException("the angle is out of range");
        }
        for (ElementaryFunctions<T> wide = this; ; wide = wide.at(2 * wide.digits + 20)) {
            double spare = SPARE_BITS + (wide.digits - digits) * Decimals.LOG2_10;
            if (size < spare) {
                Field<T> longer = wide.field;
                T quarter = longer.multiply(half, wide.pi());
                BigDecimal count = longer.round(longer.divide(x, quarter), 0);
                T rest = longer.subtract(x, longer.multiply(longer.valueOf(count), quarter));
                if (size - longer.log2Abs(rest) < spare) {
                    return new Reduced<>(rest, count.intValue() & 3);
                }
            }
        }
    }

    /** 1 - cos(x) for |x| &lt; 1, at x / 2^h and then by v(2 x) = 2 v(x) (2 - v(x)). The error is below 12 + 3 h units. */
    private T versine(T x) {
        int halvings = halvings(field.log2Abs(x));
        T small = scaled(x, -halvings);
        T square = field.multiply(small, small);
        T v = field.multiply(field.multiply(half, square), cosineSeries().sum(field.negate(square)));
        for (int i = 0; i < halvings; i++) {
            v = field.multiply(field.add(v, v), field.subtract(two, v));
        }
        return v;
    }

    private synchronized FactorialSeries<T> cosineSeries() {
        if (cosineSeries == null) {
            cosineSeries = new FactorialSeries<>(field, k -> (2L * k + 1) * (2L * k + 2), 2 * depth);
        }
        return cosineSeries;
    }

    private int halvings(double size) {
        return (int) Math.max(0, Math.ceil(size + depth));
    }

    /**
     * Newton's method from a guess with 13 right digits, each step with the digits that it can give. A step must turn a
     * relative error e into one below 10^8 e^2.
     */
    private T newton(T guess, BiFunction<ElementaryFunctions<T>, T, T> step) {
        return step.apply(
                this, digits <= FIRST_STEP ? guess : at(digits / 2 + 5).newton(guess, step));
    }

    /** Heron's step leaves e^2 / 2. */
    private T sqrt(T x) {
        if (field.signum(x) < 0) {
            throw new ArithmeticException("the square root of a negative number");
        } else if (field.isZero(x)) {
            return x;
        }
        int shift = (int) (field.log2Abs(x) / 2);
        T guess = scaled(field.approximate(Math.sqrt(field.doubleValue(scaled(x, -2 * shift)))), shift);
        return newton(guess, (f, y) -> f.mean(y, f.field.divide(x, y)));
    }

    /** The step y + (x - exp(y)) / exp(y) leaves |y| e^2 / 2. Near x = 1 the difference is taken without the ones. */
    private T ln(T x) {
        if (field.signum(x) <= 0) {
            throw new ArithmeticException("the logarithm of a number that is not positive");
        }
        double size = field.log2Abs(x);
        if (Math.abs(size) < 1) {
            T offset = field.subtract(x, field.one());
            T guess = isTiny(offset) ? offset : field.approximate(StrictMath.log1p(field.doubleValue(offset)));
            return newton(guess, (f, y) -> {
                T e = f.expm1(y);
                return f.corrected(y, f.field.subtract(offset, e), f.field.add(e, f.field.one()));
            });
        } else if (Math.abs(size) * Math.log(2) > LARGEST_EXPONENT / 2) {
            return field.multiply(two, ln(sqrt(x)));
        }
        return newton(field.approximate(size * Math.log(2)), (f, y) -> {
            T e = f.exp(y);
            return f.corrected(y, f.field.subtract(x, e), e);
        });
    }

    /** The angle of (x, y), where x = 1 or x^2 + y^2 = 1. A step adds the tangent of what is missing, and leaves e^3. */
    private T argument(T x, T y) {
        if (field.signum(x) > 0 && isNegligible(y)) {
            return field.divide(y, x);
        }
        T guess = field.signum(x) > 0 && isTiny(y)
                ? field.divide(y, x)
                : field.approximate(StrictMath.atan2(field.doubleValue(y), field.doubleValue(x)));
        return newton(guess, (f, radians) -> {
            Angle<T> a = f.angle(radians);
            Field<T> k = f.field;
            return f.corrected(
                    radians,
                    k.subtract(k.multiply(y, a.cos), k.multiply(x, a.sin)),
                    k.add(k.multiply(x, a.cos), k.multiply(y, a.sin)));
        });
    }

    /** sqrt(1 - x^2), in factors that lose nothing. */
    private T otherLeg(T x) {
        T square = field.multiply(field.subtract(field.one(), x), field.add(field.one(), x));
        if (field.signum(square) < 0) {
            throw new ArithmeticException("a sine or cosine lies between -1 and 1");
        }
        return sqrt(square);
    }

    private T corrected(T y, T residual, T slope) {
        return field.add(y, field.divide(residual, slope));
    }

    /** Whether x^2, which may be out of range, is lost beside 1. */
    private boolean isNegligible(T x) {
        return 2 * field.log2Abs(x) < -field.digits() * Decimals.LOG2_10;
    }

    /** The same in doubles. */
    private boolean isTiny(T x) {
        return field.log2Abs(x) < -60;
    }

    private T mean(T a, T b) {
        return field.multiply(half, field.add(a, b));
    }

    private T abs(T x) {
        return withSignOf(x, x);
    }

    private T withSignOf(T x, T size) {
        return field.signum(x) < 0 ? field.negate(size) : size;
    }

    /** x 2^exponent. */
    private T scaled(T x, int exponent) {
        if (Math.abs(exponent) > 1000) {
            T root = scaled(field.one(), exponent / 2);
            return scaled(field.multiply(root, field.multiply(root, x)), exponent % 2);
        }
        return exponent == 0 ? x : field.multiply(field.approximate(Math.scalb(1.0, exponent)), x);
    }
}
