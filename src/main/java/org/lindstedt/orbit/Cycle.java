package org.lindstedt.orbit;

import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;

/**
 * A periodic function in the field: variable i is the real part of the sum of harmonics[i][k] exp(i k omega t).
 */
record Cycle<T>(Field<T> field, T parameter, T omega, Complex<T>[][] harmonics) {
    static <T> Cycle<T> of(Field<T> field, T parameter, Profile guess) {
        return new Cycle<>(field, parameter, field.approximate(guess.omega()), harmonics(field, guess.waves()));
    }

    static <T> Complex<T>[][] harmonics(Field<T> field, double[][] waves) {
        return table(
                field,
                waves.length,
                waves[0].length / 2,
                (i, k) -> k == 0
                        ? new Complex<>(field.approximate(waves[i][0]), field.zero())
                        : new Complex<>(field.approximate(waves[i][2 * k - 1]), field.approximate(-waves[i][2 * k])));
    }

    static <T> Complex<T>[][] table(
            Field<T> field, int variables, int degree, BiFunction<Integer, Integer, Complex<T>> entry) {
        Complex<T>[][] table = Vectors.zeros(new Complexes<>(field), variables, degree + 1);
        for (int i = 0; i < variables; i++) {
            for (int k = 0; k <= degree; k++) {
                table[i][k] = entry.apply(i, k);
            }
        }
        return table;
    }

    int degree() {
        return harmonics[0].length - 1;
    }

    Profile profile() {
        double[][] waves = new double[harmonics.length][2 * degree() + 1];
        for (int i = 0; i < waves.length; i++) {
            for (int c = 0; c < waves[i].length; c++) {
                Complex<T> harmonic = harmonics[i][(c + 1) / 2];
                waves[i][c] =
                        c == 0 || c % 2 == 1 ? field.doubleValue(harmonic.re()) : -field.doubleValue(harmonic.im());
            }
        }
        return new Profile(field.doubleValue(parameter), field.doubleValue(omega), waves);
    }

    private Cycle<T> with(int degree, BiFunction<Integer, Integer, Complex<T>> entry) {
        return new Cycle<>(field, parameter, omega, table(field, harmonics.length, degree, entry));
    }

    Cycle<T> resized(int degree) {
        Complex<T> zero = new Complexes<>(field).zero();
        return with(degree, (i, k) -> k <= degree() ? harmonics[i][k] : zero);
    }

    /** x(theta + angle), given exp(i angle). */
    Cycle<T> turned(Complex<T> turn) {
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T>[] powers = complexes.powers(turn, degree() + 1);
        return with(degree(), (i, k) -> complexes.multiply(harmonics[i][k], powers[k]));
    }

    /** Shifted in time so that the first harmonic of that variable is a cosine. */
    Cycle<T> aligned(int reference) {
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T> first = harmonics[reference][1];
        if (field.isZero(first.im()) && field.signum(first.re()) >= 0) {
            return this;
        }
        T size = field.apply(Elementary.SQRT, complexes.norm(first));
        Cycle<T> aligned = turned(complexes.scale(complexes.conjugate(first), field.divide(field.one(), size)));
        aligned.harmonics[reference][1] = complexes.real(size);
        return aligned;
    }

    /** The harmonics of that derivative of a variable by theta. */
    Complex<T>[] derivative(int variable, int order) {
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T>[] lower = order <= 1 ? harmonics[variable] : derivative(variable, order - 1);
        return order == 0
                ? lower
                : Vectors.of(
                        complexes,
                        lower.length,
                        k -> complexes.scale(
                                new Complex<>(field.negate(lower[k].im()), lower[k].re()), field.valueOf(k)));
    }

    /** log2 of a bound on a variable's distance from that of another cycle. */
    double distance(Cycle<T> other, int variable) {
        Complexes<T> complexes = new Complexes<>(field);
        int degree = Math.max(degree(), other.degree());
        Complex<T>[] mine = resized(degree).harmonics[variable];
        Complex<T>[] theirs = other.resized(degree).harmonics[variable];
        return log2Sum(0, degree + 1, k -> complexes.log2Abs(complexes.subtract(mine[k], theirs[k])));
    }

    /** log2 of a bound on what the harmonics beyond the last would add to a variable. */
    double tail(int variable) {
        Complexes<T> complexes = new Complexes<>(field);
        return log2Sum(
                degree() + 1 - Profile.tailLength(degree()),
                degree() + 1,
                k -> complexes.log2Abs(harmonics[variable][k]));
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
        return Double.isInfinite(larger)
                ? larger
                : larger + Decimals.log2(1 + Math.exp(-Math.log(2) * Math.abs(a - b)));
    }
}
