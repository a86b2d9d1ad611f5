package org.lindstedt.algebra.periodic;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Grid;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/** Fourier sums in a field: by a fast transform on the grid, and by Horner's rule elsewhere. */
final class HarmonicSynthesis<T> implements Synthesis<T> {
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final int size;
    private final Map<Double, Complex<T>[]> offsets = new ConcurrentHashMap<>();
    private @Nullable Grid<T> grid;

    HarmonicSynthesis(Field<T> field, int size) {
        this.field = field;
        this.complexes = new Complexes<>(field);
        this.size = size;
    }

    private synchronized Grid<T> grid() {
        if (grid == null) {
            grid = new Grid<>(field, size);
        }
        return grid;
    }

    @Override
    public T phase(int point, double offset) {
        return field.divide(
                field.multiply(
                        field.add(field.pi(), field.pi()), field.add(field.valueOf(point), field.approximate(offset))),
                field.valueOf(size));
    }

    @Override
    public Sampler<T> sampler(double offset, T angle) {
        if (offset == 0 && field.isZero(angle)) {
            return (coefficients, derivative) -> grid().synthesize(harmonics(coefficients, derivative));
        }
        Complex<T>[] turns = field.isZero(angle)
                ? offsets.computeIfAbsent(offset, key -> turns(phase(0, key)))
                : turns(field.subtract(phase(0, offset), angle));
        return (coefficients, derivative) -> {
            Complex<T>[] harmonics = harmonics(coefficients, derivative);
            return grid().synthesize(
                            Vectors.of(complexes, turns.length, k -> complexes.multiply(harmonics[k], turns[k])));
        };
    }

    private Complex<T>[] turns(T angle) {
        return complexes.powers(complexes.unit(angle), size / 2 + 1);
    }

    private Complex<T>[] harmonics(T[] coefficients, int derivative) {
        Complex<T>[] harmonics = Harmonics.complex(field, coefficients);
        return derivative == 0 ? harmonics : differentiated(harmonics);
    }

    private Complex<T>[] differentiated(Complex<T>[] c) {
        return Vectors.of(
                complexes,
                c.length,
                k -> complexes.scale(new Complex<>(field.negate(c[k].im()), c[k].re()), field.valueOf(k)));
    }

    @Override
    public T[] derivatives(T[] coefficients, T theta, int count) {
        Complex<T> z = complexes.unit(theta);
        Complex<T>[] harmonics = Harmonics.complex(field, coefficients);
        T[] values = field.newArray(count + 1);
        for (int d = 0; d <= count; d++) {
            harmonics = d == 0 ? harmonics : differentiated(harmonics);
            values[d] = PowerSeries.sum(complexes, harmonics, z).re();
        }
        return values;
    }

    @Override
    public T[] values(T[][] coefficients, T theta) {
        Complex<T> z = complexes.unit(theta);
        return Vectors.of(
                field,
                coefficients.length,
                i -> PowerSeries.sum(complexes, Harmonics.complex(field, coefficients[i]), z)
                        .re());
    }

    @Override
    public T mean(T[] coefficients) {
        return coefficients[0];
    }

    @Override
    public Complex<T> firstHarmonic(T[] coefficients) {
        return new Complex<>(coefficients[1], field.negate(coefficients[2]));
    }
}
