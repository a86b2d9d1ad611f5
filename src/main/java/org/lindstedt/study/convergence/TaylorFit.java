package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.lindstedt.algebra.Pade;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.series.SeriesData;

/**
 * Finds the Taylor series of a function along the branch, in w = eps^step / unit, from its values at real points next to 0.
 * There are digits to spare for the differences, and no function of the model is needed in any but the field's own numbers.
 */
record TaylorFit<T>(SeriesData series, Field<T> field, BigDecimal unit, int order) {
    /** The digits that a coefficient has, beside the largest of its series. */
    static final int DIGITS = 26;

    /** The nodes lie within 10^-NEAR of 0, and there are EXTRA more of them than terms. */
    private static final int NEAR = 6;

    private static final int EXTRA = 7;

    static TaylorFit<?> of(SeriesData series, BigDecimal unit, int order) {
        return new TaylorFit<>(series, series.field((NEAR + 2) * order + 2 * DIGITS), unit, order);
    }

    List<T> nodes() {
        int count = order + 1 + EXTRA;
        return Vectors.list(
                count, i -> field.divide(field.valueOf(BigDecimal.valueOf(i + 1L, NEAR)), field.valueOf(count)));
    }

    /** The first terms of one of the series in eps that have only every step-th order, as a series in w. */
    PowerSeries<T> inW(PowerSeries<BigDecimal> own) {
        return PowerSeries.of(
                order, j -> field.valueOf(own.get(j * series.recipe().step()).multiply(unit.pow(j))));
    }

    /** The series with these values at the nodes. What is noise beside its largest term, or beside 2^scale, is left out. */
    PowerSeries<T> through(IntFunction<T> value, double scale) {
        List<T> nodes = nodes();
        PowerSeries<T> taylor = PowerSeries.through(field, nodes, Vectors.list(nodes.size(), value))
                .truncated(order);
        double noise = Math.max(scale, Vectors.log2Max(field, taylor)) - DIGITS * Decimals.LOG2_10;
        return taylor.map(c -> field.log2Abs(c) < noise ? field.zero() : c);
    }

    /** The lengths of the approximants that are compared: the order, one less, and a quarter less. */
    int[] lengths() {
        return new int[] {order, order - 1, Math.max(0, order - Math.max(2, order / 4))};
    }

    /** The Padé approximant of a series to that length, at complex w. */
    UnaryOperator<Complex<Double>> continued(PowerSeries<T> taylor, int length) {
        return Pade.of(field, taylor.truncated(length), DIGITS).inDoubles();
    }
}
