package org.lindstedt.study.convergence;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;

/** Estimates of the nearest singularity from the ratios of neighbouring coefficients. */
final class RatioTests<T> {
    private final Field<T> field;
    private final PowerSeries<T> c;
    private final int last;

    RatioTests(Field<T> field, PowerSeries<T> coefficients) {
        this.field = field;
        this.c = coefficients;
        this.last = c.order();
    }

    /**
     * Domb and Sykes's: for one real singularity (1 - z/z0)^a, the ratio c_n / c_(n-1) is (1 - (1 + a)/n + ...) / z0.
     * It is extrapolated in 1/n with the degree at which the result changes least.
     */
    Optional<Pole> dombSykes() {
        int span = Math.max(4, last / 3);
        if (last < 8
                || IntStream.rangeClosed(last - span, last)
                        .anyMatch(n -> field.signum(c.get(n)) * field.signum(c.get(n - 2)) <= 0)) {
            return Optional.empty();
        }
        IntFunction<T> ratio = n -> field.divide(c.get(n), c.get(n - 1));
        Pole best = null;
        for (int degree = 1; degree < Math.min(span - 2, 14); degree++) {
            Pole here = line(ratio, last, degree);
            Pole lower = line(ratio, last, degree + 1);
            Pole earlier = line(ratio, last - Math.min(span - degree, Math.max(2, last / 8)), degree);
            double doubt = 10 * Math.max(here.distance(lower), here.distance(earlier));
            if (best == null || doubt < best.doubt()) {
                double change = Math.max(
                        Math.abs(here.exponent() - lower.exponent()), Math.abs(here.exponent() - earlier.exponent()));
                best = new Pole(here.re(), 0, doubt, here.exponent(), 10 * change);
            }
        }
        return Optional.ofNullable(best).filter(pole -> pole.doubt() < 0.05);
    }

    /** From the polynomial in 1/n through the ratios that end at n. */
    private Pole line(IntFunction<T> ratio, int n, int degree) {
        T[][] powers = Vectors.zeros(field, degree + 1, degree + 1);
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; j <= degree; j++) {
                powers[i][j] = j == 0 ? field.one() : field.divide(powers[i][j - 1], field.valueOf((long) n - i));
            }
        }
        T[] fit = new Elimination<>(field, powers).solve(Vectors.of(field, degree + 1, i -> ratio.apply(n - i)));
        return new Pole(
                1 / field.doubleValue(fit[0]), 0, 0, -1 - field.doubleValue(fit[1]) / field.doubleValue(fit[0]), 0);
    }

    /**
     * Mercer and Roberts's, for a complex pair: b_n^2 = (c_(n+1) c_(n-1) - c_n^2) / (c_n c_(n-2) - c_(n-1)^2) behaves like
     * the square of the ratio above, but with a ripple, so lines are fitted to two stretches of it and compared.
     */
    Optional<Pole> mercerRoberts() {
        if (last < 14) {
            return Optional.empty();
        }
        return pair(last / 2, last - 1)
                .flatMap(wide -> pair(3 * last / 4, last - 1)
                        .map(late -> new Pole(
                                wide.re(),
                                wide.im(),
                                3 * wide.distance(late) + wide.doubt() + 2.0 / last / last,
                                wide.exponent(),
                                3 * Math.abs(wide.exponent() - late.exponent()) + wide.exponentDoubt() + 6.0 / last)))
                .filter(pole -> pole.doubt() < 0.05 && pole.im() > 0.02 * pole.modulus());
    }

    private Optional<Pole> pair(int from, int to) {
        double[] inverse =
                IntStream.rangeClosed(from, to).mapToDouble(n -> 1.0 / n).toArray();
        double[] sizes = new double[inverse.length];
        double[] cosines = new double[inverse.length];
        for (int n = from; n <= to; n++) {
            if (field.signum(minor(n)) * field.signum(minor(n - 1)) <= 0) {
                return Optional.empty();
            }
            T size = field.apply(Elementary.SQRT, field.divide(minor(n), minor(n - 1)));
            // The recurrence c_(n+1) = 2 b cos(angle) c_n - b^2 c_(n-1), solved without dividing by a small c_n.
            T twice = field.divide(
                    field.subtract(field.multiply(c.get(n + 1), c.get(n - 2)), field.multiply(c.get(n), c.get(n - 1))),
                    field.multiply(minor(n - 1), size));
            sizes[n - from] = field.doubleValue(size);
            cosines[n - from] = field.doubleValue(twice) / 2;
        }
        Line size = Line.through(inverse, sizes);
        double angle = Math.acos(
                Math.max(-1, Math.min(1, Arrays.stream(cosines).average().orElseThrow())));
        double scatter = 3 * size.scatter() / size.intercept();
        double b = size.intercept();
        return Optional.of(
                new Pole(Math.cos(angle) / b, Math.sin(angle) / b, scatter, -1 - size.slope() / b, scatter * to));
    }

    private T minor(int n) {
        return field.subtract(field.multiply(c.get(n + 1), c.get(n - 1)), field.multiply(c.get(n), c.get(n)));
    }

    /** A least-squares line, and the largest distance of a point from it. */
    private record Line(double intercept, double slope, double scatter) {
        static Line through(double[] x, double[] y) {
            double meanX = Arrays.stream(x).average().orElseThrow();
            double meanY = Arrays.stream(y).average().orElseThrow();
            double slope = Doubles.sum(x.length, i -> (x[i] - meanX) * (y[i] - meanY))
                    / Arrays.stream(x).map(v -> (v - meanX) * (v - meanX)).sum();
            double scatter = Doubles.max(x.length, i -> Math.abs(y[i] - meanY - slope * (x[i] - meanX)));
            return new Line(meanY - slope * meanX, slope, scatter);
        }
    }
}
