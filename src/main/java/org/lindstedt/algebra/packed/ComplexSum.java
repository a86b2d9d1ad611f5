package org.lindstedt.algebra.packed;

import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/** A sum of complex products, as one dot product of the field for each part. Real and imaginary factors cost half. */
final class ComplexSum<T> {
    private final Complexes<T> complexes;
    private final Field<T> field;
    private final T[] factors;
    private final T[] forRe;
    private final T[] forIm;
    private int count;

    /** With room for that many terms. */
    ComplexSum(Complexes<T> complexes, int terms) {
        this.complexes = complexes;
        this.field = complexes.reals();
        this.factors = field.newArray(2 * terms);
        this.forRe = field.newArray(2 * terms);
        this.forIm = field.newArray(2 * terms);
    }

    void add(T weight, Complex<T> z) {
        if (!complexes.isZero(z)) {
            add(weight, z.re(), z.im());
        }
    }

    void add(Complex<T> a, Complex<T> b) {
        add(a.re(), b);
        if (!field.isZero(a.im()) && !complexes.isZero(b)) {
            add(a.im(), field.negate(b.im()), b.re());
        }
    }

    private void add(T factor, T re, T im) {
        if (!field.isZero(factor)) {
            factors[count] = factor;
            forRe[count] = re;
            forIm[count++] = im;
        }
    }

    Complex<T> value() {
        return count == 0
                ? complexes.zero()
                : new Complex<>(field.dot(factors, forRe, count), field.dot(factors, forIm, count));
    }
}
