package org.lindstedt.recursion.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.recursion.taylor.QuadraticSystem.Signal;

/**
 * The tails of the signals on a block of harmonics k = first, first + step, ..., as Cauchy products of each factor and
 * the signal that it multiplies. Row r of such a signal is its order first + r step, and row r of a factor is its order
 * r step.
 */
final class OperatorTerms<T> {
    private final FrequencyResponse<T> response;
    private final QuadraticSystem<T> system;
    private final ComplexRows<T> rows;
    private final Field<T> field;
    private final Progression harmonics;
    private final Map<Integer, Exponential> exponentials = new TreeMap<>();
    private final Map<Integer, Complex<Tape<T>>> sources = new TreeMap<>();
    /** The signals that have tails. */
    private final List<Integer> tailed = new ArrayList<>();

    private final ComplexRows.Products<T> products;
    private List<Complex<Row<T>>> tails;
    /** Row 0 of every signal. */
    private List<Complex<Row<T>>> start = List.of();

    private int row;

    OperatorTerms(FrequencyResponse<T> response, Progression harmonics, Phases<T> phases) {
        this.response = response;
        this.system = response.system();
        this.rows = response.rows();
        this.field = rows.complexes().reals();
        this.harmonics = harmonics;
        this.tails = response.noTails();
        List<Complex<Tape<T>>> factors = new ArrayList<>();
        List<Complex<Tape<T>>> multiplied = new ArrayList<>();
        for (int s = 0; s < system.signals().size(); s++) {
            Signal<T> signal = system.signals().get(s);
            Complex<Row<T>> head = response.head(s);
            if (signal.hasTail()) {
                Complex<Tape<T>> phase = phases.tape(signal.factor());
                tailed.add(s);
                factors.add(
                        signal.factor() == Phases.LAMBDA
                                ? phase
                                : exponentials.computeIfAbsent(signal.factor(), f -> new Exponential(head, phase))
                                        .tape);
                multiplied.add(sources.computeIfAbsent(signal.from(), from -> rows.tape()));
            }
        }
        this.products = rows.products(factors, multiplied);
    }

    /** Computes the tails of order m, and returns their share of each equation. That many more orders are expected. */
    List<Complex<Row<T>>> coefficient(int m, int ahead) {
        row = (m - harmonics.first()) / harmonics.step();
        tails = new ArrayList<>(response.noTails());
        if (row > 0) {
            int last = row + ahead / harmonics.step();
            exponentials.values().forEach(exponential -> exponential.advance(last));
            Iterator<Complex<Row<T>>> sums = products.row(row, last).iterator();
            for (int s : tailed) {
                boolean isRate = system.signals().get(s).factor() == Phases.LAMBDA;
                tails.set(s, isRate ? response.timesIk(sums.next()) : sums.next());
            }
        }
        return response.equations(tails);
    }

    /** Adds these to the latest order of the phases. Only the block of harmonic 1 has used that order. */
    void revise(T[] shifts) {
        exponentials.forEach((factor, exponential) -> exponential.revise(shifts[factor]));
        tails = response.revised(tails, start, shifts);
    }

    /** Takes the variables of the latest order, and returns the signals' share of each linear operand. */
    List<Complex<Row<T>>> substitute(List<Complex<Row<T>>> variables) {
        List<Complex<Row<T>>> signals = response.signals(variables, tails);
        start = row == 0 ? signals : start;
        sources.forEach((s, tape) -> ComplexRows.set(tape, row, signals.get(s)));
        return Arrays.stream(system.linearOperands())
                .mapToObj(o -> rows.total()
                        .add(system.operands().get(o).form().signals(), signals)
                        .row())
                .toList();
    }

    /** The series of E = exp(-i k s), from dE = -i k E ds. */
    private final class Exponential {
        private final Complex<Tape<T>> tape = rows.tape();
        private final Complex<Row<T>> turnedHead;
        private final ComplexRows.Products<T> sums;
        private Complex<Row<T>> latest;

        Exponential(Complex<Row<T>> head, Complex<Tape<T>> weightedPhase) {
            this.turnedHead = response.timesIk(head);
            this.sums = rows.products(List.of(tape), List.of(weightedPhase));
            this.latest = head;
            ComplexRows.set(tape, 0, head);
        }

        void advance(int last) {
            T weight = field.divide(field.one(), field.valueOf(-row));
            latest = rows.total()
                    .add(weight, response.timesIk(sums.row(row, last).get(0)))
                    .row();
            ComplexRows.set(tape, row, latest);
        }

        void revise(T shift) {
            ComplexRows.set(
                    tape,
                    row,
                    rows.total()
                            .add(latest)
                            .add(field.negate(shift), turnedHead)
                            .row());
        }
    }
}
