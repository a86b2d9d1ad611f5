package org.lindstedt.field.binary;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;

/**
 * Table-driven argument reduction, for the functions that an orbit needs at thousands of points. big-math gives each at
 * the nearest multiple of 1/2, once, and an addition theorem with a short Taylor sum gives the rest.
 */
final class ArgumentReduction<T> {
    /** Beyond this size an argument goes to big-math whole. */
    private static final double REACH = 200;

    private final Field<T> wide;
    private final Map<String, T> table = new ConcurrentHashMap<>();
    /** 1 / n!, for as long as (1/4)^n / n! matters. */
    private final List<T> coefficients = new ArrayList<>();

    /** The field must have guard digits. */
    ArgumentReduction(Field<T> wide) {
        this.wide = wide;
        T coefficient = wide.one();
        while (wide.log2Abs(coefficient) - 2.0 * coefficients.size() > -wide.digits() * Decimals.LOG2_10 - 4) {
            coefficients.add(coefficient);
            coefficient = wide.divide(coefficient, wide.valueOf(coefficients.size()));
        }
    }

    /** f(x) with guard digits, unless it is of another kind or so near a zero that they would not do. */
    Optional<T> apply(Elementary f, T x) {
        if (Math.abs(wide.doubleValue(x)) > REACH) {
            return Optional.empty();
        }
        return switch (f) {
            case EXP -> Optional.of(exp(x));
            case SIN, COS -> Optional.of(circular(f, x)).filter(y -> wide.log2Abs(y) > -8 || wide.log2Abs(x) < -3);
            case TANH ->
                Optional.of(x).filter(y -> wide.log2Abs(y) > -10).map(y -> {
                    T square = exp(wide.add(y, y));
                    return wide.divide(wide.subtract(square, wide.one()), wide.add(square, wide.one()));
                });
            default -> Optional.empty();
        };
    }

    private int nearest(T x) {
        return (int) Math.rint(2 * wide.doubleValue(x));
    }

    private T rest(T x) {
        return wide.subtract(x, wide.approximate(nearest(x) / 2.0));
    }

    private T tabulated(Elementary f, int halves) {
        return table.computeIfAbsent(
                f.name() + halves,
                key -> wide.valueOf(Decimals.apply(f, BigDecimal.valueOf(5L * halves, 1), wide.digits())));
    }

    private T exp(T x) {
        return wide.multiply(tabulated(Elementary.EXP, nearest(x)), taylor(rest(x), 0, 1));
    }

    private T circular(Elementary f, T x) {
        T rest = rest(x);
        T square = wide.negate(wide.multiply(rest, rest));
        T slope = f == Elementary.SIN
                ? tabulated(Elementary.COS, nearest(x))
                : wide.negate(tabulated(Elementary.SIN, nearest(x)));
        return wide.add(
                wide.multiply(tabulated(f, nearest(x)), taylor(square, 0, 2)),
                wide.multiply(slope, wide.multiply(rest, taylor(square, 1, 2))));
    }

    /** The sum of x^j / (first + step j)!. */
    private T taylor(T x, int first, int step) {
        T sum = wide.zero();
        for (int n = first + (coefficients.size() - 1 - first) / step * step; n >= 0; n -= step) {
            sum = wide.add(wide.multiply(sum, x), coefficients.get(n));
        }
        return sum;
    }
}
