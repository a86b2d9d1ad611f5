package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.Arrays;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Method;

/**
 * Harmonic balance to any tolerance: defects in the field, and corrections by a Jacobian in double precision, which gain
 * several digits each. The last correction is not applied. Twice its size, plus the size of the last harmonics, is the
 * error estimate.
 */
final class Refiner<T> {
    private final Problem problem;
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final Defect<T> defect;
    private final Corrector corrector;
    /** log2 of the relative error that rounding in the field leaves. */
    private final double floor;

    Refiner(Problem problem, Defect<T> defect, Field<T> field, Corrector corrector, double floor) {
        this.problem = problem;
        this.field = field;
        this.complexes = new Complexes<>(field);
        this.defect = defect;
        this.corrector = corrector;
        this.floor = floor;
    }

    /** The cycle to a relative error of 2^goal, or as near to that as it can get. */
    Estimate<T> refine(Profile guess, T parameter, double goal) {
        Profile start = guess.aligned(problem.reference);
        double tail = Decimals.log2(start.tail(problem.units(start)));
        Profile sized = start.resized(harmonics(start.harmonics(), tail, Math.max(goal, -40)));
        // Next to the Hopf point doubles cannot improve the guess, but defects in the field still can.
        Corrector.Solved solved = corrector
                .atParameter(sized, Math.pow(2, Math.max(goal, -36)))
                .orElseGet(
                        () -> new Corrector.Solved(sized, new Balance(problem, sized, problem.crossing.scale(), null)));
        Cycle<T> cycle = Cycle.of(field, parameter, solved.profile());
        cycle.harmonics()[problem.reference][1] = complexes.real(cycle.harmonics()[problem.reference][1].re());
        Balance balance = solved.balance();
        double before = Double.POSITIVE_INFINITY;
        boolean fresh = false;
        while (true) {
            Team.checkInterrupt();
            Trial trial = new Trial(cycle, balance);
            boolean settled = trial.step < Math.max(trial.tail - 3, floor);
            int more = settled ? harmonics(cycle.degree(), trial.tail, Math.max(goal, floor)) : cycle.degree();
            boolean stuck = settled ? more == cycle.degree() : fresh && trial.step > before - 1;
            if (trial.error <= goal || stuck) {
                return trial.estimate();
            }
            cycle = trial.corrected().resized(more);
            boolean slow = !fresh && trial.step > before - 16;
            if (more != balance.harmonics() || slow) {
                balance = new Balance(problem, cycle.profile(), problem.crossing.scale(), null);
                fresh = true;
            }
            before = settled || slow ? Double.POSITIVE_INFINITY : trial.step;
        }
    }

    /** The harmonics that bring the tail below the goal, if they go on decaying as they do, and as far as they fit. */
    private int harmonics(int now, double tail, double goal) {
        int wanted =
                tail <= goal - 2 ? now : (int) Math.min(4.0 * now, Math.ceil(now * (goal - 4) / Math.min(-1, tail)));
        while (wanted > now && !Balance.fits(problem, Profile.gridded(wanted))) {
            wanted = Math.max(now, wanted * 9 / 10);
        }
        return Profile.gridded(wanted);
    }

    /** A cycle and the correction that it needs. */
    private final class Trial {
        final Cycle<T> cycle;
        final Defect.Values values;
        final Profile correction;
        final double[] errors;
        final double step;
        final double tail;

        final double error;

        Trial(Cycle<T> cycle, Balance balance) {
            this.cycle = cycle;
            this.values = defect.at(cycle, 2 * cycle.degree() + 1);
            this.correction = balance.correction(values.defect());
            double[] units = problem.units(cycle.profile());
            double shift = values.exponent() * Decimals.LOG2_10;
            double[] steps = new double[units.length];
            double[] tails = new double[units.length];
            Arrays.setAll(
                    steps,
                    i -> Decimals.log2(Arrays.stream(correction.waves()[i])
                                    .map(Math::abs)
                                    .sum())
                            + shift);
            Arrays.setAll(tails, cycle::tail);
            double slip = Decimals.log2(Math.abs(correction.omega())) + shift - field.log2Abs(cycle.omega());
            this.step = Estimate.relative(slip, steps, units);
            this.tail = Estimate.relative(Double.NEGATIVE_INFINITY, tails, units);
            // The variables are coupled, so each is charged with the worst relative error.
            this.error = Cycle.log2Sum(Cycle.log2Sum(step + 1, tail), floor);

            this.errors = Arrays.stream(units)
                    .map(unit -> error + Decimals.log2(unit))
                    .toArray();
        }

        Cycle<T> corrected() {
            T scale = field.valueOf(BigDecimal.ONE.scaleByPowerOfTen(values.exponent()));
            Complex<T>[][] steps = Cycle.harmonics(field, correction.waves());
            steps[problem.reference][1] = complexes.real(steps[problem.reference][1].re());
            return new Cycle<>(
                    field,
                    cycle.parameter(),
                    field.subtract(cycle.omega(), field.multiply(field.approximate(correction.omega()), scale)),
                    Cycle.table(
                            field,
                            steps.length,
                            cycle.degree(),
                            (i, k) ->
                                    complexes.subtract(cycle.harmonics()[i][k], complexes.scale(steps[i][k], scale))));
        }

        Estimate<T> estimate() {
            return new Estimate<>(
                    cycle,
                    Method.NEWTON,
                    problem.series.order(),
                    cycle.harmonics()[problem.reference][1].re(),
                    defect.residual(cycle, values),
                    error,
                    errors,
                    error);
        }
    }
}
