package org.lindstedt.recursion.taylor;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.lindstedt.field.Field;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.field.kernel.Sum;

/**
 * The substitution of eps (1 + a eps^j) for eps, with an even j, in series that are known to order j + 3. It adds n a Q_n
 * to order j + n of any series Q. That is exact, since a^2 first appears at order 2 j + 2.
 */
public record Reparametrization<T>(Field<T> field, int j, T a) {
    /** The highest n that matters. */
    public static final int REACH = 3;

    /** n a. */
    public T weight(int n) {
        return field.multiply(a, field.valueOf(n));
    }

    /** Where the orders first, first + step, ... last of a series lie on a tape. A weighted one holds n Q_n. */
    record Layout(int first, int step, int last, boolean weighted) {}

    /** Revises the series on a tape. */
    void apply(Kernel<T> kernel, Tape tape, Layout layout) {
        NavigableMap<Integer, Row> revised = new TreeMap<>();
        for (int n = layout.first; n <= layout.last - j; n += layout.step) {
            if (n > 0) {
                int row = (j + n - layout.first) / layout.step;
                Row late = tape.get(row);
                Row early = tape.get((n - layout.first) / layout.step);
                Sum<T> sum = new Sum<>(kernel, Math.max(late.width(), early.width())).add(field.one(), late);

                revised.put(
                        row, sum.add(weight(layout.weighted ? j + n : n), early).row());
            }
        }
        revised.forEach(tape::set);
    }
}
