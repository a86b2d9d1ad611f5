package org.lindstedt.algebra;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;

/** A Padé approximant: the ratio of polynomials whose Taylor series starts like a given one. */
public record Pade<T>(Field<T> field, PowerSeries<T> numerator, PowerSeries<T> denominator) {
    /**
     * The approximant that uses all the coefficients and is diagonal, or one degree higher above. If the table is
     * degenerate at the accuracy of the coefficients, both degrees fall until it is not, which also keeps rounding noise
     * from making spurious poles.
     */
    public static <T> Pade<T> of(Field<T> field, PowerSeries<T> series, int digits) {
        double growth = series.growth(field);
        double level = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < series.size(); j++) {
            level = Math.max(level, field.log2Abs(series.get(j)) - growth * j);
        }
        int top = series.size() / 2;
        int bottom = (series.size() - 1) / 2;
        while (bottom > 0) {
            T[][] matrix = Vectors.zeros(field, bottom, bottom);
            double[] rows = new double[bottom];
            double[] columns = new double[bottom];
            for (int i = 0; i < bottom; i++) {
                rows[i] = level + growth * (top + i);
                columns[i] = growth * i;
                for (int j = 0; j < bottom; j++) {
                    matrix[i][j] = series.get(top + i - j);
                }
            }
            Elimination<T> system = new Elimination<>(field, matrix, rows, columns);
            int rank = system.rank(-(digits - 1) * Decimals.LOG2_10);
            if (rank == bottom) {
                int start = top + 1;
                T[] tail = system.solve(Vectors.of(field, bottom, i -> field.negate(series.get(start + i))));
                PowerSeries<T> denominator = PowerSeries.of(bottom, j -> j == 0 ? field.one() : tail[j - 1]);
                return new Pade<>(field, denominator.times(field, series, top), denominator);
            }
            top -= bottom - rank;
            bottom = rank;
        }
        return new Pade<>(field, series, PowerSeries.of(List.of(field.one())));
    }

    public T at(T x) {
        return field.divide(numerator.at(field, x), denominator.at(field, x));
    }

    /** The approximant at complex points, with its coefficients rounded to doubles. */
    public UnaryOperator<Complex<Double>> inDoubles() {
        Complexes<Double> doubles = new Complexes<>(Fields.doubles());
        PowerSeries<Complex<Double>> above = numerator.map(c -> doubles.real(field.doubleValue(c)));
        PowerSeries<Complex<Double>> below = denominator.map(c -> doubles.real(field.doubleValue(c)));
        return z -> doubles.divide(above.at(doubles, z), below.at(doubles, z));
    }
}
