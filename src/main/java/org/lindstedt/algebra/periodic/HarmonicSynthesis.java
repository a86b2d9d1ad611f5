package org.lindstedt.algebra.periodic;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Grid;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/** Fourier sums in a field: by a fast transform on the grid, and term by term elsewhere. */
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
            grid = Grid.fast(field, size);
        }
        return grid;
    }

    @Override
    public T phase(int point, double offset) {
        T steps = field.add(field.valueOf(point), field.approximate(offset));
        return field.divide(field.multiply(field.add(field.pi(), field.pi()), steps), field.valueOf(size));
    }

    @Override
    public Sampler<T> sampler(double offset, T angle) {
        if (offset == 0 && field.isZero(angle)) {
            return (coefficients, derivative) -> grid().synthesize(polynomial(coefficients, derivative));
        }
        Complex<T>[] turns = field.isZero(angle)
                ? offsets.computeIfAbsent(offset, key -> turns(phase(0, key)))
                : turns(field.subtract(phase(0, offset), angle));
        return (coefficients, derivative) ->
                grid().synthesize(polynomial(coefficients, derivative).filtered(complexes, k -> turns[k]));
    }

    private Complex<T>[] turns(T angle) {
        return complexes.powers(complexes.unit(angle), size / 2 + 1);
    }

    private FourierPolynomial<T> polynomial(T[] coefficients, int derivative) {
        return derivative == 0
                ? Harmonics.polynomial(field, coefficients)
                : polynomial(coefficients, derivative - 1).derivative(field);
    }

    @Override
    public T[] derivatives(T[] coefficients, T theta, int count) {
        T[] functions = functions(theta);
        T[] derivatives = field.newArray(count + 1);
        T[] sum = coefficients;
        for (int d = 0; d <= count; d++) {
            sum = d == 0 ? sum : Harmonics.coefficients(field, polynomial(sum, 1));
            derivatives[d] = field.dot(sum, functions, size);
        }
        return derivatives;
    }

    @Override
    public T[] values(T[][] coefficients, T theta) {
        T[] functions = functions(theta);
        return Vectors.of(field, coefficients.length, i -> field.dot(coefficients[i], functions, size));
    }

    /** The functions of the basis at a phase. */
    private T[] functions(T theta) {
        Complex<T>[] turns = turns(theta);
        return Vectors.of(field, size, c -> c == 0 || c % 2 == 1 ? turns[(c + 1) / 2].re() : turns[c / 2].im());
    }

    @Override
    public T mean(T[] coefficients) {
        return coefficients[0];
    }

    @Override
    public Complex<T> firstHarmonic(T[] coefficients) {
        return polynomial(coefficients, 0).harmonic(field, 1);
    }
}
