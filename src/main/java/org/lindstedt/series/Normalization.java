package org.lindstedt.series;

import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.model.Constant;
import org.lindstedt.result.Gauge;

/** What a gauge fixes: the first term, and at each later order the free multiple of it in harmonic 1. */
final class Normalization<T> {
    private final Gauge gauge;
    private final int reference;
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final Complex<T>[] first;

    Normalization(Bifurcation<T> onset, Gauge gauge, int reference) {
        this.gauge = gauge;
        this.reference = reference;
        this.field = onset.field();
        this.complexes = new Complexes<>(field);
        Complex<T>[] v = onset.factor(1).nullVector();
        Complex<T>[] unit = Vectors.of(
                complexes, v.length, i -> i == reference ? complexes.one() : complexes.divide(v[i], v[reference]));
        Complex<T> amplitude = gauge.isHarmonic() ? complexes.one() : risingAmplitude(unit);
        this.first = Vectors.of(complexes, v.length, i -> complexes.multiply(unit[i], amplitude));
    }

    /** -i times the amplitude that gives the mean square, since Re(-i exp(i theta)) is sin(theta). */
    private Complex<T> risingAmplitude(Complex<T>[] unit) {
        T meanSquare = Constant.formula(gauge.meanSquare()).valueIn(field);
        T square = field.divide(field.add(meanSquare, meanSquare), inner(unit, unit));
        return complexes.imaginary(field.negate(field.apply(Elementary.SQRT, square)));
    }

    private T inner(Complex<T>[] a, Complex<T>[] b) {
        return complexes
                .dot(Vectors.of(complexes, a.length, i -> complexes.conjugate(a[i])), b, a.length)
                .re();
    }

    /** The one harmonic of Z_0. */
    Complex<T>[] first() {
        return first;
    }

    /** One over the squared length of that harmonic. */
    T weight() {
        return field.divide(field.one(), inner(first, first));
    }

    /** Harmonic 1 of Z_j, given Z_j by harmonic and variable with any solution in that place. */
    Complex<T>[] fix(int j, Complex<T>[][] z) {
        Complex<T> multiple = gauge.isHarmonic() ? complexes.negate(z[1][reference]) : casalFreedman(j, z);
        Complex<T>[] fixed = Vectors.of(
                complexes, first.length, i -> complexes.add(z[1][i], complexes.multiply(multiple, first[i])));
        if (gauge.isHarmonic()) {
            fixed[reference] = complexes.zero();
        }
        return fixed;
    }

    /** The real part sets the projection on Z_0, and the imaginary part brings the reference to zero at theta = 0. */
    private Complex<T> casalFreedman(int j, Complex<T>[][] z) {
        T projection = j <= gauge.projections().size()
                ? field.divide(Constant.formula(gauge.projections().get(j - 1)).valueIn(field), field.pi())
                : field.zero();
        T atOrigin = field.zero();
        for (Complex<T>[] harmonic : z) {
            atOrigin = field.add(atOrigin, harmonic[reference].re());
        }
        return new Complex<>(
                field.multiply(field.subtract(projection, inner(first, z[1])), weight()),
                field.divide(atOrigin, first[reference].im()));
    }
}
