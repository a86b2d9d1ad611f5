package org.lindstedt.recursion;

import java.util.List;
import org.lindstedt.algebra.packed.PackedPolynomial;
import org.lindstedt.field.complex.Complex;

/**
 * The parameter is p_0 + p_2 eps^2 exactly, and the first harmonic of the reference variable has no sine. To first order
 * this is the harmonic gauge, so it needs no square root; the finished series is scaled to |p_2| = 1.
 */
public record ParameterGauge<T>(HarmonicGauge<T> phase) implements Normalization<T> {
    @Override
    public Complex<T>[] eigenvector() {
        return phase.eigenvector();
    }

    @Override
    public Complex<T>[] fix(int j, List<PackedPolynomial<T>> z, Complex<T>[] harmonic) {
        return phase.fix(j, z, harmonic);
    }

    @Override
    public boolean fixesParameter() {
        return true;
    }
}
