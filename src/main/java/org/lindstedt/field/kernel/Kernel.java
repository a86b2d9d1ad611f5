package org.lindstedt.field.kernel;

import java.util.List;

/**
 * Bulk arithmetic on rows of numbers, lane by lane. Nearly all the work of an expansion goes through this interface, and
 * it is all that the recursion knows of how that work is done. A kernel may hold a row with one exponent, so an error is
 * relative to the largest lane of the largest term. Rows and tapes serve only the kernel that made them.
 */
public interface Kernel<T> {
    /** The number of lanes at which this kernel runs well. */
    int width();

    /** Whether a tape packs its numbers into arrays, rather than keep an object for each. */
    default boolean isPacked() {
        return true;
    }

    Row<T> row(T[] values);

    /** The sum of weights[i] rows[i] and of the lane-wise products of the pairs, with one rounding. */
    Row<T> sum(int width, List<T> weights, List<Row<T>> rows, List<Pair<Row<T>>> pairs);

    Tape<T> tape(int width);

    /** Several sums of Cauchy products, which are best computed together if they share tapes. */
    Products<T> products(int width, List<List<Pair<Tape<T>>>> sums);

    /** Sums against two tables of the same length, which repeat with that period. */
    Waves<T> waves(T[] cos, T[] sin);

    /** An immutable row. */
    interface Row<T> {
        T[] values();
    }

    /** A row of power series that grow in step. */
    interface Tape<T> {
        /** Appends row n, or revises it. */
        void set(int n, Row<T> row);

        Row<T> get(int n);
    }

    /** Sums of Cauchy products. */
    interface Products<T> {
        /**
         * Row n of each sum. A product adds a_i b_(n-i) over all i for which the tapes have both rows. The rows below n
         * must be there, and those below n - 1 final.
         *
         * @param last the last row that is worth preparing, at least n
         */
        List<Row<T>> row(int n, int last);
    }

    /** The two halves of a Fourier sum. */
    interface Waves<T> {
        /** For each j of the outputs, the sums over i of u[i] cos[j k] and of v[i] sin[j k], where k is input i. */
        Halves<T> sums(Progression inputs, T[] u, T[] v, Progression outputs);
    }

    record Halves<T>(T[] even, T[] odd) {}

    /** Two factors, whose product is added or subtracted. */
    record Pair<F>(F left, F right, boolean negated) {}
}
