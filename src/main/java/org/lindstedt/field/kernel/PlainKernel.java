package org.lindstedt.field.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.lindstedt.field.Field;

/** The reference kernel: a row is an array, and each lane of a result is one dot product of the field. */
public class PlainKernel<T> implements Kernel<T> {
    private final Field<T> field;

    private record Values<T>(T[] values) implements Row<T> {}

    private static final class Rows<T> implements Tape<T> {
        private final List<Row<T>> rows = new ArrayList<>();

        @Override
        public void set(int n, Row<T> row) {
            rows.subList(n, rows.size()).clear();
            rows.add(row);
        }

        @Override
        public Row<T> get(int n) {
            return rows.get(n);
        }
    }

    public PlainKernel(Field<T> field) {
        this.field = field;
    }

    @Override
    public int width() {
        return 16;
    }

    @Override
    public Row<T> row(T[] values) {
        return new Values<>(values);
    }

    @Override
    public Row<T> sum(int width, List<T> weights, List<Row<T>> rows, List<Pair<Row<T>>> pairs) {
        int count = rows.size() + pairs.size();
        T[] a = weights.toArray(field.newArray(count + 1));
        T[] b = field.newArray(count);
        T[] sums = field.newArray(width);
        for (int lane = 0; lane < width; lane++) {
            int i = 0;
            for (Row<T> row : rows) {
                b[i++] = row.values()[lane];
            }
            for (Pair<Row<T>> pair : pairs) {
                T left = pair.left().values()[lane];
                a[i] = pair.negated() ? field.negate(left) : left;
                b[i++] = pair.right().values()[lane];
            }
            sums[lane] = field.dot(a, b, count);
        }
        return row(sums);
    }

    @Override
    public Tape<T> tape(int width) {
        return new Rows<>();
    }

    @Override
    public IntFunction<List<Row<T>>> products(int width, List<List<Pair<Tape<T>>>> sums) {
        return n -> sums.stream()
                .map(pairs -> sumOfProducts(width, terms(pairs, n)))
                .toList();
    }

    private List<Pair<Row<T>>> terms(List<Pair<Tape<T>>> pairs, int n) {
        List<Pair<Row<T>>> terms = new ArrayList<>();
        for (Pair<Tape<T>> pair : pairs) {
            List<Row<T>> a = ((Rows<T>) pair.left()).rows;
            List<Row<T>> b = ((Rows<T>) pair.right()).rows;
            for (int i = Math.max(0, n + 1 - b.size()); i < Math.min(n + 1, a.size()); i++) {
                if (!isZero(a.get(i)) && !isZero(b.get(n - i))) {
                    terms.add(new Pair<>(a.get(i), b.get(n - i), pair.negated()));
                }
            }
        }
        return terms;
    }

    private boolean isZero(Row<T> row) {
        return Arrays.stream(row.values()).allMatch(field::isZero);
    }

    /** One coefficient of a Cauchy product. */
    protected Row<T> sumOfProducts(int width, List<Pair<Row<T>>> terms) {
        return sum(width, List.of(), List.of(), terms);
    }
}
