package org.lindstedt.algebra;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lindstedt.field.Arithmetic;
import org.lindstedt.field.Field;

/**
 * A truncated power series c_0 + c_1 z + ... + c_N z^N, which is the immutable list of its coefficients. They may be
 * numbers, formulas or {@link FourierPolynomial}s. Numbers do not know their field, so each operation takes it.
 */
public final class PowerSeries<E> extends AbstractList<E> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    private final List<E> coefficients;

    private PowerSeries(List<E> coefficients) {
        this.coefficients = coefficients;
    }

    public static <E> PowerSeries<E> of(List<E> coefficients) {
        return new PowerSeries<>(List.copyOf(coefficients));
    }

    /** The series whose coefficients c_0 ... c_order the function gives. */
    public static <E> PowerSeries<E> of(int order, IntFunction<E> coefficient) {
        return new PowerSeries<>(Vectors.list(order + 1, coefficient));
    }

    /** The polynomial with these values at these nodes, from Newton's divided differences. */
    public static <E> PowerSeries<E> through(Arithmetic<E> numbers, List<E> nodes, List<E> values) {
        List<E> c = new ArrayList<>(values);
        int degree = nodes.size() - 1;
        for (int level = 1; level <= degree; level++) {
            for (int i = degree; i >= level; i--) {
                E width = numbers.subtract(nodes.get(i), nodes.get(i - level));
                c.set(i, numbers.divide(numbers.subtract(c.get(i), c.get(i - 1)), width));
            }
        }
        for (int level = degree - 1; level >= 0; level--) {
            for (int i = level; i < degree; i++) {
                c.set(i, numbers.subtract(c.get(i), numbers.multiply(nodes.get(level), c.get(i + 1))));
            }
        }
        return of(c);
    }

    @Override
    public E get(int power) {
        return coefficients.get(power);
    }

    @Override
    public int size() {
        return coefficients.size();
    }

    /** The highest power, N. */
    public int order() {
        return size() - 1;
    }

    public PowerSeries<E> truncated(int order) {
        return of(order, this::get);
    }

    public PowerSeries<E> withConstant(E constant) {
        return of(order(), j -> j == 0 ? constant : get(j));
    }

    /** The series c_first + c_(first + step) z + ..., which is empty if the first lies beyond the order. */
    public PowerSeries<E> section(int first, int step) {
        return of(Math.max(-1, Math.floorDiv(order() - first, step)), n -> get(first + step * n));
    }

    public <F> PowerSeries<F> map(Function<E, F> conversion) {
        return of(order(), j -> conversion.apply(get(j)));
    }

    /** The sum at z, by Horner's rule. */
    public E at(Arithmetic<E> numbers, E z) {
        E sum = numbers.zero();
        for (int j = order(); j >= 0; j--) {
            sum = numbers.add(numbers.multiply(sum, z), get(j));
        }
        return sum;
    }

    public PowerSeries<E> derivative(Field<E> field) {
        return of(Math.max(-1, order() - 1), j -> field.multiply(get(j + 1), field.valueOf(j + 1L)));
    }

    /** The Cauchy product to that order, with the missing coefficients of either factor taken as zero. */
    public PowerSeries<E> times(Arithmetic<E> numbers, PowerSeries<E> other, int order) {
        E[] mine = toArray(numbers::newArray);
        return of(order, j -> convolution(numbers, mine, other, j));
    }

    /** The series of numerator / this. */
    public PowerSeries<E> dividedInto(Arithmetic<E> numbers, E numerator) {
        E[] mine = toArray(numbers::newArray);
        List<E> quotient = new ArrayList<>();
        for (int j = 0; j < mine.length; j++) {
            E rest = j == 0 ? numerator : numbers.negate(convolution(numbers, mine, quotient, j));
            quotient.add(numbers.divide(rest, mine[0]));
        }
        return of(quotient);
    }

    private static <E> E convolution(Arithmetic<E> numbers, E[] a, List<E> b, int j) {
        int count = Math.min(j + 1, a.length);
        return numbers.dot(a, Vectors.of(numbers, count, i -> j - i < b.size() ? b.get(j - i) : numbers.zero()), count);
    }

    /** The bits by which the coefficients grow per order, up to the last that is not zero, and from the second if there are enough. */
    public double growth(Arithmetic<E> numbers) {
        int[] present =
                IntStream.range(0, size()).filter(j -> !numbers.isZero(get(j))).toArray();
        if (present.length < 2) {
            return 0;
        }
        int first = present[present.length > 2 ? 1 : 0];
        int last = present[present.length - 1];
        return (numbers.log2Abs(get(last)) - numbers.log2Abs(get(first))) / (last - first);
    }
}
