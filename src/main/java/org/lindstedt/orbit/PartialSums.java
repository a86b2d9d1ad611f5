package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Constant;
import org.lindstedt.result.Method;
import org.lindstedt.series.SeriesData;

/** What the studies need to know of the sums of a series. */
public final class PartialSums<T> {
    private static final int SCAN = 64;

    private final Problem problem;
    private final Field<T> field;
    private final Summation<T> sums;

    private PartialSums(SeriesData series, Field<T> field) {
        this.problem = new Problem(series);
        this.field = field;
        this.sums = new Summation<>(problem, series, field);
    }

    public static PartialSums<?> of(SeriesData series) {
        return new PartialSums<>(series, series.field(series.digits() + 10));
    }

    /** The least and the greatest value of p, and the doubt of the one that is further from the Hopf point. */
    public record Reach(double low, double high, double doubt) {}

    /** For eps from 0 to the radius, by Padé approximants. */
    public Reach reach(double radius, double uncertainty) {
        UnaryOperator<T> whole = sums.offset(sums.order(), Method.PADE);
        UnaryOperator<T> shorter = sums.offset(Math.max(2, 2 * sums.order() / 3), Method.PADE);
        BiFunction<UnaryOperator<T>, Double, Double> at =
                (p, epsilon) -> field.doubleValue(p.apply(field.approximate(epsilon)));
        // A hair inside, since a pole may lie on the circle itself.
        double edge = radius * (1 - 1e-7);
        DoubleSummaryStatistics range = IntStream.rangeClosed(0, SCAN)
                .mapToDouble(i -> at.apply(whole, edge * i / SCAN))
                .summaryStatistics();
        double end = at.apply(whole, edge);
        double span = range.getMax() - range.getMin();
        double doubt =
                4 * Math.abs(end - at.apply(shorter, edge)) + Math.abs(end - at.apply(whole, edge - uncertainty));
        double hopf = problem.crossing.parameter();
        return new Reach(
                hopf + range.getMin(), hopf + range.getMax(), Math.max(1e-5 * span, Math.min(doubt, span / 20)));
    }

    /**
     * The order after which the terms stay below 2^goal, or null if they do not. Past the series they fall as the
     * radius says.
     */
    public @Nullable Integer orderFor(BigDecimal value, double goal, double radius) {
        T epsilon =
                sums.epsilon(field.valueOf(value), sums.order(), Method.PADE).orElse(null);
        double fall = epsilon == null ? 0 : Decimals.log2(radius) - field.log2Abs(epsilon);
        if (epsilon == null || fall <= 0) {
            return null;
        }
        // The tail is its first term over 1 - eps / radius.
        double wanted = goal + Decimals.log2(1 - Math.pow(2, -fall));
        int order = sums.order();
        double last = sums.effect(epsilon, order - 1, order);
        if (last > wanted) {
            return order + (int) Math.ceil((last - wanted) / fall);
        }
        while (order > 2 && sums.effect(epsilon, order, order) <= wanted) {
            order--;
        }
        return order;
    }

    /**
     * An eps up to which the explicit solution has a relative error below 2^goal. It is measured against the true cycle on
     * the way to what the last terms suggest, in steps that leave the functions of the model no room for a feature.
     */
    public double validEpsilon(double goal) {
        double suggested = suggestedEpsilon(goal);
        double end = suggested;
        double good = end / 4;
        double before = Double.POSITIVE_INFINITY;
        for (double error = error(good, goal);
                error > goal || !isShortStep(good / 1e3, good);
                error = error(good, goal)) {
            if (good < 1e-8 * end || (error > -2 && before > -2 && good < 1e-2 * end)) {
                throw Problem.inaccurate(
                        "at order " + sums.order() + " the sum is nowhere within " + Problem.figure(goal)
                                + " of the cycle, as when a variable has no term yet; raise the order in Lindstedt.expand");
            }
            before = error;
            good /= 4;
        }
        double step = good;
        for (int checks = 0; good < end && step > good / 100 && checks < 100; ) {
            double next = Math.min(end, good + step);
            if (!isShortStep(good, next)) {
                step /= 2;
            } else if (error(next, goal) <= goal) {
                good = next;
                step = end == suggested ? Math.min(2 * step, good / 2) : (end - good) / 2;
                checks++;
            } else {
                end = next;
                step = (next - good) / 2;
            }
        }
        return good;
    }

