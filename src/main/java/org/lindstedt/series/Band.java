package org.lindstedt.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.hopf.Linearization;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.QuadraticSystem.Kind;
import org.lindstedt.series.QuadraticSystem.Signal;

/**
 * The linear part of the recursion on a run of harmonics k = first, first + step, ... On one harmonic a rate or a delay
 * is a product of scalar series: of its source by i k omega(eps), or by E = exp(-i k s(eps)) where s is the phase lag.
 * Row r of a source is its order first + r step, and row r of a multiplier is its order r step.
 */
final class Band<T> {
    private final QuadraticSystem<T> system;
    private final Complexes<T> complexes;
    private final Field<T> field;
    private final Signals<T> signals;
    private final Lanes<T> lanes;
    private final int first;
    private final int step;
    private final int width;
    /** i k. */
    private final Complex<Row<T>> slope;
    /** The entries of the inverse of Delta(i k omega_0), row by row. */
    private final List<Complex<Row<T>>> inverse = new ArrayList<>();

    private final BitSet singular = new BitSet();
    private final Map<Integer, Delay> delays = new TreeMap<>();
    private final Map<Integer, Complex<Tape<T>>> sources = new TreeMap<>();
    /** The signals that have tails, and those tails. */
    private final List<Integer> tailed = new ArrayList<>();

    private final Lanes.Products<T> products;
    private final List<Complex<Row<T>>> tails;
    private List<Complex<Row<T>>> start = List.of();
    private List<Complex<Row<T>>> known = List.of();
    private List<Complex<Row<T>>> solution = List.of();
    private int row;

    Band(QuadraticSystem<T> system, Bifurcation<T> onset, Timing<T> timing, int first, int step) {
        this.system = system;
        this.complexes = system.complexes();
        this.field = complexes.reals();
        this.first = first;
        this.step = step;
        this.width = timing.width();
        this.signals = new Signals<>(system, onset, first, step, width);
        this.lanes = signals.lanes();
        this.slope = lanes.of(lane -> complexes.imaginary(field.valueOf(harmonic(lane))));
        this.tails = new ArrayList<>(Collections.nCopies(system.signals().size(), lanes.zero()));
        invert(onset);
        List<Complex<Tape<T>>> multipliers = new ArrayList<>();
        List<Complex<Tape<T>>> multiplied = new ArrayList<>();
        for (int s = 0; s < system.signals().size(); s++) {
            Signal<T> signal = system.signals().get(s);
            Complex<Row<T>> head = signals.head(s);
            if (signal.hasTail()) {
                tailed.add(s);
                multipliers.add(
                        signal.kind() == Kind.RATE
                                ? timing.tape(-1)
                                : delays.computeIfAbsent(signal.lag(), lag -> new Delay(head, timing.tape(lag))).tape);
                multiplied.add(sources.computeIfAbsent(signal.from(), from -> lanes.tape()));
            }
        }
        this.products = lanes.products(multipliers, multiplied);
    }

    /** For harmonic 1, whose matrix is singular, this gives one solution of a system that has any. */
    private void invert(Bifurcation<T> onset) {
        int n = onset.state().length;
        List<List<Complex<T>[]>> columns = Team.map(width, lane -> {
            Elimination<Complex<T>> block = onset.factor(harmonic(lane));
            int rank = harmonic(lane) == 1 ? n - 1 : block.rank(Linearization.negligible(field));
            if (rank < n && harmonic(lane) > 1) {
                synchronized (singular) {
                    singular.set(harmonic(lane));
                }
            }
            return IntStream.range(0, n)
                    .mapToObj(j -> block.solve(
                            Vectors.of(complexes, n, i -> i == j ? complexes.one() : complexes.zero()), rank))
                    .toList();
        });
        for (int entry = 0; entry < n * n; entry++) {
            int at = entry;
            inverse.add(lanes.of(lane -> columns.get(lane).get(at % n)[at / n]));
        }
    }

    private int harmonic(int lane) {
        return first + step * lane;
    }

    /** How many of the harmonics order m has. */
    int count(int m) {
        return m < first || (m - first) % step != 0 ? 0 : Math.min(width, (m - first) / step + 1);
    }

    boolean holds(int k) {
        return count(k) > 0 && k <= harmonic(width - 1);
    }

    boolean isSingular(int k) {
        return singular.get(k);
    }

