package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.periodic.Extrema;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.algebra.periodic.Synthesis;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Constant;
import org.lindstedt.result.Method;
import org.lindstedt.result.Stability;
import org.lindstedt.series.SeriesData;

/** The orbit at one value of the parameter, with only its right digits. */
public final class Orbits {
    private Orbits() {}

    public static OrbitData at(SeriesData series, Request request, String value) {
        Constant constant = Constant.parse(value);
        return guarded(() -> at(new Solver<>(new Problem(series), series.field(1), request, constant), constant));
    }

    static <R> R guarded(Supplier<R> job) {
        try {
            return job.get();
        } catch (ArithmeticException e) {
            throw Problem.inaccurate("the orbit cannot be computed at this value: " + e.getMessage());
        }
    }

    /** The cycle by the method asked for. A guess, if there is one, says which cycle of that value is meant. */
    static <T> Estimate<T> solve(Solver<T> solver, Value<T> value, @Nullable Profile guess) {
        Request request = solver.request;
        Problem problem = solver.problem;
        Estimate<T> estimate = switch (request.method()) {
            case AUTO, NEWTON ->
                guess == null
                        ? solver.first(value, request.goal(), request.method() == Method.AUTO)
                        : solver.near(guess, value, request.goal());
            case SERIES, PADE -> new OrderSearch<>(solver, value).find(guess);
        };
        Profile found = estimate.cycle().profile();
        if (Linearized.looksAhead(problem, found)) {
            throw new MathematicsException(
                    MathematicsException.Reason.NO_CYCLE,
                    "no cycle at " + problem.name(found.parameter())
                            + " on this branch: a delay has turned negative there, and looks into the future");
        } else if (request.isBinding() && request.method() != Method.SERIES && estimate.error() > request.goal()) {
            String effort = estimate.method() == Method.PADE
                    ? " at order " + estimate.sum().order() + "; try Branch.method(NEWTON)"
                    : " with " + problem.dimension * found.basis().size() + " unknowns";
            String error = Problem.figure(estimate.error() + request.log2Tolerance() - request.goal());
            throw problem.outOfReach(
                    found.parameter(),
                    "the " + estimate.method() + " method got to a relative error of " + error + effort);
        }
        return estimate;
    }

    private static <T> OrbitData at(Solver<T> solver, Constant value) {
        Request request = solver.request;
        Summation<T> series = solver.series(Solver.LEAST_ORDER);
        Estimate<T> estimate = solve(solver, value::valueIn, null);
        List<String> notes = new ArrayList<>(solver.notes());
        if (estimate.method() == Method.SERIES
                && solver.series(estimate.sum().order()).diverges(estimate.sum())) {
            notes.add("the series diverges here: its terms have stopped falling, so higher orders will not help");
        }
        if (series.leadingOrder() > 0 && !series.startsToward(estimate.cycle().parameter())) {
            notes.add("the small cycles lie on the other side of the Hopf point at "
                    + solver.problem.name(solver.problem.crossing.parameter())
                    + "; this one is on the same branch, after a fold");
        }
        Stability stability = solver.stability(estimate, value::valueIn, true);
        if (stability.stable() == null) {
            notes.add(
                    stability.multipliers().isEmpty()
                            ? "stability is undecided: the multipliers could not be resolved"
                            : "stability is undecided: a multiplier is too near the unit circle to tell");
        } else if (stability.multipliers().equals(List.of(Floquet.NOTHING))) {
            notes.add("the multipliers are too small to resolve: they lie below 1e-8");
        }
        BigDecimal compared = null;
        if (request.compare() && Boolean.FALSE.equals(stability.stable())) {
            notes.add("the orbit is unstable, so time integration cannot reach it");
        } else if (request.compare()) {
            OptionalDouble error =
                    IntegrationError.of(solver.problem, estimate.cycle().profile());
            compared = error.isPresent() ? new BigDecimal(error.getAsDouble(), new MathContext(3)) : null;
            notes.addAll(error.isPresent() ? List.of() : List.of("the time integration did not settle on this cycle"));
        }
        return finished(solver, estimate, stability, compared, notes);
    }

