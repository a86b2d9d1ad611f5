package org.lindstedt.field.kernel;

import org.lindstedt.field.binary.BinaryField;
import org.lindstedt.field.Field;
import org.lindstedt.field.binary.ResidueTape;
/**
 * A row of power series that grow in step, one coefficient each at a time. Multiplying such series is the O(N^3) part
 * of an expansion, and this interface is all that the recursion knows of how it is done.
 */
public interface Tape<T> {
    /** The number of series on a tape at which the kernels run best. */
    int WIDTH = 16;

    /** An empty tape: a tuned one for the binary field, and a plain one otherwise. */
    @SuppressWarnings("unchecked") // T is BinaryFloat in that branch
    static <T> Tape<T> of(Field<T> field, int width) {
        return field instanceof BinaryField binary ? (Tape<T>) new ResidueTape(binary, width) : new PlainTape<>(field, width);
    }

    /** Appends the next coefficient of each series. */
    void append(T[] row);

    /** Coefficient n of each series. */
    T[] row(int n);

    /** The product with a tape of the same field and width, or with this one. */
    Product<T> times(Tape<T> other);

    /** The product of two tapes, series by series. */
    interface Product<T> {
        /** The sums of a_i b_(n-i) over i = 0 ... n. Both tapes must hold row n, and n must rise from call to call. */
        T[] row(int n);
    }
}
