package org.lindstedt.recursion.taylor;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.packed.PackedPolynomial;
import org.lindstedt.algebra.packed.Packing;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Sum;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.hopf.Linearization;
import org.lindstedt.parallel.Team;

/** Solves Delta(i k omega_0) z_k = f_k for all harmonics k. For k = 1 it gives one solution, if there is any. */
public final class CharacteristicInverse<T> {
    private final Bifurcation<T> hopf;
    private final Field<T> field;
    private final Packing<T> packing;
    private final int n;
    /** The means are solved apart, because a slow mode would make their lane dwarf all others. */
    private final Elimination<T> atZero;
    /** The entries of the inverse matrices, row after row. */
    private final HarmonicTable<T> inverses;

    private final Set<Integer> resonances = ConcurrentHashMap.newKeySet();

    public CharacteristicInverse(Bifurcation<T> hopf, Packing<T> packing) {
        this.hopf = hopf;
        this.field = hopf.field();
        this.packing = packing;
        this.n = hopf.state().length;
        this.atZero = hopf.factorAtZero();
        this.inverses = new HarmonicTable<>(
                packing,
                k -> k == 0 ? Collections.nCopies(n * n, packing.complexes().zero()) : invert(k));
    }

    private List<Complex<T>> invert(int k) {
        Complexes<T> complexes = packing.complexes();
        Elimination<Complex<T>> delta = hopf.factorAt(k);
        int rank = k == 1 ? n - 1 : delta.rank(Linearization.negligible(field));
        if (rank < n && k > 1) {
            resonances.add(k);
        }
        List<Complex<T>[]> columns = Vectors.list(
                n, j -> delta.solve(Vectors.of(complexes, n, i -> i == j ? complexes.one() : complexes.zero()), rank));
        return Vectors.list(n * n, entry -> columns.get(entry % n)[entry / n]);
    }

    /** The z for an f of degree m, both by variable. */
    public List<PackedPolynomial<T>> apply(int m, List<PackedPolynomial<T>> forcing) {
        List<Row> inverse = inverses.rows(m);
        if (resonances.contains(m)) {
            throw hopf.resonance(m);
        }
        T[] means = atZero.solve(
                Vectors.of(field, n, i -> forcing.get(i).harmonic(0).re()));
        return Team.map(n, i -> {
            Sum<T> sum = packing.sum(m).add(field.one(), packing.constant(means[i]));
            for (int j = 0; j < n; j++) {
                sum.addProduct(inverse.get(i * n + j), forcing.get(j).row());
            }
            return new PackedPolynomial<>(packing, m, sum.row());
        });
    }
}
