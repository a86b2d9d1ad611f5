package org.lindstedt.algebra;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernels;
import org.lindstedt.field.kernel.Progression;

/**
 * Values at an odd number of equally spaced angles, where products go point by point. As the number is odd, harmonics
 * of one parity up to degree size - 1 stay distinct, which halves the grid that the harmonic gauge needs. Opposite angles
 * share their sum of cosines and their sum of sines.
 */
public final class Grid<T> implements FourierBasis<T> {
    private final Field<T> field;
    private final Kernel<T> kernel;
    private final int step;
    private final int size;
    /** The angles of half a turn. */
    private final Progression angles;

    private final Kernel.Waves<T> toValues;
    private final Kernel.Waves<T> toHarmonics;

    private Grid(Field<T> field, int size, int step, boolean isFast) {
        this.field = field;
        this.step = step;
        this.size = size;
        this.kernel = Kernels.of(field, isFast ? 1 : size / 2);
        this.angles = new Progression(0, 1, size / 2 + 1);
        Complex<T>[] roots = new Complexes<>(field).rootsOfUnity(size);
        Function<T, Kernel.Waves<T>> sums = scale -> isFast
                ? new Hartley<>(field, roots, scale)
                : kernel.waves(
                        Vectors.of(field, size, k -> field.multiply(scale, roots[k].re())),
                        Vectors.of(field, size, k -> field.multiply(scale, roots[k].im())));
        this.toValues = sums.apply(field.one());
        this.toHarmonics = sums.apply(field.divide(field.valueOf(2), field.valueOf(size)));
    }

    /**
     * The smallest grid for polynomials up to that degree, whose harmonics lie that step apart, down from their own
     * degree. The field's kernel computes its sums.
     */
    public static <T> Grid<T> of(Field<T> field, int degree, int step) {
        return new Grid<>(field, (2 * degree / step + 1) | 1, step, false);
    }

    /** A grid of at least that many points, whose sums a fast transform computes. */
    public static <T> Grid<T> fast(Field<T> field, int points) {
        return new Grid<>(field, fastSize(points), 1, true);
    }

    public static int fastSize(int points) {
        return Hartley.length(points);
    }

    private Progression harmonics(int degree) {
        return new Progression(degree % step, step, degree / step + 1);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Kernel<T> kernel() {
        return kernel;
    }

    @Override
    public T[] synthesize(FourierPolynomial<T> polynomial) {
        Progression present = harmonics(polynomial.degree());
        T[] cos = Vectors.of(field, present.count(), i -> polynomial.cos().get(present.get(i)));
        T[] sin = Vectors.of(field, present.count(), i -> polynomial.sin().get(present.get(i)));
        if (polynomial.degree() == 0 || (Vectors.isZero(field, cos) && Vectors.isZero(field, sin))) {
            return Vectors.of(field, size, j -> polynomial.mean());
        }
        Kernel.Halves<T> sums = toValues.sums(present, cos, sin, angles);
        IntFunction<T> opposite = j -> field.subtract(sums.even()[size - j], sums.odd()[size - j]);
        return Vectors.of(
                field, size, j -> 2 * j < size ? field.add(sums.even()[j], sums.odd()[j]) : opposite.apply(j));
    }

    @Override
    public FourierPolynomial<T> analyze(T[] row, int degree) {
        T[] cos = Vectors.zeros(field, degree + 1);
        T[] sin = cos.clone();
        if (size == 1 || Vectors.isZero(field, row)) {
            cos[0] = row[0];
        } else {
            Progression wanted = harmonics(degree);
            T[] even = Vectors.of(field, angles.count(), j -> j == 0 ? row[0] : field.add(row[j], row[size - j]));
            T[] odd = Vectors.of(field, angles.count(), j -> field.subtract(row[j], row[(size - j) % size]));
            Kernel.Halves<T> sums = toHarmonics.sums(angles, even, odd, wanted);
            for (int i = 0; i < wanted.count(); i++) {
                cos[wanted.get(i)] = sums.even()[i];
                sin[wanted.get(i)] = sums.odd()[i];
            }
            cos[0] = field.divide(cos[0], field.valueOf(2));
            sin[0] = field.zero();
        }
        return new FourierPolynomial<>(List.of(cos), List.of(sin));
    }
}
