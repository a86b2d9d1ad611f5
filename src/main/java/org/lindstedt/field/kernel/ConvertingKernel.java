package org.lindstedt.field.kernel;

import java.util.ArrayList;
import java.util.List;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel.Row;

/**
 * Lends one field the kernel of another. Numbers are converted only as they enter or leave a row, and that adds one rounding
 * to the error bound of the kernel.
 *
 * @param own the field that borrows
 * @param other the field of the kernel, which has no fewer digits
 */
public record ConvertingKernel<T, U>(Field<T> own, Field<U> other, Kernel<U> kernel) implements Kernel<T> {
    private static <A, B> B convert(Field<A> from, Field<B> to, A value) {
        return from.isZero(value) ? to.zero() : to.valueOf(from.toBigDecimal(value));
    }

    private static <A, B> Complex<B> convert(Field<A> from, Field<B> to, Complex<A> z) {
        return new Complex<>(convert(from, to, z.re()), convert(from, to, z.im()));
    }

    @Override
    public Row row(Complex<T>[] values) {
        Complex<U>[] converted = new Complexes<>(other).newArray(values.length);
        for (int lane = 0; lane < values.length; lane++) {
            converted[lane] = convert(own, other, values[lane]);
        }
        return kernel.row(converted);
    }

    @Override
    public Complex<T> get(Row row, int lane) {
        return convert(other, own, kernel.get(row, lane));
    }

    @Override
    public Row slice(Row row, int from, int to) {
        return kernel.slice(row, from, to);
    }

    @Override
    public Row join(List<Row> rows) {
        return kernel.join(rows);
    }

    @Override
    public Row sum(int width, List<T> weights, List<Row> rows, List<Pair> pairs) {
        List<U> converted = new ArrayList<>(weights.size());
        for (T weight : weights) {
            converted.add(convert(own, other, weight));
        }
        return kernel.sum(width, converted, rows, pairs);
    }

    @Override
    public int block() {
        return kernel.block();
    }

    @Override
    public SeriesRing lanewise() {
        return kernel.lanewise();
    }

    @Override
    public SeriesRing fourier(int step, int degree) {
        return kernel.fourier(step, degree);
    }
}
