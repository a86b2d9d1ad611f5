package org.lindstedt.field.kernel;

import java.util.Arrays;
import java.util.List;
import org.lindstedt.field.Field;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.parallel.Team;

/** The reference kernel: a row is an array, and each lane of a result is one dot product of the field. */
public class PlainKernel<T> implements Kernel<T> {
    private final Field<T> field;

    private record Values<T>(T[] values) implements Row<T> {}

    public PlainKernel(Field<T> field) {
        this.field = field;
    }

    @Override
    public int width() {
        return 16;
    }

    @Override
    public boolean isPacked() {
        return false;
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
        return new RowTape<>(row -> Arrays.stream(row.values()).allMatch(field::isZero));
    }

    @Override
    public Products<T> products(int width, List<List<Pair<Tape<T>>>> sums) {
        return (n, last) -> sums.stream()
                .map(pairs -> sumOfProducts(width, RowTape.terms(pairs, n)))
                .toList();
    }

    @Override
    public Waves<T> waves(T[] cos, T[] sin) {
        return (inputs, u, v, outputs) -> new Halves<>(sums(cos, inputs, u, outputs), sums(sin, inputs, v, outputs));
    }

    private T[] sums(T[] table, Progression inputs, T[] weights, Progression outputs) {
        T[] sums = field.newArray(outputs.count());
        Team.forEach(sums.length, j -> {
            T[] wave = field.newArray(weights.length);
            Arrays.setAll(wave, i -> table[(int) ((long) inputs.get(i) * outputs.get(j) % table.length)]);
            sums[j] = field.dot(weights, wave, wave.length);
        });
        return sums;
    }

    /** One coefficient of a Cauchy product. */
    protected Row<T> sumOfProducts(int width, List<Pair<Row<T>>> terms) {
        return sum(width, List.of(), List.of(), terms);
    }
}
