package org.lindstedt.recursion;

import java.util.List;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.packed.PackedPolynomial;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.hopf.Bifurcation;

/** The first harmonic of the reference variable is eps cos(theta). */
public record HarmonicGauge<T>(Complexes<T> complexes, int reference, Complex<T>[] eigenvector)
        implements Normalization<T> {
    public HarmonicGauge(Bifurcation<T> hopf, int reference) {
        this(new Complexes<>(hopf.field()), reference, hopf.eigenvector(reference));
    }

    @Override
    public Complex<T>[] fix(int j, List<PackedPolynomial<T>> z, Complex<T>[] harmonic) {
        Complex<T>[] fixed =
                Vectors.plusMultiple(complexes, harmonic, complexes.negate(harmonic[reference]), eigenvector);
        fixed[reference] = complexes.zero();
        return fixed;
    }
}
