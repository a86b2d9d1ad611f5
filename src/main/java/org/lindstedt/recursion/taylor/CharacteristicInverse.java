package org.lindstedt.recursion.taylor;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.hopf.Linearization;
import org.lindstedt.parallel.Team;

/** Solves Delta(i k omega_0) z_k = f_k for all harmonics k. For k = 1 it gives one solution, if there is any. */
public final class CharacteristicInverse<T> {
    private final Bifurcation<T> hopf;
    private final Field<T> field;
    private final ComplexRows<T> rows;
    private final int n;
    private final Elimination<T> atZero;
    /** The entries of the inverse matrices, row after row. */
    private final HarmonicBlocks<T, List<Complex<Row<T>>>> blocks;

    private final Set<Integer> resonances = ConcurrentHashMap.newKeySet();

    /** For polynomials whose harmonics lie that step apart, up to about that order. */
    public CharacteristicInverse(Bifurcation<T> hopf, int step, int capacity) {
        this.hopf = hopf;
        this.field = hopf.field();
        this.rows = ComplexRows.forHarmonics(field, step, capacity);
        this.n = hopf.state().length;
        this.atZero = hopf.factorAtZero();
        this.blocks = new HarmonicBlocks<>(rows, step, this::invert);
        blocks.holding(1);
    }

    private List<Complex<Row<T>>> invert(Progression harmonics) {
        Complexes<T> complexes = rows.complexes();
        List<List<Complex<T>[]>> columns = Team.map(harmonics.count(), lane -> {
            int k = harmonics.get(lane);
            Elimination<Complex<T>> delta = hopf.factorAt(k);
            int rank = k == 1 ? n - 1 : delta.rank(Linearization.negligible(field));
            if (rank < n && k > 1) {
                resonances.add(k);
            }
            return Vectors.list(
                    n,
                    j -> delta.solve(Vectors.of(complexes, n, i -> i == j ? complexes.one() : complexes.zero()), rank));
        });
        return Vectors.list(n * n, entry -> rows.of(lane -> columns.get(lane).get(entry % n)[entry / n]));
    }

    private Complex<Row<T>> product(List<Complex<Row<T>>> matrix, int i, List<Complex<Row<T>>> vector) {
        ComplexRows.Total<T> total = rows.total();
        IntStream.range(0, n).forEach(j -> total.addProduct(matrix.get(i * n + j), vector.get(j)));
        return total.row();
    }

    /** The z for an f of degree m, both by variable. */
    public List<FourierPolynomial<T>> apply(int m, List<FourierPolynomial<T>> forcing) {
        List<FourierPolynomial<T>> z = blocks.map(m, forcing, (inverse, f) -> Team.map(n, i -> product(inverse, i, f)));
        if (resonances.contains(m)) {
            throw hopf.resonance(m);
        }
        T[] means = atZero.solve(Vectors.of(field, n, i -> forcing.get(i).mean()));
        return Vectors.list(n, i -> z.get(i).withMean(means[i]));
    }
}
