package org.lindstedt.orbit;

import java.util.Arrays;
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
 * @param error the largest relative error, of the period or of a variable against its amplitude
 */
record Estimate<T>(
        Cycle<T> cycle,
        Method method,
        int order,
        T epsilon,
        double residual,
        double periodError,
        double[] errors,
        double error) {

    static double relative(double periodError, double[] errors, double[] units) {
        double error = periodError;
        for (int i = 0; i < errors.length; i++) {
            error = Math.max(error, errors[i] - Decimals.log2(units[i]));
        }
        return error;
    }

    /** The errors of a sum, from its distance to a better cycle. */
    static <T> Estimate<T> against(Problem problem, Summation.Summed<T> sum, double residual, Estimate<T> better) {
        Field<T> field = better.cycle.field();
        Cycle<T> mine = sum.cycle().aligned(problem.reference);
        Cycle<T> theirs = better.cycle.aligned(problem.reference);
        double slip = field.log2Abs(field.subtract(mine.omega(), theirs.omega()))
                - Math.min(field.log2Abs(mine.omega()), field.log2Abs(theirs.omega()));
        double periodError = Cycle.log2Sum(slip, better.periodError);
        double[] errors = new double[better.errors.length];
        Arrays.setAll(errors, i -> Cycle.log2Sum(mine.distance(theirs, i), better.errors[i]));
        return new Estimate<>(
                sum.cycle(),
                sum.method(),
                sum.order(),
                sum.epsilon(),
                residual,
                periodError,
                errors,
                relative(periodError, errors, problem.units(theirs.profile())));
    }
}
