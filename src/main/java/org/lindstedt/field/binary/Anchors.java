package org.lindstedt.field.binary;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.decimal.Decimals;

/**
 * The functions that an orbit needs at thousands of points. big-math gives each at the nearest multiple of 1/2, once,
 * and an addition theorem with a short Taylor sum gives the rest.
 */
final class Anchors {
    /** Beyond this size an argument goes to big-math whole. */
    private static final double REACH = 200;

    private final BinaryField wide;
    private final Map<String, BinaryFloat> anchors = new ConcurrentHashMap<>();
    /** 1 / n!, for as long as (1/4)^n / n! matters. */
    private final List<BinaryFloat> coefficients = new ArrayList<>();

    Anchors(int digits) {
        this.wide = new BinaryField(digits + 5);
        BinaryFloat coefficient = wide.one();
        while (wide.log2Abs(coefficient) - 2.0 * coefficients.size() > -wide.digits() * Decimals.LOG2_10 - 4) {
            coefficients.add(coefficient);
            coefficient = wide.divide(coefficient, wide.valueOf(coefficients.size()));
        }
    }

    /** f(x) with guard digits, unless it is of another kind or so near a zero that they would not do. */
    Optional<BinaryFloat> apply(Elementary f, BinaryFloat x) {
        if (Math.abs(wide.doubleValue(x)) > REACH) {
            return Optional.empty();
        }
        return switch (f) {
            case EXP -> Optional.of(exp(x));
            case SIN, COS -> Optional.of(circular(f, x)).filter(y -> wide.log2Abs(y) > -8 || wide.log2Abs(x) < -3);
            case TANH ->
                Optional.of(x).filter(y -> wide.log2Abs(y) > -10).map(y -> {
                    BinaryFloat square = exp(wide.add(y, y));
                    return wide.divide(wide.subtract(square, wide.one()), wide.add(square, wide.one()));
                });
            default -> Optional.empty();
        };
    }

    private int nearest(BinaryFloat x) {
        return (int) Math.rint(2 * wide.doubleValue(x));
    }

    private BinaryFloat rest(BinaryFloat x) {
        return wide.subtract(x, wide.approximate(nearest(x) / 2.0));
    }

    private BinaryFloat anchor(Elementary f, int halves) {
        return anchors.computeIfAbsent(
                f.name() + halves,
                key -> wide.valueOf(Decimals.apply(f, BigDecimal.valueOf(5L * halves, 1), wide.digits())));
    }

    private BinaryFloat exp(BinaryFloat x) {
        return wide.multiply(anchor(Elementary.EXP, nearest(x)), taylor(rest(x), 0, 1));
    }

    private BinaryFloat circular(Elementary f, BinaryFloat x) {
        BinaryFloat rest = rest(x);
        BinaryFloat square = wide.multiply(rest, rest).negate();
        BinaryFloat slope = f == Elementary.SIN
                ? anchor(Elementary.COS, nearest(x))
                : anchor(Elementary.SIN, nearest(x)).negate();
        return wide.add(
                wide.multiply(anchor(f, nearest(x)), taylor(square, 0, 2)),
                wide.multiply(slope, wide.multiply(rest, taylor(square, 1, 2))));
    }

    /** The sum of x^j / (first + step j)!. */
    private BinaryFloat taylor(BinaryFloat x, int first, int step) {
        BinaryFloat sum = BinaryFloat.ZERO;
        for (int n = first + (coefficients.size() - 1 - first) / step * step; n >= 0; n -= step) {
            sum = wide.add(wide.multiply(sum, x), coefficients.get(n));
        }
        return sum;
    }
}
