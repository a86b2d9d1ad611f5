package org.lindstedt.algebra;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/**
 * The real function of period 2 pi that is the sum of a_k cos(k theta) + b_k sin(k theta) over k = 0 ... degree. Its
 * <i>harmonic</i> k is c_k = a_k - i b_k, so that it is also the real part of the sum of c_k exp(i k theta).
 *
 * @param cos the a_k, as numbers or formulas
 * @param sin the b_k, of which b_0 is zero
 */
public record FourierPolynomial<E>(List<E> cos, List<E> sin) implements Serializable {
    /** The polynomial whose harmonics c_0 ... c_degree the function gives. */
    public static <T> FourierPolynomial<T> of(Field<T> field, int degree, IntFunction<Complex<T>> harmonic) {
        List<Complex<T>> c = Vectors.list(degree + 1, harmonic);
        List<T> sin = Vectors.list(
                degree + 1, k -> k == 0 ? field.zero() : field.negate(c.get(k).im()));
        return new FourierPolynomial<>(Vectors.list(degree + 1, k -> c.get(k).re()), sin);
    }

    /** The polynomial with these {@link #coefficients}. */
    public static <E> FourierPolynomial<E> of(List<E> coefficients) {
        int count = coefficients.size() / 2;
        return new FourierPolynomial<>(
                List.copyOf(coefficients.subList(0, count)), List.copyOf(coefficients.subList(count, 2 * count)));
    }

    public static <T> FourierPolynomial<T> constant(Field<T> field, T value) {
        return new FourierPolynomial<>(List.of(value), List.of(field.zero()));
    }

    public int degree() {
        return cos.size() - 1;
    }

    public E mean() {
        return cos.get(0);
    }

    /** c_k, which is zero beyond the degree. */
    public Complex<E> harmonic(Field<E> field, int k) {
        return k > degree()
                ? new Complex<>(field.zero(), field.zero())
                : new Complex<>(cos.get(k), field.negate(sin.get(k)));
    }

    /** The mean of the bits by which a harmonic is smaller than the one before, down to the last that is not zero. */
    public double decay(Field<E> field) {
        double[] sizes = Doubles.of(cos.size(), k -> Math.max(field.log2Abs(cos.get(k)), field.log2Abs(sin.get(k))));
        int last = degree();
        while (last > 0 && sizes[last] == Double.NEGATIVE_INFINITY) {
            last--;
        }
        return last == 0 ? 0 : (Doubles.max(sizes.length, k -> sizes[k]) - sizes[last]) / last;
    }

    /** All the a_k, and then all the b_k. */
    public List<E> coefficients() {
        List<E> all = new ArrayList<>(cos);
        all.addAll(sin);
        return all;
    }

    public <F> FourierPolynomial<F> map(Function<E, F> conversion) {
        return new FourierPolynomial<>(
                cos.stream().map(conversion).toList(),
                sin.stream().map(conversion).toList());
    }

    /** The same with another c_k. */
    public FourierPolynomial<E> with(Field<E> field, int k, Complex<E> harmonic) {
        return new FourierPolynomial<>(
                Vectors.list(cos.size(), n -> n == k ? harmonic.re() : cos.get(n)),
                Vectors.list(sin.size(), n -> n == k && k > 0 ? field.negate(harmonic.im()) : sin.get(n)));
    }

    public FourierPolynomial<E> withMean(E mean) {
        List<E> changed = new ArrayList<>(cos);
        changed.set(0, mean);
        return new FourierPolynomial<>(changed, sin);
    }

    public FourierPolynomial<E> truncated(int degree) {
        return new FourierPolynomial<>(Vectors.list(degree + 1, cos::get), Vectors.list(degree + 1, sin::get));
    }

    /** The sum with one of no higher degree. */
    public FourierPolynomial<E> plus(Field<E> field, FourierPolynomial<E> other) {
        BinaryOperator<List<E>> sum = (a, b) -> Vectors.list(
                a.size(), k -> k >= b.size() || field.isZero(b.get(k)) ? a.get(k) : field.add(a.get(k), b.get(k)));
        return new FourierPolynomial<>(sum.apply(cos, other.cos), sum.apply(sin, other.sin));
    }

    public FourierPolynomial<E> times(Field<E> field, E factor) {
        return map(c -> field.isZero(c) ? c : field.multiply(c, factor));
    }

    /** With each c_k multiplied by a factor, as by the symbol of an operator. */
    public FourierPolynomial<E> filtered(Complexes<E> complexes, IntFunction<Complex<E>> factor) {
        return of(
                complexes.reals(), degree(), k -> complexes.multiply(harmonic(complexes.reals(), k), factor.apply(k)));
    }

    public FourierPolynomial<E> derivative(Field<E> field) {
        return new FourierPolynomial<>(
                Vectors.list(cos.size(), k -> field.multiply(sin.get(k), field.valueOf(k))),
                Vectors.list(sin.size(), k -> field.multiply(cos.get(k), field.valueOf(-k))));
    }

    /** The value at theta, given z = exp(i theta). */
    public E at(Complexes<E> complexes, Complex<E> z) {
        return PowerSeries.of(degree(), k -> harmonic(complexes.reals(), k))
                .at(complexes, z)
                .re();
    }
}
