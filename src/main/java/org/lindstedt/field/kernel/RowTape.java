package org.lindstedt.field.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.lindstedt.field.kernel.Kernel.Pair;
import org.lindstedt.field.kernel.Kernel.Row;

/** A tape that keeps its rows as they are. */
public final class RowTape<T> implements Kernel.Tape<T> {
    private final List<Row<T>> rows = new ArrayList<>();
    private final BitSet present = new BitSet();
    private final Predicate<Row<T>> isZero;

    public RowTape(Predicate<Row<T>> isZero) {
        this.isZero = isZero;
    }

    @Override
    public void set(int n, Row<T> row) {
        if (n == rows.size()) {
            rows.add(row);
        } else {
            rows.set(n, row);
        }
        present.set(n, !isZero.test(row));
    }

    @Override
    public Row<T> get(int n) {
        return rows.get(n);
    }

    /** The terms of row n in a sum of Cauchy products of such tapes, without those that vanish. */
    public static <T> List<Pair<Row<T>>> terms(List<Pair<Kernel.Tape<T>>> pairs, int n) {
        List<Pair<Row<T>>> terms = new ArrayList<>(n + 1);
        for (Pair<Kernel.Tape<T>> pair : pairs) {
            RowTape<T> a = (RowTape<T>) pair.left();
            RowTape<T> b = (RowTape<T>) pair.right();
            for (int i = 0; i <= n; i++) {
                if (a.present.get(i) && b.present.get(n - i)) {
                    terms.add(new Pair<>(a.get(i), b.get(n - i), pair.negated()));
                }
            }
        }
        return terms;
    }
}
