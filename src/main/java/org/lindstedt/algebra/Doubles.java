package org.lindstedt.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Vectors of plain doubles, for guesses, sizes and plots. The largest entry of an empty one is negative infinity. */
public final class Doubles {
    private Doubles() {}

    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    public static <E> double[] of(List<E> items, ToDoubleFunction<E> entry) {
        return of(items.size(), i -> entry.applyAsDouble(items.get(i)));
    }

    public static double[] map(double[] vector, DoubleUnaryOperator function) {
        return of(vector.length, i -> function.applyAsDouble(vector[i]));
    }

    public static double max(int length, IntToDoubleFunction entry) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            largest = Math.max(largest, entry.applyAsDouble(i));
        }
        return largest;
    }

    public static <E> double max(List<E> items, ToDoubleFunction<E> entry) {
        return max(items.size(), i -> entry.applyAsDouble(items.get(i)));
    }

    public static double max(double[] vector) {
        return max(vector.length, i -> vector[i]);
    }

    /** The first index of the largest entry. */
    public static int argmax(int length, IntToDoubleFunction entry) {
        double[] vector = of(length, entry);
        return IntStream.range(0, length).reduce(0, (best, i) -> vector[i] > vector[best] ? i : best);
    }

    public static double sum(int length, IntToDoubleFunction entry) {
        return Arrays.stream(of(length, entry)).sum();
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
