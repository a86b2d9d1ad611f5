package org.lindstedt.algebra;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lindstedt.field.Arithmetic;
import org.lindstedt.field.Field;

/** Arrays of numbers. */
public final class Vectors {
    private Vectors() {}

    public static <T> T[] of(Arithmetic<T> numbers, int length, IntFunction<T> entry) {
        T[] vector = numbers.newArray(length);
        for (int i = 0; i < length; i++) {
            vector[i] = entry.apply(i);
        }
        return vector;
    }

    /** The same as an unmodifiable list. */
    public static <E> List<E> list(int length, IntFunction<E> entry) {
        List<E> list = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            list.add(entry.apply(i));
        }
        return Collections.unmodifiableList(list);
    }

    public static <T> T[] approximate(Field<T> field, double[] vector) {
        return of(field, vector.length, i -> field.approximate(vector[i]));
    }

    public static <T> T[] zeros(Arithmetic<T> numbers, int length) {
        T[] vector = numbers.newArray(length);
        Arrays.fill(vector, numbers.zero());
        return vector;
    }

    @SuppressWarnings("unchecked")
    public static <T> T[][] zeros(Arithmetic<T> numbers, int rows, int columns) {
        T[][] matrix = (T[][]) Array.newInstance(numbers.newArray(0).getClass(), rows);
        Arrays.setAll(matrix, i -> zeros(numbers, columns));
        return matrix;
    }

    /** a + factor b. */
    public static <T> T[] plusMultiple(Arithmetic<T> numbers, T[] a, T factor, T[] b) {
        return of(numbers, a.length, i -> numbers.add(a[i], numbers.multiply(factor, b[i])));
    }

    /** log2 of the largest size of an entry. */
    public static <T> double log2Max(Arithmetic<T> numbers, T[] vector) {
        return log2Max(numbers, Arrays.asList(vector));
    }

    public static <T> double log2Max(Arithmetic<T> numbers, List<T> vector) {
        double largest = Double.NEGATIVE_INFINITY;
        for (T entry : vector) {
            largest = Math.max(largest, numbers.log2Abs(entry));
        }
        return largest;
    }

    public static <T> boolean isZero(Arithmetic<T> numbers, T[] vector) {
        for (T entry : vector) {
            if (!numbers.isZero(entry)) {
                return false;
            }
        }
        return true;
    }

    /** The greatest common divisor, which is 0 if all are. */
    public static int gcd(IntStream values) {
        return values.mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
    }
}
