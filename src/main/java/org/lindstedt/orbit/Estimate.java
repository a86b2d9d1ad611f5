package org.lindstedt.orbit;

import java.util.Arrays;
import org.lindstedt.algebra.periodic.FourierAnalysis;
import org.lindstedt.algebra.periodic.Harmonics;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.result.Method;

/**
 * A cycle with bounds on its errors, all as base-2 logarithms.
 *
 * @param order the order of the series that it came from
 * @param epsilon the eps that was summed at; for Newton's method, the reference's first harmonic
 * @param periodError the relative error of the period
 * @param errors the absolute error of each variable, after a shift in time that aligns the reference's first harmonic
 * @param units the size that each variable is judged by, as a plain number
 */
record Estimate<T>(
        Cycle<T> cycle,
        Method method,
        int order,
        T epsilon,
        double residual,
        double periodError,
        double[] errors,
        double[] units) {
    /** The variables are coupled, so each is charged with the worst relative error. */
    static <T> Estimate<T> of(Summation.Summed<T> sum, double residual, double error, double[] units) {
        double[] errors =
                Arrays.stream(units).map(unit -> error + Decimals.log2(unit)).toArray();
        return new Estimate<>(sum.cycle(), sum.method(), sum.order(), sum.epsilon(), residual, error, errors, units);
    }

    /** The errors of a sum, from its distance to a better cycle, which is {@linkplain #inHarmonics in harmonics}. */
    static <T> Estimate<T> against(Problem problem, Summation.Summed<T> sum, double residual, Estimate<T> better) {
        Field<T> field = better.cycle.field();
        Cycle<T> mine = sum.cycle().aligned(problem.reference);
        Cycle<T> theirs = better.cycle.aligned(problem.reference);
        double slip = field.log2Abs(field.subtract(mine.omega(), theirs.omega()))
                - Math.min(field.log2Abs(mine.omega()), field.log2Abs(theirs.omega()));
        double[] errors = new double[better.errors.length];
        Arrays.setAll(errors, i -> Decimals.log2Sum(mine.distance(theirs, i), better.errors[i]));
        return new Estimate<>(
                sum.cycle(),
                sum.method(),
                sum.order(),
                sum.epsilon(),
                residual,
                Decimals.log2Sum(slip, better.periodError),
                errors,
                better.units);
    }

    /** The largest relative error, of the period or of a variable. */
    double error() {
        return relative(periodError, errors);
    }

    /** The same for other errors. */
    double relative(double ofPeriod, double[] ofVariables) {
        double error = ofPeriod;
        for (int i = 0; i < ofVariables.length; i++) {
            error = Math.max(error, ofVariables[i] - Decimals.log2(units[i]));
        }
        return error;
    }

    /** The same cycle as a Fourier sum. The harmonics that are left out add to its error. */
    Estimate<T> inHarmonics() {
        if (cycle.basis() instanceof Harmonics) {
            return this;
        }
        Field<T> field = cycle.field();
        FourierAnalysis<T> analysis = FourierAnalysis.of(field, cycle.basis(), cycle.waves(), field.zero(), errors);
        Cycle<T> sum = Cycle.of(field, cycle.parameter(), cycle.omega(), analysis.polynomials());
        double[] larger = Arrays.stream(analysis.errors())
                .map(error -> error + Decimals.log2(sum.basis().size()))
                .toArray();
        return new Estimate<>(sum, method, order, epsilon, residual, periodError, larger, units);
    }
}
