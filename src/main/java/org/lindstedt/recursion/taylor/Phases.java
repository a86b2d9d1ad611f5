package org.lindstedt.recursion.taylor;

import java.util.List;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.packed.Packing;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.recursion.taylor.Reparametrization.Layout;

/**
 * The real series s(eps) on which each <i>factor</i> of a symbol depends. On harmonic k, factor 0 is lambda = i k s with
 * s = omega, and factor 1 + n is exp(-lambda tau_n) = exp(-i k s) with the phase lag s = omega tau_n.
 */
final class Phases<T> {
    static final int LAMBDA = 0;

    private final Packing<T> packing;
    private final Kernel.SeriesRing ring;
    private final Field<T> field;
    private final int step;
    private final List<Tape> tapes;
    private T[] latest;
    private int order;

    Phases(Packing<T> packing, int factors) {
        this.packing = packing;
        this.ring = packing.kernel().lanewise();
        this.field = packing.field();
        this.step = packing.step();
        this.tapes = Vectors.list(factors, factor -> ring.tape());
        this.latest = Vectors.zeros(field, factors);
        record();
    }

    static int exponential(int lag) {
        return 1 + lag;
    }

    static int lag(int exponential) {
        return exponential - 1;
    }

    /** That of the tapes. */
    Kernel.SeriesRing ring() {
        return ring;
    }

    /** Row r > 0 is order r step of s in every lane; for an exponential, r times that. All blocks share these tapes. */
    Tape tape(int factor) {
        return tapes.get(factor);
    }

    /** Adds an order. */
    void extend(T[] terms) {
        order++;
        latest = terms;
        record();
    }

    /** Adds to the latest order. */
    void revise(T[] shifts) {
        latest = Vectors.plusMultiple(field, latest, field.one(), shifts);
        record();
    }

    void reparametrize(Reparametrization<T> change) {
        for (int f = 0; f < latest.length; f++) {
            change.apply(packing.kernel(), tape(f), new Layout(0, step, order, f != LAMBDA));
        }
    }

    private void record() {
        for (int f = 0; f < latest.length && order % step == 0; f++) {
            T entry = f == LAMBDA ? latest[f] : field.multiply(latest[f], field.valueOf(order / step));
            Complex<T>[] lanes = Vectors.of(
                    packing.complexes(),
                    packing.kernel().block(),
                    lane -> packing.complexes().real(entry));
            tape(f).set(order / step, packing.kernel().row(lanes));
        }
    }
}
