package org.lindstedt.algebra.periodic;

import org.lindstedt.field.complex.Complex;

/** Evaluates the sums of a {@link Basis} in a field. */
public interface Synthesis<T> {
    /** The values of a sum, or of its first derivative, at phases that are fixed beforehand. */
    interface Sampler<T> {
        T[] sample(T[] coefficients, int derivative);
    }

    /** A collocation point, moved by a fraction of the way to the next. */
    T phase(int point, double offset);

    /** For every such phase, less an angle. */
    Sampler<T> sampler(double offset, T angle);

    /** A sum and that many of its derivatives at one phase. */
    T[] derivatives(T[] coefficients, T theta, int count);

    /** Each of several sums at one phase. */
    T[] values(T[][] coefficients, T theta);

    T mean(T[] coefficients);

    /** a_1 - i b_1, where the first harmonic is a_1 cos(theta) + b_1 sin(theta). */
    Complex<T> firstHarmonic(T[] coefficients);
}
