package org.lindstedt.algebra;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.PlainKernel;
import org.lindstedt.parallel.Team;

/**
 * The coefficients themselves, a_k and b_k in turn. Products are convolutions, which makes an expansion
 * O(N^4), but no root of unity is needed: this is the basis for exact fields.
 */
public final class CoefficientBasis<T> implements FourierBasis<T> {
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final int degree;

    public CoefficientBasis(Field<T> field, int degree) {
        this.field = field;
        this.complexes = new Complexes<>(field);
        this.degree = degree;
    }

    @Override
    public int size() {
        return 2 * degree + 2;
    }

    @Override
    public Kernel<T> kernel() {
        return new PlainKernel<>(field) {
            @Override
            public int width() {
                return size();
            }

            @Override
            protected Row<T> sumOfProducts(int width, List<Pair<Row<T>>> terms) {
                return row(convolve(terms));
            }
        };
    }

    @Override
    public T[] synthesize(FourierPolynomial<T> f) {
        return Vectors.of(
                field, size(), i -> i / 2 > f.degree() ? field.zero() : (i % 2 == 0 ? f.cos() : f.sin()).get(i / 2));
    }

    @Override
    public FourierPolynomial<T> analyze(T[] row, int top) {
        return new FourierPolynomial<>(
                Vectors.list(top + 1, k -> row[2 * k]), Vectors.list(top + 1, k -> row[2 * k + 1]));
    }

    private Complex<T>[] harmonics(Kernel.Row<T> row) {
        FourierPolynomial<T> f = analyze(row.values(), degree);
        return Vectors.of(complexes, degree + 1, k -> f.harmonic(field, k));
    }

    /** Harmonics k and l of two factors give half their product to k + l, and half of one by the other's conjugate to |k - l|. */
    private T[] convolve(List<Kernel.Pair<Kernel.Row<T>>> terms) {
        List<Complex<T>[]> as = new ArrayList<>();
        List<Complex<T>[]> bs = new ArrayList<>();
        for (Kernel.Pair<Kernel.Row<T>> term : terms) {
            Complex<T>[] a = harmonics(term.left());
            as.add(term.negated() ? Vectors.of(complexes, a.length, k -> complexes.negate(a[k])) : a);
            bs.add(harmonics(term.right()));
        }
        T half = field.valueOf(new BigDecimal("0.5"));
        List<Complex<T>> harmonics = Team.map(degree + 1, out -> {
            List<Complex<T>> x = new ArrayList<>();
            List<Complex<T>> y = new ArrayList<>();
            for (int term = 0; term < as.size(); term++) {
                Complex<T>[] a = as.get(term);
                Complex<T>[] b = bs.get(term);
                for (int k = 0; k <= degree; k++) {
                    if (complexes.isZero(a[k])) {
                        continue;
                    }
                    if (k <= out) {
                        gather(x, a[k], y, b[out - k]);
                    }
                    if (k >= out) {
                        gather(x, a[k], y, complexes.conjugate(b[k - out]));
                    }
                    if (out > 0 && k + out <= degree) {
                        gather(x, complexes.conjugate(a[k]), y, b[k + out]);
                    }
                }
            }
            return complexes.scale(
                    complexes.dot(x.toArray(complexes::newArray), y.toArray(complexes::newArray), x.size()), half);
        });
        return synthesize(FourierPolynomial.of(field, degree, harmonics::get));
    }

    private void gather(List<Complex<T>> x, Complex<T> a, List<Complex<T>> y, Complex<T> b) {
        if (!complexes.isZero(b)) {
            x.add(a);
            y.add(b);
        }
    }
}
