package org.lindstedt.algebra;

import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel;

/**
 * A way to hold real trigonometric polynomials as rows of numbers, in which sums go entry by entry. Outside a basis a
 * polynomial is its harmonics c_0 ... c_d, which stand for the real part of the sum of c_k exp(i k theta).
 */
public interface FourierBasis<T> {
    /** The basis for polynomials up to that degree, whose harmonics lie that step apart. */
    static <T> FourierBasis<T> of(Field<T> field, int degree, int step) {
        return field.isExact() ? new CoefficientBasis<>(field, degree) : new GridBasis<>(field, degree, step);
    }

    /** The length of a row. */
    int size();

    /** The kernel that multiplies rows. They may be cut into pieces of its width. */
    Kernel<T> kernel();

    T[] synthesize(Complex<T>[] harmonics);

    /** The harmonics of a row of that degree. */
    Complex<T>[] analyze(T[] row, int degree);
}
