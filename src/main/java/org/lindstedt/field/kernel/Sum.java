package org.lindstedt.field.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lindstedt.field.kernel.Kernel.Pair;
import org.lindstedt.field.kernel.Kernel.Row;

/** Gathers the terms of {@link Kernel#sum}, without those that vanish. */
public final class Sum<T> {
    private final Kernel<T> kernel;
    private final int width;
    private final List<T> weights = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();

    public Sum(Kernel<T> kernel, int width) {
        this.kernel = kernel;
        this.width = width;
    }

    public Sum<T> add(T weight, Row row) {
        if (!row.isZero()) {
            weights.add(weight);
            rows.add(row);
        }
        return this;
    }

    /** Adds a linear form: the rows that have a weight, by their index. */
    public Sum<T> add(Map<Integer, T> form, List<Row> terms) {
        form.forEach((i, weight) -> add(weight, terms.get(i)));
        return this;
    }

    /** Adds the lane-wise product. A row that is used in many products should be the first factor. */
    public Sum<T> addProduct(Row a, Row b) {
        if (!a.isZero() && !b.isZero()) {
            pairs.add(new Pair(a, b));
        }
        return this;
    }

    public Row row() {
        return kernel.sum(width, weights, rows, pairs);
    }
}
