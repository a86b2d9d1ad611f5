package org.lindstedt.recursion.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.recursion.taylor.QuadraticSystem.Kind;
import org.lindstedt.recursion.taylor.QuadraticSystem.Signal;
import org.lindstedt.recursion.taylor.Reparametrization.Layout;

/**
 * The signals of a system on a block of harmonics k = first, first + step, ... There a factor of a symbol is a power
 * series in eps that multiplies another signal. So each order of the product is the factor's <i>head</i>, its value at the
 * Hopf point, times the same order of that signal, plus a <i>tail</i>, the rest of the Cauchy product. Row r of a signal
 * is its order first + r step, and row r of a factor is its order r step.
 */
final class OperatorTerms<T> {
    private final QuadraticSystem<T> system;
    private final ComplexRows<T> rows;
    private final Field<T> field;
    private final Progression harmonics;
    private final Complex<Row<T>> ik;
    /** By signal. */
    private final List<Complex<Row<T>>> heads = new ArrayList<>();

    private final List<Complex<Row<T>>> zeros;
    private final Map<Integer, Exponential> exponentials = new TreeMap<>();
    private final Map<Integer, Complex<Tape<T>>> sources = new TreeMap<>();
    private final ComplexRows.Products<T> products;
    private List<Complex<Row<T>>> tails;
    /** Row 0 of every signal. */
    private List<Complex<Row<T>>> start;

    private int row;

    OperatorTerms(QuadraticSystem<T> system, Bifurcation<T> hopf, Progression harmonics, Phases<T> phases) {
        this.system = system;
        this.rows = phases.rows();
        this.field = hopf.field();
        this.harmonics = harmonics;
        this.ik = rows.of(lane -> rows.complexes().imaginary(field.valueOf(harmonics.get(lane))));
        this.zeros = Collections.nCopies(system.signals().size(), rows.total().row());
        this.tails = zeros;
        this.start = zeros;
        Map<Integer, Complex<Row<T>>> known =
                new HashMap<>(Map.of(-1, zeros.get(0), Phases.LAMBDA, rows.times(hopf.omega(), ik)));
        List<Complex<Tape<T>>> factors = new ArrayList<>();
        List<Complex<Tape<T>>> multiplied = new ArrayList<>();
        for (Signal<T> signal : system.signals()) {
            Complex<Row<T>> head = signal.power() > 0 // (-i k)^r / r!, from the signal before
                    ? timesIkOver(heads.get(heads.size() - 1), -signal.power())
                    : known.computeIfAbsent(
                            signal.factor(),
                            f -> rows.of(lane -> hopf.delta().exponential(Phases.lag(f), harmonics.get(lane))));
            heads.add(head);
            if (signal.hasTail()) {
                Complex<Tape<T>> phase = phases.tape(signal.factor());
                factors.add(
                        signal.isRate()
                                ? phase
                                : exponentials.computeIfAbsent(signal.factor(), f -> new Exponential(head, phase))
                                        .tape);
                multiplied.add(sources.computeIfAbsent(signal.from(), from -> rows.tape()));
            }
        }
        this.products = rows.products(factors, multiplied);
    }

    private Complex<Row<T>> timesIk(Complex<Row<T>> z) {
        return rows.total().addProduct(ik, z).row();
    }

    private Complex<Row<T>> timesIkOver(Complex<Row<T>> z, int divisor) {
        return rows.times(field.divide(field.one(), field.valueOf(divisor)), timesIk(z));
    }

    /** Computes the tails of order m, and returns their share of each equation. That many more orders are expected. */
    List<Complex<Row<T>>> coefficient(int m, int ahead) {
        row = (m - harmonics.first()) / harmonics.step();
        if (row > 0) {
            int last = row + ahead / harmonics.step();
            exponentials.values().forEach(exponential -> exponential.advance(last));
            Iterator<Complex<Row<T>>> sums = products.row(row, last).iterator();
            tails = Vectors.list(heads.size(), s -> {
                Signal<T> signal = system.signals().get(s);
                return !signal.hasTail() ? zeros.get(s) : signal.isRate() ? timesIk(sums.next()) : sums.next();
            });
        }
        return equations(tails);
    }

