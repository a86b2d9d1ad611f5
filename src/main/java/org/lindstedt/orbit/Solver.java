package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.error.MathematicsException.Reason;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Constant;
import org.lindstedt.orbit.Summation.Summed;
import org.lindstedt.result.Method;
import org.lindstedt.series.Expander;
import org.lindstedt.series.Recipe;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/** Gets cycles and their errors by each method, in a field with enough digits for a tolerance and a stretch of the branch. */
final class Solver<T> {
    static final int LEAST_ORDER = 20;
    /** Bits per order from which the terms of a series bound its tail. */
    private static final double FAST = 1;

    final Problem problem;
    final Field<T> field;
    final Corrector corrector;
    private final Request request;
    private final Defect<T> defect;
    private final Refiner<T> refiner;
    private final double floor;
    private final int digits;
    private final Map<Integer, Summation<T>> sums = new HashMap<>();

    /** For values of the parameter from the nearest to the furthest. */
    Solver(Problem problem, Field<T> kind, Request request, Constant nearest, Constant furthest) {
        this.problem = problem;
        this.request = request;
        double lost = cancellation(offset(nearest));
        this.digits = (int) Math.ceil((lost - request.goal()) / Decimals.LOG2_10) + 3;
        this.field = kind.withDigits(
                request.isBinding() && request.method() != Method.PADE
                        ? digits + 5
                        : Math.max(digits + 30, problem.series.digits()) + 12);
        this.floor = 1 + lost - field.digits() * Decimals.LOG2_10;
        this.corrector =
                new Corrector(problem, Math.max(Math.pow(2, offset(furthest)), 0.1 * problem.crossing.scale()));
        this.defect = new Defect<>(problem, field);
        this.refiner = new Refiner<>(problem, defect, field, corrector, floor);
    }

    /** The bits lost next to the Hopf point, where the equations are nearly singular and the cycle is small beside its mean. */
    private double cancellation(double offset) {
        double nearness = Math.max(
                0, Decimals.log2(Math.max(problem.crossing.scale(), Math.abs(problem.crossing.parameter()))) - offset);
        Terms<BigDecimal> terms = problem.series.terms();
        double amplitude = terms.order() < 2
                ? 0
                : (offset - Decimals.log2Abs(terms.parameter().get(2))) / 2;
        return nearness
                + Math.max(
                        nearness / 2,
                        Decimals.log2Abs(terms.equilibrium()
                                        .get(problem.reference)
                                        .get(0))
                                - amplitude);
    }

    /** log2 of the distance from the Hopf point, which may need more of its digits than the series has. */
    private double offset(Constant value) {
        BigDecimal hopf = problem.series.hopf().value();
        for (int known = problem.series.digits(); known < 250; known = 2 * known + 10) {
            Field<BigDecimal> decimals = Fields.bigDecimal(known + 10);
            if (known > problem.series.digits()) {
                Recipe recipe = problem.series.recipe();
                hopf = Expander.of(recipe.with(recipe.gauge(), known, Fields.binary(1)), problem.crossing)
                        .extendTo(2, j -> {})
                        .hopf()
                        .value();
            }
            double offset = Decimals.log2Abs(value.valueIn(decimals).subtract(hopf));
            if (offset > Decimals.log2Abs(hopf) - (known - 3) * Decimals.LOG2_10 && offset > -800) {
                return offset;
            }
        }
        throw new MathematicsException(
                Reason.NO_CYCLE,
                "no cycle at " + problem.name(value.doubleValue()) + ", which is the Hopf point itself");
    }

    /** The series to at least that order, with enough digits: the one given if it will do. */
    synchronized Summation<T> series(int order) {
        SeriesData given = problem.series;
        return sums.computeIfAbsent(Math.max(order, given.order()), n -> {
            // A Padé approximant loses digits in step with its order.
            int wanted = request.method() == Method.PADE ? digits + 15 + 3 * n / 4 : digits;
            SeriesData series = given;
            if (n > given.order() || given.digits() < wanted) {
                Recipe recipe = given.recipe().with(given.recipe().gauge(), Math.max(wanted, given.digits()), field);
                series = Expander.of(recipe, problem.crossing).extendTo(n, j -> {});
            }
            return new Summation<>(
                    problem,
                    series,
                    request.method() == Method.PADE ? field.withDigits(Math.max(field.digits(), wanted + 10)) : field);
        });
    }

