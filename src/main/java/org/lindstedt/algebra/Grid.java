package org.lindstedt.algebra;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Progression;

/**
 * Values at an odd number of equally spaced angles, where products go point by point. As the number is odd, harmonics
 * of one parity up to degree size - 1 stay distinct, which halves the grid that the harmonic gauge needs. Opposite angles
 * share their sum of cosines and their sum of sines.
 */
public final class Grid<T> {
    /** From this size on a fast transform beats the direct sums, which need half the terms. */
    private static final int FAST = 200;

    private final Field<T> field;
    private final int step;
    private final int size;
    /** The angles of half a turn. */
    private final Progression angles;

    private final FourierSums<T> toValues;
    private final FourierSums<T> toHarmonics;

    private Grid(Field<T> field, int size, int step, boolean isFast) {
        this.field = field;
        this.step = step;
        this.size = size;
        this.angles = new Progression(0, 1, size / 2 + 1);
        Complex<T>[] roots = new Complexes<>(field).rootsOfUnity(size);
        Function<T, FourierSums<T>> sums =
                scale -> isFast ? new Hartley<>(field, roots, scale) : FourierSums.direct(field, roots, scale);
        this.toValues = sums.apply(field.one());
        this.toHarmonics = sums.apply(field.divide(field.valueOf(2), field.valueOf(size)));
    }

    /** A grid for polynomials up to that degree, whose harmonics lie that step apart, down from their own degree. */
    public static <T> Grid<T> of(Field<T> field, int degree, int step) {
        int least = (2 * degree / step + 1) | 1;
        return new Grid<>(field, least < FAST ? least : fastSize(least), step, least >= FAST);
    }

    /** A grid of at least that many points, whose sums a fast transform computes. */
    public static <T> Grid<T> fast(Field<T> field, int points) {
        return new Grid<>(field, fastSize(points), 1, true);
    }

    public static int fastSize(int points) {
        return Hartley.length(points);
    }

    public int size() {
        return size;
    }

    public T[] synthesize(FourierPolynomial<T> polynomial) {
        Progression present = Progression.harmonics(polynomial.degree(), step);
        T[] cos = Vectors.of(field, present.count(), i -> polynomial.cos().get(present.get(i)));
        T[] sin = Vectors.of(field, present.count(), i -> polynomial.sin().get(present.get(i)));
        if (polynomial.degree() == 0 || (Vectors.isZero(field, cos) && Vectors.isZero(field, sin))) {
            return Vectors.of(field, size, j -> polynomial.mean());
        }
        FourierSums.Halves<T> sums = toValues.sums(present, cos, sin, angles);
        IntFunction<T> opposite = j -> field.subtract(sums.even()[size - j], sums.odd()[size - j]);
        return Vectors.of(
                field, size, j -> 2 * j < size ? field.add(sums.even()[j], sums.odd()[j]) : opposite.apply(j));
    }

    /** The polynomial of that degree that has these values. */
    public FourierPolynomial<T> analyze(T[] row, int degree) {
        T[] cos = Vectors.zeros(field, degree + 1);
        T[] sin = cos.clone();
        if (size == 1 || Vectors.isZero(field, row)) {
            cos[0] = row[0];
        } else {
            Progression wanted = Progression.harmonics(degree, step);
            T[] even = Vectors.of(field, angles.count(), j -> j == 0 ? row[0] : field.add(row[j], row[size - j]));
            T[] odd = Vectors.of(field, angles.count(), j -> field.subtract(row[j], row[(size - j) % size]));
            FourierSums.Halves<T> sums = toHarmonics.sums(angles, even, odd, wanted);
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
