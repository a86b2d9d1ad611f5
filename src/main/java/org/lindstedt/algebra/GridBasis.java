package org.lindstedt.algebra;

import java.util.Arrays;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Progression;

/**
 * Values at an odd number of equally spaced angles, where products go point by point. As the number is odd, harmonics
 * of one parity up to degree size - 1 stay distinct, which halves the grid that the harmonic gauge needs. Opposite angles
 * share their sum of cosines and their sum of sines, which the kernel computes.
 */
public final class GridBasis<T> implements FourierBasis<T> {
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final Kernel<T> kernel;
    private final int step;
    private final int size;
    /** The angles of half a turn. */
    private final Progression angles;

    private final Kernel.Waves<T> toValues;
    private final Kernel.Waves<T> toHarmonics;

    /** For polynomials up to that degree, whose harmonics lie that step apart, down from their own degree. */
    public GridBasis(Field<T> field, int degree, int step) {
        this.field = field;
        this.complexes = new Complexes<>(field);

        this.step = step;
        this.size = (2 * degree / step + 1) | 1;
        this.kernel = Kernel.of(field, size / 2);
        this.angles = new Progression(0, 1, size / 2 + 1);
        Complex<T>[] roots = complexes.rootsOfUnity(size);
        this.toValues = waves(roots, field.one());
        this.toHarmonics = waves(roots, field.divide(field.valueOf(2), field.valueOf(size)));
    }

    private Kernel.Waves<T> waves(Complex<T>[] roots, T scale) {
        return kernel.waves(
                Vectors.of(field, size, k -> field.multiply(scale, roots[k].re())),
                Vectors.of(field, size, k -> field.negate(field.multiply(scale, roots[k].im()))));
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
    public T[] synthesize(Complex<T>[] harmonics) {
        if (size == 1 || Arrays.stream(harmonics).allMatch(complexes::isZero)) {
            return Vectors.of(field, size, j -> harmonics[0].re());
        }
        Progression present = harmonics(harmonics.length - 1);
        Kernel.Halves<T> sums = toValues.sums(
                present,
                Vectors.of(field, present.count(), i -> harmonics[present.get(i)].re()),
                Vectors.of(field, present.count(), i -> harmonics[present.get(i)].im()),
                angles);
        return Vectors.of(
                field,
                size,
                j -> j < angles.count()
                        ? field.add(sums.even()[j], sums.odd()[j])
                        : field.subtract(sums.even()[size - j], sums.odd()[size - j]));
    }

    @Override
    public Complex<T>[] analyze(T[] row, int degree) {
        Complex<T>[] harmonics = complexes.zeros(degree + 1);
        if (size == 1 || Vectors.isZero(field, row)) {
            harmonics[0] = complexes.real(row[0]);
            return harmonics;
        }
        Progression wanted = harmonics(degree);
        Kernel.Halves<T> sums = toHarmonics.sums(
                angles,
                Vectors.of(field, angles.count(), j -> j == 0 ? row[0] : field.add(row[j], row[size - j])),
                Vectors.of(field, angles.count(), j -> field.subtract(row[j], row[(size - j) % size])),
                wanted);
        for (int i = 0; i < wanted.count(); i++) {
            harmonics[wanted.get(i)] = wanted.get(i) > 0
                    ? new Complex<>(sums.even()[i], sums.odd()[i])
                    : complexes.real(field.divide(sums.even()[i], field.valueOf(2)));
        }
        return harmonics;
    }
}