    boolean startsToward(T value) {
        return series(LEAST_ORDER).startsToward(value);
    }

    /** The branch from where the series is still very good, to the value. */
    Continuation continuation(double value) {
        Summation<T> series = series(LEAST_ORDER);
        double epsilon = Math.pow(2, Math.min(series.radius(), 600) - 2);
        Profile seed = null;
        for (int i = 0; i < 400 && seed == null; i++, epsilon /= 2) {
            seed = seed(series, epsilon)
                    .filter(s -> (s.parameter() - value) * (problem.crossing.parameter() - value) > 0)
                    .orElse(null);
        }
        if (seed == null || series.leadingOrder() == 0) {
            throw new MathematicsException(
                    Reason.NO_CYCLE,
                    "no cycle at " + problem.name(value) + ": to order " + series.order()
                            + " the parameter stays at the Hopf point, "
                            + "so the cycles form a family there, as in a linear or conservative system");
        }
        List<Profile> seeds = List.of(seed(series, 1.8 * epsilon).orElseThrow(), seed);
        return new Continuation(problem, corrector, seeds, value, series.startsToward(field.approximate(value)));
    }

    private Optional<Profile> seed(Summation<T> series, double epsilon) {
        try {
            return Optional.of(
                    trimmed(series.atEpsilon(field.approximate(epsilon)).profile(), 1e-8));
        } catch (MathematicsException e) {
            return Optional.empty(); // the equilibrium does not go that far
        }
    }

    private Profile trimmed(Profile profile, double tail) {
        int harmonics = 6;
        while (harmonics < profile.harmonics() && profile.resized(harmonics).tail(problem.units(profile)) > tail) {
            harmonics++;
        }
        return profile.resized(Profile.gridded(harmonics));
    }

    /** A guess at the first cycle of the branch with that value. */
    private Profile guess(T value) {
        Summation<T> series = series(LEAST_ORDER);
        return series.at(value, series.order(), Method.SERIES)
                .filter(sum -> field.log2Abs(sum.epsilon()) < series.radius() - 1.5)
                .map(sum -> trimmed(sum.cycle().profile(), 1e-8))
                .orElseGet(() -> {
                    Continuation branch = continuation(field.doubleValue(value));
                    return branch.between(branch.nodes().size() - 2, field.doubleValue(value));
                });
    }

    /** The cycle by the method asked for. A guess, if there is one, says which cycle of that value is meant. */
    Estimate<T> solve(T value, @Nullable Profile guess) {
        Estimate<T> estimate = switch (request.method()) {
            case AUTO ->
                (guess == null ? converged(value, request.goal()) : Optional.<Estimate<T>>empty())
                        .orElseGet(() -> refiner.refine(guess == null ? guess(value) : guess, value, request.goal()));
            case NEWTON -> refiner.refine(guess == null ? guess(value) : guess, value, request.goal());
            case SERIES, PADE -> summed(value);
        };
        if (request.isBinding() && request.method() != Method.SERIES && estimate.error() > request.goal()) {
            throw outOfReach(
                    value,
                    "the " + estimate.method() + " method got to a relative error of "
                            + figure(estimate.error() + request.log2Tolerance() - request.goal())
                            + (estimate.method() == Method.PADE
                                    ? " at order " + estimate.order() + "; try --method newton"
                                    : " with " + estimate.cycle().degree() + " harmonics"));
        }
        return estimate;
    }

    /** The digits that the tolerance asks for. */
    int digits() {
        return (int) Math.ceil(-request.log2Tolerance() / Decimals.LOG2_10) + 1;
    }

