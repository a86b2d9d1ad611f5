package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.periodic.Basis;
import org.lindstedt.algebra.periodic.Harmonics;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;

/**
 * A cycle in the field.
 *
 * @param waves the coefficients of each variable, as a function of the phase theta = omega t
 */
record Cycle<T>(Field<T> field, T parameter, T omega, Basis basis, T[][] waves) {
    static <T> Cycle<T> of(Field<T> field, T parameter, T omega, Basis basis, int variables, IntFunction<T[]> wave) {
        T[][] waves = Vectors.zeros(field, variables, 0);
        Arrays.setAll(waves, wave);
        return new Cycle<>(field, parameter, omega, basis, waves);
    }

    static <T> Cycle<T> of(Field<T> field, T parameter, Profile guess) {
        return of(
                field,
                parameter,
                field.approximate(guess.omega()),
                guess.basis(),
                guess.waves().length,
                i -> Vectors.of(field, guess.basis().size(), c -> field.approximate(guess.waves()[i][c])));
    }

    Profile profile() {
        return Profile.of(field.doubleValue(parameter), field.doubleValue(omega), basis, waves.length, i -> {
            double[] wave = new double[waves[i].length];
            Arrays.setAll(wave, c -> field.doubleValue(waves[i][c]));
            return wave;
        });
    }

    /** The same coefficients in a sibling of the field, which has a value of its own for the parameter. */
    Cycle<T> in(Field<T> sibling, T value) {
        return new Cycle<>(sibling, value, omega, basis, waves);
    }

    /** In the same basis with at least that degree. */
    Cycle<T> withDegree(int degree) {
        return in(basis.withDegree(degree));
    }

    /** In the same basis of another degree. */
    Cycle<T> in(Basis other) {
        T zero = field.zero();
        return of(
                field,
                parameter,
                omega,
                other,
                waves.length,
                i -> Vectors.of(field, other.size(), c -> {
                    int known = other.indexIn(basis, c);
                    return known < 0 ? zero : waves[i][known];
                }));
    }

    /** This less 10^exponent times a change, at the same value of the parameter. */
    Cycle<T> minus(Profile change, int exponent) {
        T scale = field.valueOf(BigDecimal.ONE.scaleByPowerOfTen(exponent));
        DoubleFunction<T> scaled =
                x -> exponent == 0 ? field.approximate(x) : field.multiply(field.approximate(x), scale);
        return of(
                field,
                parameter,
                field.subtract(omega, scaled.apply(change.omega())),
                basis,
                waves.length,
                i -> Vectors.of(
                        field, basis.size(), c -> field.subtract(waves[i][c], scaled.apply(change.waves()[i][c]))));
    }

    /** The amplitude of a variable's first harmonic. */
    T firstHarmonic(int variable) {
        return field.apply(
                Elementary.SQRT, new Complexes<>(field).norm(basis.over(field).firstHarmonic(waves[variable])));
    }

    /** A cycle in harmonics, shifted in time so that the first harmonic of that variable is a cosine. */
    Cycle<T> aligned(int reference) {
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T> first = basis.over(field).firstHarmonic(waves[reference]);
        if (field.isZero(first.im()) && field.signum(first.re()) >= 0) {
            return this;
        }
        T size = field.apply(Elementary.SQRT, complexes.norm(first));
        Complex<T>[] turns = complexes.powers(
                complexes.scale(complexes.conjugate(first), field.divide(field.one(), size)), basis.degree() + 1);
        Cycle<T> aligned = of(field, parameter, omega, basis, waves.length, i -> {
            Complex<T>[] harmonics = Harmonics.complex(field, waves[i]);
            return Harmonics.real(
                    field, Vectors.of(complexes, turns.length, k -> complexes.multiply(harmonics[k], turns[k])));
        });
        aligned.waves[reference][2] = field.zero();
        return aligned;
    }

    /** log2 of a bound on a variable's distance from that of another cycle, where both are in harmonics. */
    double distance(Cycle<T> other, int variable) {
        Complexes<T> complexes = new Complexes<>(field);
        Basis both = basis.size() > other.basis.size() ? basis : other.basis;
        Complex<T>[] mine = Harmonics.complex(field, in(both).waves[variable]);
        Complex<T>[] theirs = Harmonics.complex(field, other.in(both).waves[variable]);
        return log2Sum(0, mine.length, k -> complexes.log2Abs(complexes.subtract(mine[k], theirs[k])));
    }

    /** log2 of a bound on what the last functions of any piece add to a variable. */
    double tail(int variable) {
        int length = basis.pieceSize();
        double largest = Double.NEGATIVE_INFINITY;
        for (int start = 0; start < basis.size(); start += length) {
            largest = Math.max(
                    largest,
                    log2Sum(
                            start,
                            start + length,
                            c -> basis.isInTail(c) ? field.log2Abs(waves[variable][c]) : Double.NEGATIVE_INFINITY));
        }
        return largest + Decimals.log2(basis.height());
    }

    /** log2 of a sum, from log2 of its terms. */
    static double log2Sum(int from, int to, IntToDoubleFunction term) {
        double sum = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            sum = log2Sum(sum, term.applyAsDouble(i));
        }
        return sum;
    }

    static double log2Sum(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(a) || Double.isInfinite(b)
                ? larger
                : larger + Decimals.log2(1 + Math.exp(-Math.log(2) * Math.abs(a - b)));
    }
}
