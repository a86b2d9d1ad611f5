package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.algebra.periodic.Extrema;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.algebra.periodic.Synthesis;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Constant;
import org.lindstedt.result.Method;
import org.lindstedt.result.Stability;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.WorkingField;

/** The orbit at one value of the parameter, with only its right digits. */
public final class Orbits {
    private Orbits() {}

    public static OrbitData at(SeriesData series, Request request, String value) {
        Constant constant = Constant.parse(value);
        return guarded(
                () -> at(new Solver<>(new Problem(series), series.field(1), request, constant), request, constant));
    }

    static <R> R guarded(Supplier<R> job) {
        try {
            return job.get();
        } catch (ArithmeticException e) {
            throw new MathematicsException(
                    MathematicsException.Reason.ACCURACY,
                    "the orbit cannot be computed at this value: " + e.getMessage());
        }
    }

    private static <T> OrbitData at(Solver<T> solver, Request request, Constant value) {
        Estimate<T> estimate = solver.solve(value::valueIn, null);
        List<String> notes = new ArrayList<>(solver.notes());
        if (solver.diverges(estimate)) {
            notes.add("the series diverges here: its terms have stopped falling, so higher orders will not help");
        }
        if (solver.series(Solver.LEAST_ORDER).leadingOrder() > 0
                && !solver.startsToward(estimate.cycle().parameter())) {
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
        } else if (!stability.multipliers().isEmpty()
                && stability.multipliers().get(0).re().signum() == 0
                && stability.multipliers().get(0).im().signum() == 0) {
            notes.add("the multipliers are too small to resolve: they lie below 1e-8");
        }
        BigDecimal compared = null;
        if (request.compare() && Boolean.FALSE.equals(stability.stable())) {
            notes.add("the orbit is unstable, so time integration cannot reach it");
        } else if (request.compare()) {
            OptionalDouble error =
                    Comparison.error(solver.problem, estimate.cycle().profile());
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
            Estimate<T> estimate,
            @Nullable Stability stability,
            @Nullable BigDecimal compared,
            List<String> notes) {
        Problem problem = solver.problem;
        Cycle<T> cycle = problem.unshifted(estimate.cycle());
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
        all.addAll(WorkingField.notes(problem.series.field(), field));
        if (!lost.isEmpty()) {
            all.add("the error leaves no digit of " + String.join(", ", lost) + ", so a 0 there is not a value");
        }
        T period = field.divide(field.add(field.pi(), field.pi()), cycle.omega());
        // The eps of a plain sum solves that sum's own equation, so it keeps a few digits however poor the sum is.
        double epsilonError = estimate.method() == Method.NEWTON
                ? estimate.errors()[problem.reference]
                        - field.log2Abs(estimate.epsilon())
                        + (cycle.basis() instanceof Mesh ? 1 : 0)
                : Math.min(estimate.error(), estimate.method() == Method.SERIES ? -22 : 0);
        return new OrbitData(
                problem.equations.parameter(),
                Notation.shortest(Measurement.trusted(
                        field, cycle.parameter(), solver.field.digits() - 1, Double.NEGATIVE_INFINITY)),
                estimate.method(),
                estimate.order(),
                Measurement.trusted(
                        field, estimate.epsilon(), field.digits(), field.log2Abs(estimate.epsilon()) + epsilonError),
                Measurement.trusted(field, period, field.digits(), field.log2Abs(period) + estimate.periodError()),
                Decimals.figure(estimate.residual(), estimate.method() == Method.SERIES ? 3 : 1),
                Decimals.bound(estimate.relative(
                        withRounding(field.log2Abs(period) + estimate.periodError()) - field.log2Abs(period),
                        Arrays.stream(estimate.errors())
                                .map(Orbits::withRounding)
                                .toArray())),
                field.toBigDecimal(cycle.omega()),
                estimate.periodError(),
                Collections.unmodifiableMap(state),
                new Waveform(cycle, estimate.errors(), problem.reference),
                stability,
                compared,
                List.copyOf(all));
    }
}
