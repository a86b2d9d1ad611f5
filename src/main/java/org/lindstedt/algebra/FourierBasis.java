package org.lindstedt.algebra;

import org.lindstedt.field.kernel.Kernel;

/** A way to hold {@link FourierPolynomial}s as rows of numbers, in which sums go entry by entry. */
public interface FourierBasis<T> {
    /** The length of a row. */
    int size();

    /** The kernel that multiplies rows. They may be cut into pieces of its width. */
    Kernel<T> kernel();

    T[] synthesize(FourierPolynomial<T> polynomial);

    /** The polynomial of that degree that a row holds. */
    FourierPolynomial<T> analyze(T[] row, int degree);
}
