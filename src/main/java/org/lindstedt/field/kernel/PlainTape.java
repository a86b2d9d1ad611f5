package org.lindstedt.field.kernel;

import java.util.ArrayList;
import org.lindstedt.field.Field;
import java.util.List;
/** The reference kernel: one dot product of the field for each coefficient. */
public final class PlainTape<T> implements Tape<T> {
    private final Field<T> field;
    private final int width;
    private final List<T[]> rows = new ArrayList<>();

    public PlainTape(Field<T> field, int width) {
        this.field = field;
        this.width = width;
    }

    @Override
    public void append(T[] row) {
        rows.add(row);
    }

    @Override
    public T[] row(int n) {
        return rows.get(n);
    }

    @Override
    public Product<T> times(Tape<T> other) {
        return n -> {
            boolean square = other == this;
            int count = square ? (n + 1) / 2 : n + 1;
            T[] a = field.newArray(count);
            T[] b = field.newArray(count);
            T[] sums = field.newArray(width);
            for (int lane = 0; lane < width; lane++) {
                for (int i = 0; i < count; i++) {
                    a[i] = row(i)[lane];
                    b[i] = other.row(n - i)[lane];
                }
                T sum = field.dot(a, b, count);
                if (square) {
                    T middle = n % 2 == 0 ? row(n / 2)[lane] : field.zero();
                    sum = field.add(field.add(sum, sum), field.multiply(middle, middle));
                }
                sums[lane] = sum;
            }
            return sums;
        };
    }
}