    /** Takes the variables of the latest order, and returns the signals' share of each operand that has one. */
    List<Complex<Row<T>>> substitute(List<Complex<Row<T>>> variables) {
        List<Complex<Row<T>>> signals = signals(variables, tails);
        start = row == 0 ? signals : start;
        sources.forEach((s, tape) -> ComplexRows.set(tape, row, signals.get(s)));
        return Arrays.stream(system.linearOperands())
                .mapToObj(o -> rows.combination(system.operands().get(o).form().signals(), signals))
                .toList();
    }

    /** Adds these to the latest order of the phases. Only the block of harmonic 1 has used that order. */
    void revise(T[] shifts) {
        exponentials.forEach((factor, exponential) -> exponential.revise(shifts[factor]));
        tails = revised(tails, shifts);
    }

    /** What that would add to harmonic 1 of each equation. */
    Complex<T>[] response(T[] shifts) {
        return rows.firstLanes(equations(revised(zeros, shifts)));
    }

    void reparametrize(Reparametrization<T> change) {
        int step = harmonics.step();
        Layout ofSignal = new Layout(harmonics.first(), step, harmonics.get(row), false);
        sources.values().forEach(tape -> change.apply(rows, tape, ofSignal));
        exponentials.values().forEach(e -> change.apply(rows, e.tape, new Layout(0, step, row * step, false)));
    }

    /** Harmonic 1 of each signal at first order. */
    Complex<T>[] start() {
        return rows.firstLanes(start);
    }

    /** The latest order of a phase meets only row 0, which is harmonic 1 alone: d(i s) = i ds, d exp(-i s) = -i exp(-i s) ds. */
    private List<Complex<Row<T>>> revised(List<Complex<Row<T>>> before, T[] shifts) {
        return Vectors.list(before.size(), s -> {
            Signal<T> signal = system.signals().get(s);
            if (!signal.hasTail()) {
                return before.get(s);
            }
            T shift = signal.isRate() ? shifts[signal.factor()] : field.negate(shifts[signal.factor()]);
            Complex<Row<T>> met = start.get(signal.isRate() ? signal.from() : s);
            return rows.total().add(before.get(s)).addTurned(shift, met).row();
        });
    }

    /** All signals, for these variables and tails. */
    private List<Complex<Row<T>>> signals(List<Complex<Row<T>>> variables, List<Complex<Row<T>>> rests) {
        List<Complex<Row<T>>> values = new ArrayList<>(variables);
        for (int s = values.size(); s < heads.size(); s++) {
            Signal<T> signal = system.signals().get(s);
            values.add(
                    signal.kind() == Kind.COMBINATION
                            ? rows.combination(signal.source(), values)
                            : rows.total()
                                    .add(rests.get(s))
                                    .addProduct(heads.get(s), values.get(signal.from()))
                                    .row());
        }
        return values;
    }

    /** The share of these tails in each equation. */
    private List<Complex<Row<T>>> equations(List<Complex<Row<T>>> rests) {
        List<Complex<Row<T>>> signals =
                signals(zeros.subList(0, system.equations().size()), rests);
        return system.equations().stream()
                .map(equation -> rows.combination(equation.signals(), signals))
                .toList();
    }

    /** The series of E = exp(-i k s), from dE = -i k E ds. */
    private final class Exponential {
        private final Complex<Tape<T>> tape = rows.tape();
        private final Complex<Row<T>> slope;
        private final ComplexRows.Products<T> sums;
        private Complex<Row<T>> latest;

        Exponential(Complex<Row<T>> head, Complex<Tape<T>> weightedPhase) {
            this.slope = timesIkOver(head, -1);
            this.sums = rows.products(List.of(tape), List.of(weightedPhase));
            this.latest = head;
            ComplexRows.set(tape, 0, head);
        }

        void advance(int last) {
            latest = timesIkOver(sums.row(row, last).get(0), -row);
            ComplexRows.set(tape, row, latest);
        }

        void revise(T shift) {
            ComplexRows.set(
                    tape, row, rows.total().add(latest).add(shift, slope).row());
        }
    }
}
