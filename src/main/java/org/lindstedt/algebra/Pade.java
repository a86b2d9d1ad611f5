package org.lindstedt.algebra;

import java.util.stream.IntStream;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;

/** A Padé approximant: the ratio of polynomials whose Taylor series starts like a given one. */
public record Pade<T>(Field<T> field, T[] numerator, T[] denominator) {
    /**
     * The approximant that uses all the coefficients and is diagonal, or one degree higher above. If the table is
     * degenerate at the accuracy of the coefficients, both degrees fall until it is not, which also keeps rounding noise
     * from making spurious poles.
     */
    public static <T> Pade<T> of(Field<T> field, T[] series, int digits) {
        double growth = growth(field, series);
        double level = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < series.length; j++) {
            level = Math.max(level, field.log2Abs(series[j]) - growth * j);
        }
        int top = series.length / 2;
        int bottom = (series.length - 1) / 2;
        while (bottom > 0) {
            T[][] matrix = Vectors.zeros(field, bottom, bottom);
            double[] rows = new double[bottom];
            double[] columns = new double[bottom];
            for (int i = 0; i < bottom; i++) {
                rows[i] = level + growth * (top + i);
                columns[i] = growth * i;
                for (int j = 0; j < bottom; j++) {
                    matrix[i][j] = series[top + i - j];
                }
            }
            Elimination<T> system = new Elimination<>(field, matrix, rows, columns);
            int rank = system.rank(-(digits - 1) * Decimals.LOG2_10);
            if (rank == bottom) {
                int start = top + 1;
                T[] tail = system.solve(Vectors.of(field, bottom, i -> field.negate(series[start + i])));
                return of(field, series, top, Vectors.of(field, bottom + 1, j -> j == 0 ? field.one() : tail[j - 1]));
            }
            top -= bottom - rank;
            bottom = rank;
        }
        return new Pade<>(field, series, Vectors.of(field, 1, j -> field.one()));
    }

    private static <T> Pade<T> of(Field<T> field, T[] series, int degree, T[] denominator) {
        return new Pade<>(
                field,
                Vectors.of(field, degree + 1, j -> PowerSeries.coefficient(field, denominator, series, j)),
                denominator);
    }

    /** The bits by which the coefficients grow per order, from the first to the last that is not zero. */
    public static <T> double growth(Field<T> field, T[] series) {
        int[] present = IntStream.range(0, series.length)
                .filter(j -> !field.isZero(series[j]))
                .toArray();
        if (present.length < 2) {
            return 0;
        }
        int first = present[present.length > 2 ? 1 : 0];
        int last = present[present.length - 1];
        return (field.log2Abs(series[last]) - field.log2Abs(series[first])) / (last - first);
    }

    public T at(T x) {
        return field.divide(PowerSeries.sum(field, numerator, x), PowerSeries.sum(field, denominator, x));
    }
}
