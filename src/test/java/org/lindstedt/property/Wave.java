package org.lindstedt.property;

import static org.lindstedt.property.Reals.DIGITS;

import ch.obermuhlner.math.big.BigComplex;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** The real part of the sum of c_k e^(i k theta), by k. */
record Wave(Map<Integer, BigComplex> harmonics) {
    static final Wave ZERO = new Wave(Map.of());
    private static final int SAMPLES = 4096;

    static Wave of(int k, BigComplex c) {
        return new Wave(Map.of(k, c));
    }

    /** This plus a multiple of another. */
    Wave plus(BigDecimal factor, Wave other) {
        Map<Integer, BigComplex> sum = new HashMap<>(harmonics);
        other.harmonics.forEach((k, c) -> sum.merge(k, c.multiply(factor, DIGITS), (a, b) -> a.add(b, DIGITS)));
        return new Wave(sum);
    }

    BigComplex harmonic(int k) {
        return harmonics.getOrDefault(k, BigComplex.ZERO);
    }

    BigDecimal mean() {
        return harmonic(0).re;
    }

    BigDecimal min() {
        return ZERO.plus(BigDecimal.ONE.negate(), this).max().negate();
    }

    /** The highest of all peaks. Each is bracketed by a fall of the slope through 0, and found by Newton's method. */
    BigDecimal max() {
        BigDecimal max = mean();
        double step = 2 * Math.PI / SAMPLES;
        for (int n = 0; n < SAMPLES; n++) {
            // The offset keeps the samples off the peaks of symmetric waves.
            double from = (n + 0.37) * step;
            if (slope(from) > 0 && slope((n + 1.37) * step) <= 0) {
                max = max.max(peak(from, from + step));
            }
        }
        return max;
    }

    private double slope(double theta) {
        double sum = 0;
        for (Map.Entry<Integer, BigComplex> term : harmonics.entrySet()) {
            int k = term.getKey();
            sum -= k
                    * (term.getValue().re.doubleValue() * Math.sin(k * theta)
                            + term.getValue().im.doubleValue() * Math.cos(k * theta));
        }
        return sum;
    }

    private BigDecimal peak(double from, double to) {
        double near = from;
        for (double step = (to - from) / 2; step > 1e-15; step /= 2) {
            near += slope(near + step) > 0 ? step : 0;
        }
        BigComplex point = Reals.turn(BigDecimal.valueOf(near));
        for (int i = 0; i < 3; i++) {
            BigDecimal step = Reals.over(derivative(1, point), derivative(2, point));
            point = point.multiply(Reals.turn(step.negate()), DIGITS);
        }
        return derivative(0, point);
    }

    /** At e^(i theta). */
    private BigDecimal derivative(int order, BigComplex point) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Map.Entry<Integer, BigComplex> term : harmonics.entrySet()) {
            BigComplex value = term.getValue();
            for (int i = 0; i < term.getKey(); i++) {
                value = value.multiply(point, DIGITS);
            }
            for (int i = 0; i < order; i++) {
                value = value.multiply(BigComplex.valueOf(0, term.getKey()), DIGITS);
            }
            sum = sum.add(value.re, DIGITS);
        }
        return sum;
    }
}
