package org.lindstedt.recursion.taylor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernels;
import org.lindstedt.field.kernel.Sum;

/** Complex numbers in rows of one width, which the kernel works on together. A <i>lane</i> is one place in a row. */
final class ComplexRows<T> {
    private final Complexes<T> complexes;
    private final Field<T> field;
    private final Kernel<T> kernel;
    private final int width;
    private final Complex<Row<T>> zero;

    ComplexRows(Complexes<T> complexes, int width) {
        this.complexes = complexes;
        this.field = complexes.reals();
        this.kernel = Kernels.of(field, width);
        this.width = width;
        this.zero = of(lane -> complexes.zero());
    }

    Complexes<T> complexes() {
        return complexes;
    }

    int width() {
        return width;
    }

    Complex<Row<T>> zero() {
        return zero;
    }

    Complex<Row<T>> of(IntFunction<Complex<T>> entry) {
        T[] re = field.newArray(width);
        T[] im = field.newArray(width);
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

    Total total() {
        return new Total();
    }

    /** A sum that is rounded once. */
    final class Total {
        private final Sum<T> re = new Sum<>(kernel, width);
        private final Sum<T> im = new Sum<>(kernel, width);

        Total add(Complex<Row<T>> z) {
            return add(field.one(), z);
        }

        Total add(T weight, Complex<Row<T>> z) {
            re.add(weight, z.re());
            im.add(weight, z.im());
            return this;
        }

        Total add(LinearCombination<T> terms, List<Complex<Row<T>>> values) {
            for (int i = 0; i < terms.indices().length; i++) {
                add(terms.weights()[i], values.get(terms.indices()[i]));
            }
            return this;
        }

        /** Adds i weight z. */
        Total addTurned(T weight, Complex<Row<T>> z) {
            re.add(field.negate(weight), z.im());
            im.add(weight, z.re());
            return this;
        }

        Total addProduct(Complex<Row<T>> a, Complex<Row<T>> b) {
            re.addProduct(a.re(), b.re(), false).addProduct(a.im(), b.im(), true);
            im.addProduct(a.re(), b.im(), false).addProduct(a.im(), b.re(), false);
            return this;
        }

        Complex<Row<T>> row() {
            return new Complex<>(re.row(), im.row());
        }
    }

    Complex<Kernel.Tape<T>> tape() {
        return new Complex<>(kernel.tape(width), kernel.tape(width));
    }

    static <T> void set(Complex<Kernel.Tape<T>> tape, int n, Complex<Row<T>> row) {
        tape.re().set(n, row.re());
        tape.im().set(n, row.im());
    }

    /** {@link Kernel.Products} whose sums are real and imaginary parts in turn. */
    record Products<T>(Kernel.Products<T> parts) {
        List<Complex<Row<T>>> row(int n, int last) {
            List<Row<T>> rows = parts.row(n, last);
            List<Complex<Row<T>>> products = new ArrayList<>();
            for (int i = 0; i < rows.size(); i += 2) {
                products.add(new Complex<>(rows.get(i), rows.get(i + 1)));
            }
            return products;
        }
    }

    /** The Cauchy products of complex tapes, left by right. */
    Products<T> products(List<Complex<Kernel.Tape<T>>> left, List<Complex<Kernel.Tape<T>>> right) {
        List<List<Kernel.Pair<Kernel.Tape<T>>>> sums = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) {
            Complex<Kernel.Tape<T>> a = left.get(i);
            Complex<Kernel.Tape<T>> b = right.get(i);
            sums.add(List.of(new Kernel.Pair<>(a.re(), b.re(), false), new Kernel.Pair<>(a.im(), b.im(), true)));
            sums.add(List.of(new Kernel.Pair<>(a.re(), b.im(), false), new Kernel.Pair<>(a.im(), b.re(), false)));
        }
        return new Products<>(kernel.products(width, sums));
    }
}
