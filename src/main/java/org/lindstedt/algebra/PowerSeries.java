package org.lindstedt.algebra;

import org.lindstedt.field.Arithmetic;
import org.lindstedt.field.Field;

/** Truncated power series, as arrays of their coefficients. */
public final class PowerSeries {
    private PowerSeries() {}

    /** The sum at x, by Horner's rule. */
    public static <T> T sum(Arithmetic<T> numbers, T[] series, T x) {
        T sum = numbers.zero();
        for (int j = series.length - 1; j >= 0; j--) {
            sum = numbers.add(numbers.multiply(sum, x), series[j]);
        }
        return sum;
    }

    public static <T> T[] derivative(Field<T> field, T[] series) {
        return Vectors.of(
                field, Math.max(0, series.length - 1), j -> field.multiply(series[j + 1], field.valueOf(j + 1L)));
    }

    /** Coefficient j of the product. */
    public static <T> T coefficient(Arithmetic<T> numbers, T[] a, T[] b, int j) {
        int count = Math.min(j + 1, a.length);
        return numbers.dot(a, Vectors.of(numbers, count, i -> j - i < b.length ? b[j - i] : numbers.zero()), count);
    }

    /** The series of numerator / series. */
    public static <T> T[] quotient(Arithmetic<T> numbers, T numerator, T[] series) {
        T[] quotient = Vectors.zeros(numbers, series.length);
        for (int j = 0; j < series.length; j++) {
            T rest = j == 0 ? numerator : numbers.negate(coefficient(numbers, series, quotient, j));
            quotient[j] = numbers.divide(rest, series[0]);
        }
        return quotient;
    }
}
