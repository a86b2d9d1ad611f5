package org.lindstedt.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.parallel.Team;

/**
 * Fourier sums of odd length n in O(n log n) operations, by the discrete Hartley transform y_k = sum of
 * x_j (cos + sin)(2 pi j k / n), which is real. Mixed radix, by decimation in time.
 */
final class Hartley<T> implements FourierSums<T> {
    private static final int LARGEST_RADIX = 11;
    /** Shorter transforms are not worth sharing among threads. */
    private static final int SHARED = 64;

    private final Field<T> field;
    private final int size;
    private final Complex<T>[] roots;

    /** The weights (cos + sin)(2 pi j k / p) of the shortest transforms, for the largest radix p, times scale / 4. */
    private final T[][] shortest;

    /** For sums against a multiple of the n-th roots of unity. */
    Hartley(Field<T> field, Complex<T>[] roots, T scale) {
        this.field = field;
        this.size = roots.length;
        this.roots = roots;
        int p = largestRadix(size);
        T quarter = field.divide(scale, field.valueOf(4));
        T[] weights = Vectors.of(
                field,
                p,
                k -> field.multiply(quarter, field.add(roots[k * (size / p)].re(), roots[k * (size / p)].im())));
        this.shortest = Vectors.zeros(field, p, 0);
        Arrays.setAll(shortest, k -> Vectors.of(field, p, j -> weights[j * k % p]));
    }

    /** The least length from n on that has only small odd factors. */
    static int length(int n) {
        int length = n | 1;
        while (largestRadix(length) > LARGEST_RADIX) {
            length += 2;
        }
        return length;
    }

    private static int largestRadix(int n) {
        int rest = n;
        while (rest > 1 && radix(rest) < rest) {
            rest /= radix(rest);
        }
        return rest;
    }

    private static int radix(int n) {
        int radix = 3;
        while (n % radix != 0) {
            radix += 2;
        }
        return radix;
    }

    /** The u are the even part of x and the v its odd part, so their sums are those parts of y. */
    @Override
    public Halves<T> sums(Progression inputs, T[] u, T[] v, Progression outputs) {
        T[] x = Vectors.zeros(field, size);
        for (int i = 0; i < inputs.count(); i++) {
            int k = inputs.get(i);
            x[(size - k) % size] = field.subtract(u[i], v[i]);
            x[k] = field.add(u[i], k == 0 ? u[i] : v[i]);
        }
        T[] y = transform(x, 0, size);
        Function<BinaryOperator<T>, T[]> part = merge -> Vectors.of(
                field, outputs.count(), j -> merge.apply(y[outputs.get(j)], y[(size - outputs.get(j)) % size]));
        return new Halves<>(part.apply(field::add), part.apply(field::subtract));
    }

    /**
     * The transform of the n entries of x from the offset on, size / n apart. With Y_r that of every radix-th of them from
     * the r-th, y_k is the sum over r of Y_r,k cos(2 pi r k / n) + Y_r,-k sin(2 pi r k / n).
     */
    private T[] transform(T[] x, int offset, int n) {
        if (n == shortest.length) {
            T[] entries = Vectors.of(field, n, j -> x[offset + j * (size / n)]);
            return Vectors.of(field, n, k -> field.dot(entries, shortest[k], n));
        }
        int radix = radix(n);
        int m = n / radix;
        IntFunction<T[]> part = r -> transform(x, offset + r * (size / n), m);
        List<T[]> parts = n < SHARED ? Vectors.list(radix, part) : Team.map(radix, part);
        T[] y = field.newArray(n);
        T[] terms = field.newArray(2 * radix);
        T[] weights = field.newArray(2 * radix);
        for (int first = 0; first < m; first++) {
            for (int r = 0; r < radix; r++) {
                terms[2 * r] = parts.get(r)[first];
                terms[2 * r + 1] = parts.get(r)[(m - first) % m];
            }
            for (int k = first; k < n; k += m) {
                for (int r = 0; r < radix; r++) {
                    Complex<T> root = roots[r * k % n * (size / n)];
                    weights[2 * r] = root.re();
                    weights[2 * r + 1] = root.im();
                }
                y[k] = field.dot(terms, weights, 2 * radix);
            }
        }
        return y;
    }
}
