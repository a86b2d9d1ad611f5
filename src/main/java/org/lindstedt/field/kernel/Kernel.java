package org.lindstedt.field.kernel;

import java.util.List;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;

/**
 * Bulk arithmetic on <i>rows</i> of complex numbers. A <i>lane</i> is one place in a row, and all lanes past its end are
 * zero. Nearly all the work of an expansion goes through this interface, and it is all that the recursion knows of how
 * that work is done. A kernel may hold a row with one exponent, so an error is relative to the largest lane of the largest
 * term. Rows and tapes serve only the kernel that made them.
 */
public interface Kernel<T> {
    Row row(Complex<T>[] values);

    Complex<T> get(Row row, int lane);

    /** The lanes from ... to - 1. */
    Row slice(Row row, int from, int to);

    /** The rows end to end. */
    Row join(List<Row> rows);

    /** That many lanes of the sum of weights[i] rows[i] and of the lane-wise products of the pairs, with one rounding. */
    Row sum(int width, List<T> weights, List<Row> rows, List<Pair> pairs);

    /** The width of the rows that {@link #lanewise} multiplies. */
    int block();

    /** Series whose coefficients are multiplied lane by lane. */
    SeriesRing lanewise();

    /**
     * Series whose coefficient n is a real Fourier polynomial of degree n + 1, so that coefficient n of a product has
     * degree n + 2. A row holds the {@linkplain Progression#harmonics harmonics} that lie that step apart.
     *
     * @param degree the highest that will occur
     */
    SeriesRing fourier(int step, int degree);

    /** A field that has a kernel of its own. The kernels are not public API, so {@link Field} itself cannot name them. */
    interface Tuned<T> extends Field<T> {
        Kernel<T> kernel();
    }

    /** An immutable row. */
    interface Row {
        int width();

        /** From this lane on all are zero. High harmonics often lie below the last digit of a row, and then cost nothing. */
        int extent();

        default boolean isZero() {
            return extent() == 0;
        }
    }

    /** Two factors. */
    record Pair(Row left, Row right) {}

    /** Power series whose coefficients are rows. */
    interface SeriesRing {
        Tape tape();

        Product product(Tape left, Tape right);
    }

    /** A power series, as far as it is known. */
    interface Tape {
        /** Appends row n, or revises it. */
        void set(int n, Row row);

        Row get(int n);
    }

    /** A Cauchy product that is computed while its factors grow. */
    interface Product {
        /**
         * The sum of a_i b_(n-i) over all i for which the tapes have both rows. The rows below n must be there. Those
         * below n - 1 must be final, and so must all but the last two of a tape.
         *
         * @param last the last row that is worth preparing, at least n
         */
        Row row(int n, int last);
    }
}
