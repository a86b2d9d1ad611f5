package org.lindstedt.algebra.packed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.DirectRing;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;

/** The reference kernel, for any field: a row is an array, and each lane of a result is one dot product of the field. */
public final class PlainKernel<T> implements Kernel<T> {
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final int block;

    private record Values<T>(Complex<T>[] lanes, int extent) implements Row {
        @Override
        public int width() {
            return lanes.length;
        }
    }

    /** With blocks of that width. */
    public PlainKernel(Field<T> field, int block) {
        this.field = field;
        this.complexes = new Complexes<>(field);
        this.block = block;
    }

    @Override
    public Row row(Complex<T>[] values) {
        int extent = values.length;
        while (extent > 0 && complexes.isZero(values[extent - 1])) {
            extent--;
        }
        return new Values<>(values, extent);
    }

    private Row row(int width, IntFunction<Complex<T>> lane) {
        return row(Vectors.of(complexes, width, lane));
    }

    @Override
    @SuppressWarnings("unchecked") // the row is this kernel's own
    public Complex<T> get(Row row, int lane) {
        return lane < row.width() ? ((Values<T>) row).lanes[lane] : complexes.zero();
    }

    @Override
    public Row slice(Row row, int from, int to) {
        return row(to - from, lane -> get(row, from + lane));
    }

    @Override
    public Row join(List<Row> rows) {
        List<Complex<T>> lanes = new ArrayList<>();
        rows.forEach(row -> lanes.addAll(Vectors.list(row.width(), lane -> get(row, lane))));
        return row(lanes.size(), lanes::get);
    }

    @Override
    public Row sum(int width, List<T> weights, List<Row> rows, List<Pair> pairs) {
        return row(width, lane -> {
            ComplexSum<T> sum = new ComplexSum<>(complexes, rows.size() + pairs.size());
            for (int i = 0; i < rows.size(); i++) {
                sum.add(weights.get(i), get(rows.get(i), lane));
            }
            for (Pair pair : pairs) {
                sum.add(get(pair.left(), lane), get(pair.right(), lane));
            }
            return sum.value();
        });
    }

    @Override
    public int block() {
        return block;
    }

    @Override
    public SeriesRing lanewise() {
        return new DirectRing<Row>() {
            @Override
            protected Row factor(int n, Row row) {
                return row;
            }

            @Override
            protected Row sum(int n, List<Row> left, List<Row> right) {
                List<Pair> pairs = Vectors.list(left.size(), i -> new Pair(left.get(i), right.get(i)));
                return PlainKernel.this.sum(block, List.of(), List.of(), pairs);
            }
        };
    }

    /** An exact field need not hold the roots of unity that a grid takes. */
    @Override
    public SeriesRing fourier(int step, int degree) {
        Packing<T> packing = new Packing<>(complexes, this, step);
        return field.isExact() ? new ConvolutionRing<>(packing) : new GridRing<>(packing, degree);
    }
}