    /** The true cycle to about double precision, for its multipliers, even if the estimate is a rough one. */
    Profile accurate(Estimate<T> estimate) {
        Profile profile = estimate.cycle().profile();
        if (estimate.error() < -36) {
            return trimmed(profile, 1e-13);
        }
        T value = estimate.cycle().parameter();
        return (estimate.method() == Method.NEWTON ? Optional.<Estimate<T>>empty() : converged(value, -36))
                .orElseGet(
                        () -> refiner.refine(estimate.method() == Method.NEWTON ? profile : guess(value), value, -36))
                .cycle()
                .profile();
    }

    static String figure(double log2) {
        return Notation.of(Decimals.bound(log2));
    }

    MathematicsException outOfReach(T value, String why) {
        return new MathematicsException(
                Reason.ACCURACY,
                "the tolerance is out of reach at " + problem.name(field.doubleValue(value)) + ": " + why);
    }

    /** The whole series, if its terms fall so fast that the last of them bound the rest, and that meets the goal. */
    private Optional<Estimate<T>> converged(T value, double goal) {
        Summation<T> series = series(LEAST_ORDER);
        return series.at(value, series.order(), Method.SERIES)
                .filter(sum -> series.startsToward(value) && series.decay(sum.epsilon(), sum.order()) >= FAST)
                .flatMap(sum -> {
                    double rounding = floor + 3 + Math.max(0, field.digits() - series.digits()) * Decimals.LOG2_10;
                    double bound =
                            Cycle.log2Sum(series.effect(sum.epsilon(), sum.order() - 3, sum.order()) + 4, rounding);
                    return bound > goal ? Optional.empty() : Optional.of(bounded(sum, bound));
                })
                .filter(estimate -> estimate.error() <= goal);
    }

    private Estimate<T> bounded(Summed<T> sum, double bound) {
        double residual = residual(sum);
        double[] errors = Arrays.stream(problem.units(sum.cycle().profile()))
                .map(unit -> bound + Decimals.log2(unit))
                .toArray();
        for (int i = 0; i < errors.length; i++) {
            // A variable that starts to move only at a late order is not bounded by the reference's terms.
            errors[i] = Math.max(errors[i], sum.cycle().tail(i));
        }
        double error =
                Estimate.relative(bound, errors, problem.units(sum.cycle().profile()));
        return new Estimate<>(sum.cycle(), sum.method(), sum.order(), sum.epsilon(), residual, bound, errors, error);
    }

    double residual(Summed<T> sum) {
        try {
            return defect.residual(
                    sum.cycle(),
                    defect.at(sum.cycle(), Math.max(75, 3 * sum.cycle().degree())));
        } catch (ArithmeticException e) {
            return Double.POSITIVE_INFINITY; // a wild sum can leave the domain of the equations
        }
    }

    /** A sum, with its error measured against a better cycle. */
    Estimate<T> measured(Summed<T> sum, double residual, T value) {
        double goal = Math.max(floor + 4, Math.min(-20, residual - 10));
        Estimate<T> better = converged(value, Math.max(goal, -problem.series.digits() * Decimals.LOG2_10 + 20))
                .orElseGet(() -> refiner.refine(guess(value), value, goal));
        Estimate<T> estimate = Estimate.against(problem, sum, residual, better);
        // The period of a Padé sum is often far better than its profile, and shows that only against a finer cycle.
        return sum.method() == Method.PADE
                        && estimate.periodError() < better.periodError() + 3
                        && better.method() == Method.NEWTON
                ? Estimate.against(
                        problem,
                        sum,
                        residual,
                        refiner.refine(better.cycle().profile(), value, Math.max(floor + 4, 2 * goal)))
                : estimate;
    }

    private Estimate<T> summed(T value) {
        if (!startsToward(value)) {
            guess(value); // says on which side the cycles are, unless a fold brings them back
            throw new MathematicsException(
                    Reason.NO_CYCLE,
                    "the branch reaches " + problem.name(field.doubleValue(value))
                            + " only after a fold; try --method newton");
        }
        return new OrderSearch<>(this, request, value).find();
    }

    /** Whether the terms of a plain sum have stopped falling. Too few terms cannot tell. */
    boolean diverges(Estimate<T> sum) {
        return sum.method() == Method.SERIES
                && sum.order() >= 10
                && series(sum.order()).decay(sum.epsilon(), sum.order()) <= 0;
    }
}
