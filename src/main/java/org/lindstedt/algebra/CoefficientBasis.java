package org.lindstedt.algebra;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

    /** Over all integers k a polynomial is the sum of h_k exp(i k theta) / 2, with h_0 = 2 c_0 and h_-k = conj(c_k). */
    private Map<Integer, Complex<T>> twoSided(Kernel.Row<T> row, boolean negated) {
        FourierPolynomial<T> f = analyze(row.values(), degree);
        Map<Integer, Complex<T>> h = new TreeMap<>();
        for (int k = 0; k <= degree; k++) {
            Complex<T> c = negated ? complexes.negate(f.harmonic(field, k)) : f.harmonic(field, k);
            if (!complexes.isZero(c)) {
                h.put(k, c);
                h.merge(-k, complexes.conjugate(c), complexes::add);
            }
        }
        return h;
    }

    private T[] convolve(List<Kernel.Pair<Kernel.Row<T>>> terms) {
        List<Kernel.Pair<Map<Integer, Complex<T>>>> factors = terms.stream()
                .map(term ->
                        new Kernel.Pair<>(twoSided(term.left(), term.negated()), twoSided(term.right(), false), false))
                .toList();
        List<Complex<T>> harmonics = Team.map(degree + 1, n -> {
            List<Complex<T>> x = new ArrayList<>();
            List<Complex<T>> y = new ArrayList<>();
            for (Kernel.Pair<Map<Integer, Complex<T>>> pair : factors) {
                pair.left().forEach((k, a) -> {
                    if (pair.right().containsKey(n - k)) {
                        x.add(a);
                        y.add(pair.right().get(n - k));
                    }
                });
            }
            Complex<T> sum = complexes.dot(x.toArray(complexes::newArray), y.toArray(complexes::newArray), x.size());
            return complexes.scale(sum, field.valueOf(new BigDecimal(n == 0 ? "0.25" : "0.5")));
        });
        return synthesize(FourierPolynomial.of(field, degree, harmonics::get));
    }
}
