package org.lindstedt.recursion.taylor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.field.kernel.Kernels;
import org.lindstedt.field.kernel.Sum;

/** Complex numbers in rows of one width, which the kernel works on together. A <i>lane</i> is one place in a row. */
record ComplexRows<T>(Complexes<T> complexes, Kernel<T> kernel, int width) {
    /** Blocks of harmonics are narrower than the kernel's rows could be, because each is part empty while it is the last. */
    private static final int WIDEST = 46;

    /** For blocks of the harmonics up to about that order, which lie that step apart. */
    static <T> ComplexRows<T> forHarmonics(Field<T> field, int step, int capacity) {
        int harmonics = Math.max(8, capacity / step + 1);
        int width = Math.min(
                Math.min(harmonics, WIDEST), Kernels.of(field, harmonics).width() / 2);
        return new ComplexRows<>(new Complexes<>(field), Kernels.of(field, width), width);
    }

    Complex<Row<T>> of(IntFunction<Complex<T>> entry) {
        T[] re = complexes.reals().newArray(width);
        T[] im = complexes.reals().newArray(width);
        for (int lane = 0; lane < width; lane++) {
            Complex<T> value = entry.apply(lane);
            re[lane] = value.re();
            im[lane] = value.im();
        }
        return new Complex<>(kernel.row(re), kernel.row(im));
    }

    Complex<T>[] values(Complex<Row<T>> row) {
        T[] re = row.re().values();
        T[] im = row.im().values();
        return Vectors.of(complexes, width, lane -> new Complex<>(re[lane], im[lane]));
    }

    Complex<T>[] firstLanes(List<Complex<Row<T>>> rows) {
        return Vectors.of(complexes, rows.size(), i -> values(rows.get(i))[0]);
    }

    Complex<Row<T>> times(T weight, Complex<Row<T>> z) {
        return total().add(weight, z).row();
    }

    Complex<Row<T>> combination(Map<Integer, T> weights, List<Complex<Row<T>>> rows) {
        Total<T> total = total();
        weights.forEach((i, weight) -> total.add(weight, rows.get(i)));
        return total.row();
    }

    Total<T> total() {
        return new Total<>(complexes.reals(), new Sum<>(kernel, width), new Sum<>(kernel, width));
    }

    /** A sum that is rounded once. */
    record Total<T>(Field<T> field, Sum<T> re, Sum<T> im) {
        Total<T> add(Complex<Row<T>> z) {
            return add(field.one(), z);
        }

        Total<T> add(T weight, Complex<Row<T>> z) {
            re.add(weight, z.re());
            im.add(weight, z.im());
            return this;
        }

        /** Adds i weight z. */
        Total<T> addTurned(T weight, Complex<Row<T>> z) {
            re.add(field.negate(weight), z.im());
            im.add(weight, z.re());
            return this;
        }

        Total<T> addProduct(Complex<Row<T>> a, Complex<Row<T>> b) {
            re.addProduct(a.re(), b.re(), false).addProduct(a.im(), b.im(), true);
            im.addProduct(a.re(), b.im(), false).addProduct(a.im(), b.re(), false);
            return this;
        }

        Complex<Row<T>> row() {
            return new Complex<>(re.row(), im.row());
        }
    }

    Complex<Tape<T>> tape() {
        return new Complex<>(kernel.tape(width), kernel.tape(width));
    }

    static <T> void set(Complex<Tape<T>> tape, int n, Complex<Row<T>> row) {
        tape.re().set(n, row.re());
        tape.im().set(n, row.im());
    }

    /** {@link Kernel.Products} whose sums are real and imaginary parts in turn. */
    record Products<T>(Kernel.Products<T> parts) {
        List<Complex<Row<T>>> row(int n, int last) {
            List<Row<T>> rows = parts.row(n, last);
            return Vectors.list(rows.size() / 2, i -> new Complex<>(rows.get(2 * i), rows.get(2 * i + 1)));
        }
    }

    /** The Cauchy products of complex tapes, left by right. */
    Products<T> products(List<Complex<Tape<T>>> left, List<Complex<Tape<T>>> right) {
        List<List<Kernel.Pair<Tape<T>>>> sums = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) {
            Complex<Tape<T>> a = left.get(i);
            Complex<Tape<T>> b = right.get(i);
            sums.add(List.of(new Kernel.Pair<>(a.re(), b.re(), false), new Kernel.Pair<>(a.im(), b.im(), true)));
            sums.add(List.of(new Kernel.Pair<>(a.re(), b.im(), false), new Kernel.Pair<>(a.im(), b.re(), false)));
        }
        return new Products<>(kernel.products(width, sums));
    }
}
