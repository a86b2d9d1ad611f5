package org.lindstedt.algebra.packed;

import java.util.List;
import java.util.function.IntFunction;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.field.kernel.Sum;

/**
 * Fourier polynomials as rows of a kernel. Their harmonics lie a step apart, down from their degree, and a row holds
 * those c_k, from the lowest.
 */
public record Packing<T>(Complexes<T> complexes, Kernel<T> kernel, int step) {
    public Field<T> field() {
        return complexes.reals();
    }

    public Progression harmonics(int degree) {
        return Progression.harmonics(degree, step);
    }

    /** An empty sum of polynomials of that degree. A lower degree will do for a term, if it differs by whole steps. */
    public Sum<T> sum(int degree) {
        return new Sum<>(kernel, harmonics(degree).count());
    }

    public Row zero() {
        return kernel.row(complexes.zeros(0));
    }

    /** The polynomial whose only harmonic is this c_k. */
    public Row harmonic(int k, Complex<T> value) {
        Complex<T>[] lanes = complexes.zeros(harmonics(k).count());
        lanes[lanes.length - 1] = value;
        return kernel.row(lanes);
    }

    public Row constant(T value) {
        return harmonic(0, complexes.real(value));
    }

    /** The row of f(k) for these k. */
    public Row row(Progression harmonics, IntFunction<Complex<T>> f) {
        return kernel.row(Vectors.of(complexes, harmonics.count(), lane -> f.apply(harmonics.get(lane))));
    }

    public Row pack(FourierPolynomial<T> polynomial) {
        return row(harmonics(polynomial.degree()), k -> polynomial.harmonic(field(), k));
    }

    /** c_k of a polynomial of that degree. */
    public Complex<T> get(Row row, int degree, int k) {
        int lane = harmonics(degree).indexOf(k);
        return lane < 0 ? complexes.zero() : kernel.get(row, lane);
    }

    public FourierPolynomial<T> unpack(Row row, int degree) {
        T[] cos = Vectors.zeros(field(), degree + 1);
        T[] sin = cos.clone();
        Progression harmonics = harmonics(degree);
        for (int lane = 0; lane < Math.min(harmonics.count(), row.extent()); lane++) {
            Complex<T> c = kernel.get(row, lane);
            int k = harmonics.get(lane);
            cos[k] = c.re();
            sin[k] = k == 0 ? sin[k] : field().negate(c.im());
        }
        return new FourierPolynomial<>(List.of(cos), List.of(sin));
    }
}
