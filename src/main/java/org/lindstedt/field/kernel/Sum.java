package org.lindstedt.field.kernel;

import java.util.ArrayList;
import java.util.List;
import org.lindstedt.field.kernel.Kernel.Pair;
import org.lindstedt.field.kernel.Kernel.Row;

/** Gathers the terms of {@link Kernel#sum}. */
public final class Sum<T> {
    private final Kernel<T> kernel;
    private final int width;
    private final List<T> weights = new ArrayList<>();
    private final List<Row<T>> rows = new ArrayList<>();
    private final List<Pair<Row<T>>> pairs = new ArrayList<>();

    public Sum(Kernel<T> kernel, int width) {
        this.kernel = kernel;
        this.width = width;
    }

    public Sum<T> add(T weight, Row<T> row) {
        weights.add(weight);
        rows.add(row);
        return this;
    }

    public Sum<T> addProduct(Row<T> a, Row<T> b, boolean negated) {
        pairs.add(new Pair<>(a, b, negated));
        return this;
    }

    public Row<T> row() {
        return kernel.sum(width, weights, rows, pairs);
    }
}
