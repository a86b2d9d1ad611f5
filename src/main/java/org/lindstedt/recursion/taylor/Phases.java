package org.lindstedt.recursion.taylor;

import java.util.List;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.recursion.taylor.Reparametrization.Layout;

/**
 * The real series s(eps) on which each <i>factor</i> of a symbol depends. On harmonic k, factor 0 is lambda = i k s with
 * s = omega, and factor 1 + n is exp(-lambda tau_n) = exp(-i k s) with the phase lag s = omega tau_n.
 */
final class Phases<T> {
    static final int LAMBDA = 0;

    private final ComplexRows<T> rows;
    private final Field<T> field;
    private final int step;
    private final List<Complex<Kernel.Tape<T>>> tapes;
    private T[] latest;
    private int order;

    Phases(ComplexRows<T> rows, int step, int factors) {
        this.rows = rows;
        this.field = rows.complexes().reals();
        this.step = step;
        this.tapes = Vectors.list(factors, factor -> rows.tape());
        this.latest = Vectors.zeros(field, factors);
        record();
    }

    static int exponential(int lag) {
        return 1 + lag;
    }

    static int lag(int exponential) {
        return exponential - 1;
    }

    ComplexRows<T> rows() {
        return rows;
    }

    /** Row r > 0 is order r step of s in every lane; for an exponential, r times that. All blocks share these tapes. */
    Complex<Kernel.Tape<T>> tape(int factor) {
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
            change.apply(rows, tape(f), new Layout(0, step, order, f != LAMBDA));
        }
    }

    private void record() {
        for (int f = 0; f < latest.length && order % step == 0; f++) {
            T entry = f == LAMBDA ? latest[f] : field.multiply(latest[f], field.valueOf(order / step));
            ComplexRows.set(
                    tape(f), order / step, rows.of(lane -> rows.complexes().real(entry)));
        }
    }
}