    /** Computes the tails of order m, and their share of the forcing. That many more orders are expected. */
    void multiply(int m, int ahead) {
        row = (m - first) / step;
        if (row > 0) {
            int last = row + ahead / step;
            delays.values().forEach(delay -> delay.advance(last));
            Iterator<Complex<Row<T>>> sums = products.row(row, last).iterator();
            for (int s : tailed) {
                tails.set(s, system.signals().get(s).kind() == Kind.RATE ? timesSlope(sums.next()) : sums.next());
            }
        }
        known = signals.forcing(tails);
    }

    private Complex<Row<T>> timesSlope(Complex<Row<T>> z) {
        return lanes.total().addProduct(slope, z).row();
    }

    /** That share on the first harmonic. */
    Complex<T>[] known() {
        return signals.first(known);
    }

    /**
     * Adds these to the newest omega and phase lags. Only the band of harmonic 1 has used them, and only in the end term
     * of each product, whose other factor is row 0 of the source.
     */
    void revise(T omega, T[] phases) {
        delays.forEach((lag, delay) -> delay.revise(phases[lag]));
        for (int s : tailed) {
            Signal<T> signal = system.signals().get(s);
            Lanes<T>.Total tail = lanes.total().add(tails.get(s));
            tails.set(
                    s,
                    (signal.kind() == Kind.RATE
                                    ? tail.addTurned(omega, start.get(signal.from()))
                                    : tail.addTurned(field.negate(phases[signal.lag()]), start.get(s)))
                            .row());
        }
    }

    /** Solves Delta Z = forcing, given the atoms' share by equation and harmonic, and puts Z by harmonic and variable. */
    void solve(int m, List<Complex<T>[]> ofAtoms, Complex<T>[][] z) {
        int n = ofAtoms.size();
        List<Complex<Row<T>>> forcing = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            Complex<T>[] harmonics = ofAtoms.get(i);
            Complex<Row<T>> share = lanes.of(lane -> lane < count(m) ? harmonics[harmonic(lane)] : complexes.zero());
            forcing.add(lanes.total().add(share).add(known.get(i)).row());
        }
        solution = Team.map(n, i -> {
            Lanes<T>.Total total = lanes.total();
            for (int j = 0; j < n; j++) {
                total.addProduct(inverse.get(i * n + j), forcing.get(j));
            }
            Complex<Row<T>> variable = total.row();
            Complex<T>[] values = lanes.values(variable);
            for (int lane = 0; lane < count(m); lane++) {
                z[harmonic(lane)][i] = values[lane];
            }
            return variable;
        });
    }

    /** Records the final signals of order m, and puts their share of each operand by operand and harmonic. */
    void complete(int m, Complex<T>[][] z, List<Complex<T>[]> inputs) {
        if (first == 1) { // the gauge has changed harmonic 1
            solution = IntStream.range(0, z[1].length)
                    .mapToObj(i -> lanes.of(lane -> lane < count(m) ? z[harmonic(lane)][i] : complexes.zero()))
                    .toList();
        }
        List<Complex<Row<T>>> values = signals.evaluate(solution, tails);
        start = row == 0 ? values : start;
        sources.forEach((s, tape) -> Lanes.set(tape, row, values.get(s)));
        for (int o = 0; o < inputs.size(); o++) {
            if (inputs.get(o).length > 0) {
                Complex<T>[] share = lanes.values(lanes.total()
                        .add(system.operands().get(o).form().signals(), values)
                        .row());
                for (int lane = 0; lane < count(m); lane++) {
                    inputs.get(o)[harmonic(lane)] = share[lane];
                }
            }
        }
    }

    /** E, from dE = -i k E ds. */
    private final class Delay {
        private final Complex<Tape<T>> tape = lanes.tape();
        private final Complex<Row<T>> turnedHead;
        private final Lanes.Products<T> sums;
        private Complex<Row<T>> newest;

        Delay(Complex<Row<T>> head, Complex<Tape<T>> weightedPhase) {
            this.turnedHead = timesSlope(head);
            this.sums = lanes.products(List.of(tape), List.of(weightedPhase));
            this.newest = head;
            Lanes.set(tape, 0, head);
        }

        void advance(int last) {
            T weight = field.divide(field.one(), field.valueOf(-row));
            newest = lanes.total()
                    .add(weight, timesSlope(sums.row(row, last).get(0)))
                    .row();
            Lanes.set(tape, row, newest);
        }

        void revise(T phase) {
            Lanes.set(
                    tape,
                    row,
                    lanes.total()
                            .add(newest)
                            .add(field.negate(phase), turnedHead)
                            .row());
        }
    }
}
