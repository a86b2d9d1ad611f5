package org.lindstedt.algebra;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.parallel.Team;

/**
 * Fourier sums of odd length n in O(n log n) operations, by the discrete Hartley transform y_k = sum of
 * x_j (cos + sin)(2 pi j k / n), which is real. Mixed radix, by decimation in time.
 */
final class Hartley<T> implements Kernel.Waves<T> {
    private static final int LARGEST_RADIX = 11;
    /** Shorter transforms are not worth sharing among threads. */
    private static final int SHARED = 64;

    private final Field<T> field;
    private final int size;
    private final T[] cos;
    private final T[] sin;
    private final T quarter;

    /** For sums against a multiple of the n-th roots of unity. */
    Hartley(Field<T> field, Complex<T>[] roots, T scale) {
        this.field = field;
        this.size = roots.length;
        this.quarter = field.divide(scale, field.valueOf(4));
        this.cos = Vectors.of(field, size, k -> roots[k].re());
        this.sin = Vectors.of(field, size, k -> roots[k].im());
    }

    /** The least length from n on that has only small odd factors. */
    static int length(int n) {
        for (int length = n | 1; ; length += 2) {
            int rest = length;
            while (rest > 1 && radix(rest) <= LARGEST_RADIX) {
                rest /= radix(rest);
            }
            if (rest == 1) {
                return length;
            }
        }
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
    public Kernel.Halves<T> sums(Progression inputs, T[] u, T[] v, Progression outputs) {
        T[] x = Vectors.zeros(field, size);
        for (int i = 0; i < inputs.count(); i++) {
            int k = inputs.get(i);
            x[(size - k) % size] = field.subtract(u[i], v[i]);
            x[k] = field.add(u[i], k == 0 ? u[i] : v[i]);
        }
        T[] y = field.newArray(size);
        transform(x, 0, y, 0, size);
        Function<BinaryOperator<T>, T[]> part = merge -> Vectors.of(
                field,
                outputs.count(),
                j -> field.multiply(quarter, merge.apply(y[outputs.get(j)], y[(size - outputs.get(j)) % size])));
        return new Kernel.Halves<>(part.apply(field::add), part.apply(field::subtract));
    }

    /** Transforms the n entries of x from the offset on, size / n apart, into y from the start on. */
    private void transform(T[] x, int offset, T[] y, int start, int n) {
        if (n == 1) {
            y[start] = x[offset];
            return;
        }
        int radix = radix(n);
        int m = n / radix;
        int pairs = m / 2 + 1;
        if (n < SHARED) {
            for (int r = 0; r < radix; r++) {
                transform(x, offset + r * (size / n), y, start + r * m, m);
            }
            combine(y, start, radix, m, 0, pairs);
        } else {
            Team.forEach(radix, r -> transform(x, offset + r * (size / n), y, start + r * m, m));
            Team.forEach((pairs + 7) / 8, c -> combine(y, start, radix, m, 8 * c, Math.min(pairs, 8 * c + 8)));
        }
    }

    /** Merges transforms of length m in place. Entries k and m - k of each act as one complex number (a, b). */
    private void combine(T[] y, int start, int radix, int m, int from, int to) {
        T[] a = field.newArray(radix);
        T[] b = field.newArray(radix);
        T[] left = field.newArray(radix);
        T[] right = field.newArray(radix);
        int n = radix * m;
        for (int k = from; k < to; k++) {
            for (int r = 0; r < radix; r++) {
                a[r] = y[start + r * m + k];
                b[r] = y[start + r * m + (m - k) % m];
                if (r > 0 && k > 0) {
                    twiddle(a, b, r, r * k * (size / n), left, right);
                }
            }
            fold(a, radix);
            if (k == 0) {
                System.arraycopy(a, 0, b, 0, radix);
            } else {
                fold(b, radix);
            }
            for (int q = 0; 2 * q < radix; q++) {
                T even = evenPart(a, q, radix, right);
                T odd = oddPart(b, q, radix, left, right);
                y[start + k + q * m] = q == 0 ? even : field.add(even, odd);
                if (q > 0) {
                    y[start + k + (radix - q) * m] = field.subtract(even, odd);
                }
                if (k > 0) {
                    even = evenPart(b, q, radix, right);
                    odd = oddPart(a, q, radix, left, right);
                    y[start + n - k - q * m] = q == 0 ? even : field.subtract(even, odd);
                    if (q > 0) {
                        y[start + q * m - k] = field.add(even, odd);
                    }
                }
            }
        }
    }

    private void twiddle(T[] a, T[] b, int r, int angle, T[] left, T[] right) {
        left[0] = a[r];
        left[1] = b[r];
        right[0] = cos[angle];
        right[1] = sin[angle];
        a[r] = field.dot(left, right, 2);
        right[0] = sin[size - angle];
        right[1] = cos[angle];
        b[r] = field.dot(left, right, 2);
    }

    /** Puts x_r + x_-r at r and x_r - x_-r at -r, which halves the products that follow. */
    private void fold(T[] x, int radix) {
        for (int r = 1; 2 * r < radix; r++) {
            T sum = field.add(x[r], x[radix - r]);
            x[radix - r] = field.subtract(x[r], x[radix - r]);
            x[r] = sum;
        }
    }

    /** The sum of x_r cos(2 pi r q / radix), from the folded x. */
    private T evenPart(T[] folded, int q, int radix, T[] weights) {
        for (int r = 0; 2 * r < radix; r++) {
            weights[r] = cos[r * q % radix * (size / radix)];
        }
        return field.dot(folded, weights, radix / 2 + 1);
    }

    /** The sum of x_r sin(2 pi r q / radix), from the folded x. */
    private T oddPart(T[] folded, int q, int radix, T[] terms, T[] weights) {
        for (int r = 1; 2 * r < radix; r++) {
            terms[r - 1] = folded[radix - r];
            weights[r - 1] = sin[r * q % radix * (size / radix)];
        }
        return field.dot(terms, weights, radix / 2);
    }
}
