package org.lindstedt.algebra.packed;

import java.util.List;
import org.lindstedt.algebra.Grid;
import org.lindstedt.field.Field;
import org.lindstedt.field.kernel.DirectRing;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.parallel.Team;

/** Multiplies Fourier polynomials point by point on a {@link Grid}. */
final class GridRing<T> extends DirectRing<T[]> {
    /** The multiply-adds that make a task worth giving to another thread. */
    private static final int TASK = 500;

    private final Packing<T> packing;
    private final Field<T> field;
    private final Grid<T> grid;

    GridRing(Packing<T> packing, int degree) {
        this.packing = packing;
        this.field = packing.field();
        this.grid = Grid.of(field, degree, packing.step());
    }

    @Override
    protected T[] factor(int n, Row row) {
        return grid.synthesize(packing.unpack(row, n + 1));
    }

    @Override
    protected Row sum(int n, List<T[]> left, List<T[]> right) {
        if (left.isEmpty()) {
            return packing.zero();
        }
        T[] values = field.newArray(grid.size());
        Team.forRanges(values.length, (long) values.length * left.size() / TASK, (from, to) -> {
            T[] a = field.newArray(left.size());
            T[] b = field.newArray(a.length);
            for (int point = from; point < to; point++) {
                for (int i = 0; i < a.length; i++) {
                    a[i] = left.get(i)[point];
                    b[i] = right.get(i)[point];
                }
                values[point] = field.dot(a, b, a.length);
            }
        });
        return packing.pack(grid.analyze(values, n + 2));
    }
}
