package org.lindstedt.recursion;

import java.util.List;
import org.lindstedt.algebra.packed.PackedPolynomial;
import org.lindstedt.field.complex.Complex;

/** A gauge in a field. It fixes eps and the origin of theta, by fixing Z_0 and the multiple of it in each later Z_j. */
public interface Normalization<T> {
    /** The one harmonic of Z_0, by variable. It is a null vector of Delta(i omega_0). */
    Complex<T>[] eigenvector();

    /** Harmonic 1 of Z_j, given a solution z of that order and its harmonic 1. They differ by a multiple of that of Z_0. */
    Complex<T>[] fix(int j, List<PackedPolynomial<T>> z, Complex<T>[] harmonic);

    /**
     * Whether p has no term after p_2. The real multiple that {@link #fix} gives to an even Z_j is then provisional:
     * the right one is that which makes p_(j+2) vanish.
     */
    default boolean fixesParameter() {
        return false;
    }
}