    /** The error of a value once it is cut to its right digits. */
    private static double withRounding(double error) {
        return Decimals.log2Sum(error, -Decimals.placesWithin(error) * Decimals.LOG2_10 - 1);
    }

    static <T> OrbitData finished(
            Solver<T> solver,
            Estimate<T> found,
            @Nullable Stability stability,
            @Nullable BigDecimal compared,
            List<String> notes) {
        Problem problem = solver.problem;
        Cycle<T> cycle = problem.unshifted(found.cycle());
        Estimate<T> estimate = found.readOff(cycle);
        Field<T> field = cycle.field();
        Synthesis<T> synthesis = solver.defect.synthesis(cycle);
        List<String> lost = new ArrayList<>();
        Map<String, OrbitData.Wave> state = new LinkedHashMap<>();
        for (int i = 0; i < problem.dimension; i++) {
            int places = Decimals.placesWithin(estimate.errors()[i]);
            Extrema<T> extrema =
                    new Extrema<>(field, cycle.basis(), synthesis, cycle.waves()[i], estimate.errors()[i] - 4);
            OrbitData.Wave wave = new OrbitData.Wave(
                    field.round(extrema.minimum(), places),
                    field.round(extrema.maximum(), places),
                    field.round(synthesis.mean(cycle.waves()[i]), places));
            state.put(problem.equations.variables().get(i), wave);
            boolean isRough = estimate.method() != Method.NEWTON
                    && estimate.errors()[i] > Decimals.log2(estimate.units()[i]) - 12;
            if (isRough && wave.min().signum() == 0 && wave.max().signum() == 0) {
                lost.add(problem.equations.variables().get(i));
            }
        }
        List<String> all = new ArrayList<>(notes);
        all.addAll(problem.series.notes(field));
        if (!lost.isEmpty()) {
            all.add("the error leaves no digit of " + String.join(", ", lost) + ", so a 0 there is not a value");
        }
        T period = field.divide(field.add(field.pi(), field.pi()), cycle.omega());
        T epsilon = estimate.sum().epsilon();
        // The eps of a plain sum solves that sum's own equation, so it keeps a few digits however poor the sum is.
        double epsilonError = estimate.method() == Method.NEWTON
                ? estimate.errors()[problem.reference]
                        - field.log2Abs(epsilon)
                        + (cycle.basis() instanceof Mesh ? 1 : 0)
                : Math.min(estimate.error(), estimate.method() == Method.SERIES ? -22 : 0);
        if (estimate.method() == Method.NEWTON && problem.series.recipe().fixesParameter()) {
            T offset = solver.series(Solver.LEAST_ORDER).offset(cycle.parameter());
            epsilon = field.apply(Elementary.SQRT, field.multiply(offset, field.valueOf(field.signum(offset))));
            epsilonError = Math.max(solver.request.goal(), solver.floor);
        }
        return new OrbitData(
                problem.equations.parameter(),
                Notation.shortest(Measurement.trusted(
                        field, cycle.parameter(), solver.field.digits() - 1, Double.NEGATIVE_INFINITY)),
                estimate.method(),
                estimate.sum().order(),
                Measurement.trusted(field, epsilon, field.digits(), field.log2Abs(epsilon) + epsilonError),
                Measurement.trusted(field, period, field.digits(), field.log2Abs(period) + estimate.periodError()),
                Decimals.figure(estimate.residual(), estimate.method() == Method.SERIES ? 3 : 1),
                Decimals.bound(estimate.relative(
                        withRounding(field.log2Abs(period) + estimate.periodError()) - field.log2Abs(period),
                        Doubles.map(estimate.errors(), Orbits::withRounding))),
                field.toBigDecimal(cycle.omega()),
                estimate.periodError(),
                Collections.unmodifiableMap(state),
                new Waveform(cycle, estimate.errors(), problem.reference),
                stability,
                compared,
                List.copyOf(all));
    }
}
