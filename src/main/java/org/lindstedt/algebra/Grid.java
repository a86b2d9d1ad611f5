package org.lindstedt.algebra;

import java.math.BigDecimal;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;

/**
 * Values at an odd number of equally spaced angles, where products go point by point. As the number is odd, harmonics
 * of one parity up to degree size - 1 stay distinct, which halves the grid that the harmonic gauge needs.
 */
public final class Grid<T> implements FourierBasis<T> {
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

    @Override
    public int size() {
        return size;
    }

    @Override
    public Kernel<T> kernel() {
        return Kernel.of(field);
    }

    @Override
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

    @Override
    public Complex<T>[] analyze(T[] row, int degree, int step) {
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T>[] harmonics = complexes.zeros(degree + 1);
        if (Vectors.isZero(field, row)) {
            return harmonics;
        }
        T[] h = hartley.transform(row);
        for (int k = degree; k >= 0; k -= step) {
            harmonics[k] = complexes.scale(
                    k == 0
                            ? complexes.real(h[0])
                            : new Complex<>(field.add(h[size - k], h[k]), field.subtract(h[size - k], h[k])),
                    reciprocal);
        }
        return harmonics;
    }
}
