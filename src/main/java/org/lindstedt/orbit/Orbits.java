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
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.model.Constant;
import org.lindstedt.result.Criticality;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.result.Method;
import org.lindstedt.result.Stability;
import org.lindstedt.series.SeriesData;

/** The orbit at one value of the parameter, with only its right digits. */
public final class Orbits {
    private Orbits() {}

    public static OrbitData at(SeriesData series, Request request, String value) {
        Constant constant = Constant.parse(value);
        return guarded(() ->
                at(new Solver<>(new Problem(series), kind(series), request, constant, constant), request, constant));
    }

    static Field<?> kind(SeriesData series) {
        return series.recipe().field().isExact()
                ? Fields.binary(1)
                : series.recipe().field();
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
        Estimate<T> estimate = solver.solve(value.valueIn(solver.field), null);
        List<String> notes = new ArrayList<>();
        if (solver.diverges(estimate)) {
            notes.add("the series diverges here: its terms have stopped falling, so higher orders will not help");
        }
        if (!solver.startsToward(estimate.cycle().parameter())) {
            notes.add("the small cycles lie on the other side of the Hopf point at "
                    + solver.problem.name(solver.problem.crossing.parameter())
                    + "; this one is on the same branch, after a fold");
        }
        Stability stability = stability(solver, estimate, Floquet.of(solver.problem, solver.accurate(estimate)));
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

    /** Next to the Hopf point a multiplier is too near 1 to tell, and the point's own verdict holds. */
    static <T> Stability stability(Solver<T> solver, Estimate<T> estimate, Floquet floquet) {
        HopfPoint hopf = solver.problem.series.hopf();
        Crossing crossing = solver.problem.crossing;
        double offset = solver.field.doubleValue(estimate.cycle().parameter()) - crossing.parameter();
        boolean isNear = Math.abs(offset) < 1e-6 * crossing.scale() && hopf.criticality() != Criticality.DEGENERATE;
        return floquet.stability(
                isNear && !hopf.stabilityUndecided()
                        ? Boolean.valueOf(hopf.changesStability() && hopf.criticality() == Criticality.SUPERCRITICAL)
                        : null);
    }

    /** The error of a value once it is cut to its right digits. */
    private static double withRounding(double error) {
        return Cycle.log2Sum(error, -Decimals.placesWithin(error) * Decimals.LOG2_10 - 1);
    }

    static <T> OrbitData finished(
            Solver<T> solver,
            Estimate<T> estimate,
            @Nullable Stability stability,
            @Nullable BigDecimal compared,
            List<String> notes) {
        Problem problem = solver.problem;
        Cycle<T> cycle = estimate.cycle();
        Field<T> field = cycle.field();
        Profile profile = cycle.profile();
        Map<String, OrbitData.Wave> state = new LinkedHashMap<>();
        for (int i = 0; i < problem.equations.dimension(); i++) {
            double error = estimate.errors()[i];
            int places = Decimals.placesWithin(error);
            List<T> extrema = Extrema.of(cycle, profile, i, error - Decimals.log2(problem.units(profile)[i]) - 8);
            List<BigDecimal> cos = new ArrayList<>();
            List<BigDecimal> sin = new ArrayList<>();
            for (Complex<T> harmonic : cycle.harmonics()[i]) {
                cos.add(field.round(harmonic.re(), places + 6));
                sin.add(field.round(harmonic.im(), places + 6).negate());
            }
            state.put(
                    problem.equations.variables().get(i),
                    new OrbitData.Wave(
                            field.round(extrema.get(0), places),
                            field.round(extrema.get(1), places),
                            List.copyOf(cos),
                            List.copyOf(sin),
                            error));
        }
        T period = field.divide(field.add(field.pi(), field.pi()), cycle.omega());
        // The eps of a plain sum solves that sum's own equation, so it keeps a few digits however poor the sum is.
        double epsilonError = Math.min(estimate.error(), estimate.method() == Method.SERIES ? -22 : 0);
        return new OrbitData(
                problem.equations.parameter(),
                Notation.shortest(Decimals.trusted(
                        field, cycle.parameter(), solver.field.digits() - 1, Double.NEGATIVE_INFINITY)),
                estimate.method(),
                estimate.order(),
                Decimals.trusted(
                        field, estimate.epsilon(), field.digits(), field.log2Abs(estimate.epsilon()) + epsilonError),
                Decimals.trusted(field, period, field.digits(), field.log2Abs(period) + estimate.periodError()),
                Decimals.figure(estimate.residual(), estimate.method() == Method.SERIES ? 3 : 1),
                Decimals.bound(Estimate.relative(
                        withRounding(field.log2Abs(period) + estimate.periodError()) - field.log2Abs(period),
                        Arrays.stream(estimate.errors())
                                .map(Orbits::withRounding)
                                .toArray(),
                        problem.units(profile))),
                field.toBigDecimal(cycle.omega()),
                estimate.periodError(),
                Collections.unmodifiableMap(state),
                stability,
                compared,
                List.copyOf(notes));
    }
}
