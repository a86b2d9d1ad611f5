package org.lindstedt.recursion.taylor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.packed.Packing;
import org.lindstedt.field.Field;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Product;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.field.kernel.Sum;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.recursion.taylor.QuadraticSystem.Signal;
import org.lindstedt.recursion.taylor.Reparametrization.Layout;

/**
 * The Cauchy products of signals with the factors of their symbols, on one block of harmonics. The series of
 * exp(-i k s) grows the faster the higher k is, so only neighbouring harmonics can share the exponent of a row. Row r of
 * a signal is its order base + r step, and row r of a factor is its order r step.
 */
final class TailBlock<T> {
    private final Packing<T> packing;
    private final Kernel<T> kernel;
    private final Field<T> field;
    private final Progression harmonics;
    /** The first order that has one of these harmonics. */
    private final int base;

    private final Row ik;
    private final Map<Integer, Exponential> exponentials = new TreeMap<>();
    private final Map<Integer, Tape> sources = new TreeMap<>();
    /** By signal. */
    private final List<Product> products = new ArrayList<>();

    private int row;

    /** For the harmonics from the first on, which are zero below the base. */
    TailBlock(
            QuadraticSystem<T> system, Bifurcation<T> hopf, Packing<T> packing, Phases<T> phases, int first, int base) {
        this.packing = packing;
        this.kernel = packing.kernel();
        this.field = packing.field();
        this.harmonics = new Progression(first, packing.step(), kernel.block());
        this.base = base;
        this.ik = packing.row(harmonics, k -> packing.complexes().imaginary(field.valueOf(k)));
        Row zero = packing.zero();
        for (Signal<T> signal : system.signals()) {
            products.add(signal.hasTail() ? product(signal, hopf, phases) : (n, last) -> zero);
        }
    }

    private Product product(Signal<T> signal, Bifurcation<T> hopf, Phases<T> phases) {
        Tape factor = signal.isRate()
                ? phases.tape(signal.factor())
                : exponentials.computeIfAbsent(signal.factor(), f -> new Exponential(hopf, phases, f)).tape;
        return phases.ring()
                .product(
                        factor,
                        sources.computeIfAbsent(
                                signal.from(), from -> phases.ring().tape()));
    }

    /** Order m of the tail of each signal, less the factor i k if it is a rate. That many more orders are expected. */
    List<Row> sums(int m, int ahead) {
        row = (m - base) / harmonics.step();
        int last = row + ahead / harmonics.step();
        exponentials.values().forEach(exponential -> exponential.advance(last));
        return Vectors.list(products.size(), s -> products.get(s).row(row, last));
    }

    /** Takes this block's part of order m of the signals. */
    void record(int m, List<Row> signals) {
        int lane = harmonics.first() / harmonics.step();
        sources.forEach((s, tape) ->
                tape.set((m - base) / harmonics.step(), kernel.slice(signals.get(s), lane, lane + harmonics.count())));
    }

    /** Adds these to the latest order of the phases, which the exponentials have used. */
    void revise(T[] shifts) {
        exponentials.forEach((factor, exponential) -> exponential.revise(shifts[factor]));
    }

    /** A block that starts later has no order that changes. */
    void reparametrize(Reparametrization<T> change) {
        if (base > Reparametrization.REACH) {
            return;
        }
        int step = harmonics.step();
        sources.values().forEach(tape -> change.apply(kernel, tape, new Layout(base, step, base + row * step, false)));
        exponentials.values().forEach(e -> change.apply(kernel, e.tape, new Layout(0, step, row * step, false)));
    }

    private Sum<T> sum() {
        return new Sum<>(kernel, harmonics.count());
    }

    private Row timesIkOver(Row z, int divisor) {
        Row product = sum().addProduct(ik, z).row();
        return sum().add(field.divide(field.one(), field.valueOf(divisor)), product)
                .row();
    }

    /** The series of E = exp(-i k s), from dE = -i k E ds. */
    private final class Exponential {
        private final Tape tape;
        private final Row slope;
        private final Product sums;

        Exponential(Bifurcation<T> hopf, Phases<T> phases, int factor) {
            Row head = packing.row(harmonics, k -> hopf.delta().exponential(Phases.lag(factor), k));
            this.tape = phases.ring().tape();
            this.slope = timesIkOver(head, -1);
            this.sums = phases.ring().product(phases.tape(factor), tape);
            tape.set(0, head);
        }

        void advance(int last) {
            tape.set(row, timesIkOver(sums.row(row, last), -row));
        }

        void revise(T shift) {
            tape.set(
                    row, sum().add(field.one(), tape.get(row)).add(shift, slope).row());
        }
    }
}
