package org.lindstedt.field.kernel;

import java.util.List;
import java.util.function.IntFunction;
import org.lindstedt.field.Field;
import org.lindstedt.field.binary.BinaryField;

/**
 * Bulk arithmetic on rows of numbers, lane by lane. Nearly all the work of an expansion goes through this interface, and
 * it is all that the recursion knows of how that work is done. A kernel may hold a row with one exponent, so an error is
 * relative to the largest lane of the largest term. Rows and tapes serve only the kernel that made them.
 */
public interface Kernel<T> {
    /** The tuned kernel for the binary field, and the plain one for any other. */
    @SuppressWarnings("unchecked") // T is BinaryFloat in that branch
    static <T> Kernel<T> of(Field<T> field) {
        return field instanceof BinaryField binary ? (Kernel<T>) binary.kernel() : new PlainKernel<>(field);
    }

    /** The number of lanes at which this kernel runs well. */
    int width();

    Row<T> row(T[] values);

    /** The sum of weights[i] rows[i] and of the lane-wise products of the pairs, with one rounding. */
    Row<T> sum(int width, List<T> weights, List<Row<T>> rows, List<Pair<Row<T>>> pairs);

    Tape<T> tape(int width);

    /**
     * Several sums of Cauchy products, which are best computed together if they share tapes. Row n of a product adds
     * a_i b_(n-i) over all i for which the tapes have both rows. When it is asked for, the rows below n must be there and
     * final.
     */
    IntFunction<List<Row<T>>> products(int width, List<List<Pair<Tape<T>>>> sums);

    /** An immutable row. */
    interface Row<T> {
        T[] values();
    }

    /** A row of power series that grow in step. */
    interface Tape<T> {
        /** Appends row n, or revises it if it is the last. */
        void set(int n, Row<T> row);

        Row<T> get(int n);
    }

    /** Two factors, whose product is added or subtracted. */
    record Pair<F>(F left, F right, boolean negated) {}
}
