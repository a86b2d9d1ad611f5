package org.lindstedt.algebra;

import java.math.BigDecimal;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/**
 * Between the harmonics c_0 ... c_d, which stand for the real part of the sum of c_k exp(i k theta), and the values at an
 * odd number of equally spaced angles, by a fast transform.
 */
public final class Grid<T> {
    private final Field<T> field;
    private final int size;
    private final Hartley<T> hartley;
    private final T half;
    private final T reciprocal;

    /** A grid of at least that many points. */
    public Grid(Field<T> field, int points) {
        this.field = field;
        this.size = sizeFor(points);
        this.hartley = new Hartley<>(field, size);
        this.half = field.valueOf(new BigDecimal("0.5"));
        this.reciprocal = field.divide(field.one(), field.valueOf(size));
    }

    public static int sizeFor(int points) {
        return Hartley.length(points);
    }

    public int size() {
        return size;
    }

    public T[] synthesize(Complex<T>[] harmonics) {
        T[] spectrum = Vectors.zeros(field, size);
        spectrum[0] = harmonics[0].re();
        for (int k = 1; k < harmonics.length; k++) {
            Complex<T> c = harmonics[k];
            if (!field.isZero(c.re()) || !field.isZero(c.im())) {
                spectrum[k] = field.multiply(half, field.subtract(c.re(), c.im()));
                spectrum[size - k] = field.multiply(half, field.add(c.re(), c.im()));
            }
        }
        return Vectors.isZero(field, spectrum) ? spectrum : hartley.transform(spectrum);
    }

    public Complex<T>[] analyze(T[] row, int degree) {
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T>[] harmonics = complexes.zeros(degree + 1);
        if (Vectors.isZero(field, row)) {
            return harmonics;
        }
        T[] h = hartley.transform(row);
        for (int k = 0; k <= degree; k++) {
            harmonics[k] = complexes.scale(
                    k == 0
                            ? complexes.real(h[0])
                            : new Complex<>(field.add(h[size - k], h[k]), field.subtract(h[size - k], h[k])),
                    reciprocal);
        }
        return harmonics;
    }
}