    private boolean isShortStep(double from, double to) {
        DoubleFunction<Profile> sum = epsilon ->
                sums.explicit(field.approximate(epsilon)).cycle().profile().withDegree(8);
        try {
            return new StepGuard(problem).isShortWay(sum.apply(from), sum.apply((from + to) / 2), sum.apply(to));
        } catch (ArithmeticException e) {
            return false;
        }
    }

    private double error(double epsilon, double goal) {
        try {
            Summation.Summed<T> sum = sums.explicit(field.approximate(epsilon));
            Constant value =
                    Constant.parse(field.toBigDecimal(sum.cycle().parameter()).toString());
            Request request = new Request(Method.AUTO, Decimals.bound(goal - 8), false, false, false);
            Estimate<T> truth = truth(request, value);
            return truth.measure(problem, sum, 0).error();
        } catch (MathematicsException | ArithmeticException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** The largest eps up to which p is monotonic and the last terms of the series stay below 2^goal. */
    private double suggestedEpsilon(double goal) {
        double largest = Math.pow(2, Math.min(sums.radius() + 1, 500));
        double low = largest * 1e-9;
        UnaryOperator<T> offset = sums.offset(sums.order(), Method.SERIES);
        while (low < largest) {
            T next = field.approximate(1.01 * low);
            T here = offset.apply(field.approximate(low));
            // A short series has nothing to judge by but its own last terms, which are larger than those left out.
            if (sums.effect(next, Math.max(3, sums.order() - 3), sums.order()) > goal
                    || (sums.order() < 4 && 3 * (field.log2Abs(next) - sums.radius()) > goal)
                    || field.signum(field.subtract(offset.apply(next), here)) != field.signum(here)) {
                break;
            }
            low *= 1.01;
        }
        return low;
    }

    /** The true cycle at a value, to measure sums against. */
    public Target against(BigDecimal value) {
        Constant constant = Constant.parse(value.toString());
        Request request = new Request(Method.NEWTON, new BigDecimal("1e-30"), true, false, false);
        return new Target(field.valueOf(value), Orbits.guarded(() -> truth(request, constant)));
    }

    private Estimate<T> truth(Request request, Constant value) {
        return Orbits.solve(new Solver<>(problem, field, request, value), value::valueIn, null)
                .inHarmonics();
    }

    /** A true cycle. */
    public final class Target {
        private final T value;
        private final Estimate<T> truth;

        private Target(T value, Estimate<T> truth) {
            this.value = value;
            this.truth = truth;
        }

        /** The relative error of a sum, or NaN if there is no such sum. */
        public double error(int order, Method method) {
            return sums.at(value, order, method)
                    .map(sum -> Math.pow(2, truth.measure(problem, sum, 0).error()))
                    .orElse(Double.NaN);
        }

        /** The reference variable over one period. */
        public double[] wave(int samples) {
            return wave(truth.cycle(), samples);
        }

        /** The same for a partial sum, or nothing if there is none. */
        public double[] wave(int order, int samples) {
            return sums.at(value, order, Method.SERIES)
                    .map(sum -> wave(sum.cycle(), samples))
                    .orElse(new double[0]);
        }

        private double[] wave(Cycle<T> cycle, int samples) {
            Profile profile =
                    problem.unshifted(cycle).aligned(problem.reference).profile();
            return Doubles.of(samples + 1, n -> profile.value(problem.reference, 2 * Math.PI * n / samples, 0));
        }
    }
}
