package org.lindstedt.recursion;

import java.util.List;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.model.Constant;
import org.lindstedt.result.Gauge;

/** The reference variable's Z_j(0) is 0, rising at j = 0. The mean of |Z_0|^2 and each integral of Z_0 . Z_j are given. */
public final class CasalFreedmanGauge<T> implements Normalization<T> {
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final int reference;
    private final List<String> projections;
    private final Complex<T>[] first;

    public CasalFreedmanGauge(Bifurcation<T> hopf, int reference, Gauge gauge) {
        this.field = hopf.field();
        this.complexes = new Complexes<>(field);
        this.reference = reference;
        this.projections = gauge.projections();
        Complex<T>[] v = hopf.eigenvector(reference);
        T meanSquare = Constant.formula(gauge.meanSquare()).valueIn(field);
        T size = field.apply(Elementary.SQRT, field.divide(field.add(meanSquare, meanSquare), complexes.inner(v, v)));
        // The real part of -i exp(i theta) is sin(theta).
        this.first =
                Vectors.of(complexes, v.length, i -> complexes.multiply(v[i], complexes.imaginary(field.negate(size))));
    }

    @Override
    public int step() {
        return 1;
    }

    @Override
    public Complex<T>[] first() {
        return first;
    }

    /** The multiple's real part sets the projection on Z_0, and its imaginary part brings the reference to zero at 0. */
    @Override
    public Complex<T>[] fix(int j, List<FourierPolynomial<T>> z, Complex<T>[] harmonic) {
        T projection = j <= projections.size()
                ? field.divide(Constant.formula(projections.get(j - 1)).valueIn(field), field.pi())
                : field.zero();
        T atOrigin = z.get(reference).cos().stream().reduce(field.zero(), field::add);
        Complex<T> multiple = new Complex<>(
                field.divide(
                        field.subtract(projection, complexes.inner(first, harmonic)), complexes.inner(first, first)),
                field.divide(atOrigin, first[reference].im()));
        return Vectors.plusMultiple(complexes, harmonic, multiple, first);
    }
}
