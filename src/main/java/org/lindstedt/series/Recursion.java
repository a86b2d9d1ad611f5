package org.lindstedt.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.field.Field;
import org.lindstedt.algebra.FourierBasis;
import java.util.function.Function;
import org.lindstedt.result.Gauge;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lindstedt.hopf.Linearization;
import java.util.List;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.hopf.Onset;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.field.kernel.Tape;
import org.lindstedt.parallel.Team;
import org.lindstedt.algebra.Vectors;
/**
 * The Poincaré-Lindstedt recursion in one field, with no check of accuracy. Step m finds the coefficient of eps^m in
 * the state, which is Z_(m-1), and with it p_(m-1) and omega_(m-1). docs/method.md describes the steps by their names.
 */
public final class Recursion<T> {
    private final Onset<T> onset;
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final int dimension;
    /** The harmonics of one order lie this far apart. */
    private final int step;

    private final QuadraticSystem<T> system;
    private final Normalization<T> gauge;
    private final Complex<T>[] meanHeads;
    private final List<Band<T>> bands = new ArrayList<>();
    /** Delta(i k omega_0) for k = 1, 2, ... */
    private final List<Elimination<Complex<T>>> blocks = new ArrayList<>();

    private final List<T> parameter = new ArrayList<>();
    /** Omega, then each phase lag. They run one provisional order ahead of the parameter. */
    private final List<List<T>> scalars = new ArrayList<>();
    /** Z by order, harmonic and variable. */
    private final List<Complex<T>[][]> terms = new ArrayList<>();

    private final RestingState<T> rest;
    private final Solvability<T> solvability;
    private Sheet<T> sheet;
    private int capacity;

    /** Starts at order 0, with room for the order given. */
    public Recursion(Onset<T> onset, Gauge choice, int reference, int capacity) {
        this.onset = onset;
        this.field = onset.field();
        this.complexes = new Complexes<>(field);
        this.dimension = onset.state().length;
        this.step = choice.isHarmonic() ? 2 : 1;
        this.capacity = capacity;
        this.system = TaylorRules.oscillating(onset, capacity + 1);
        this.gauge = new Normalization<>(onset, choice, reference);
        this.meanHeads = system.heads(onset, 0);
        this.rest = new RestingState<>(onset);
        this.solvability = new Solvability<>(onset, system, rest, gauge.first());
        this.sheet = new Sheet<>(system, FourierBasis.of(field, capacity + 1, step));
        parameter.add(onset.parameter());
        for (int i = 0; i <= onset.multipliers().length; i++) {
            scalars.add(new ArrayList<>(List.of(i == 0 ? onset.omega() : field.zero())));
        }
        blocks.add(onset.factors());
        Complex<T>[][] first = Vectors.zeros(complexes, 2, dimension);
        first[1] = gauge.first();
        terms.add(first);
        complete(1, activeBands(1), first[0], Vectors.zeros(field, 2));
    }

    public int order() {
        return terms.size() - 1;
    }

    int capacity() {
return capacity;
}

Onset<T> onset() {
        return onset;
    }

    /** Makes room for that order and keeps all that is computed. False if a state-dependent delay forbids it. */
    boolean reserve(int order) {
        if (order > capacity) {
            if (onset.equations().graph().hasMovingLag()) {
                return false;
            }
            sheet = sheet.movedTo(FourierBasis.of(field, order + 1, step), terms.size(), step);
            capacity = order;
        }
        return true;
    }

    /** Goes on to an order within the capacity. An interrupt stops it between two orders, and it can go on from there. */
    public Recursion<T> advanceTo(int order, IntConsumer progress) {
        while (order() < order) {
            Team.checkInterrupt();
            advance(terms.size() + 1);
            progress.accept(order());
        }
        return this;
    }

    private void advance(int m) {
        blocks.add(factor(m));
        List<Band<T>> active = activeBands(m);
        multiply(m, active);
        List<Complex<T>[]> forcing = sheet.forcing(m, step);
        Complex<T>[][] z = Vectors.zeros(complexes, m + 1, dimension);
        T[] unknowns = m > 2 && (m - 1) % step == 0 ? solveFirstHarmonic(m, forcing, z) : Vectors.zeros(field, 2);
        solveHigherHarmonics(m, active, forcing, z);
        Complex<T>[] mean = rest.solve(forcing);
        Complex<T>[] equilibrium = rest.advance(m, unknowns[0], unknowns[1]);
        z[0] = Vectors.of(complexes, dimension, i -> complexes.subtract(mean[i], equilibrium[i]));
        z[1] = gauge.fix(m - 1, z);
        parameter.add(unknowns[0]);
        terms.add(z);
        complete(m, active, mean, unknowns);
    }

    private Elimination<Complex<T>> factor(int k) {
        Complex<T>[] turns = onset.multipliers();
        Elimination<Complex<T>> block = onset.linear().factor(
                complexes.imaginary(field.multiply(onset.omega(), field.valueOf(k))),
                Vectors.of(complexes, turns.length, lag -> complexes.power(turns[lag], k)));
        if (block.rank(Linearization.negligible(field)) < dimension) {
            throw Onset.failure(onset.crossing(), MathematicsException.Reason.RESONANCE, "a resonance at harmonic " + k,
                    k + " i omega is a characteristic root too, so the series stops at order " + (k - 2)
                            + "; detune it by moving another parameter with --set");
        }
        return block;
    }

    private List<Band<T>> activeBands(int m) {
        if ((m - 1) % (step * Tape.WIDTH) < step) {
            bands.add(new Band<>(system, onset, scalars, m, step));
        }
        return bands.stream().filter(band -> band.lanes(m) > 0).toList();
    }

    /** All the Cauchy sums of order m, which need only earlier orders. */
    private void multiply(int m, List<Band<T>> active) {
        Team.forEach(active.size() + sheet.pieces(), i -> {
            if (i < active.size()) {
                active.get(i).multiply(m);
            } else {
                sheet.multiply(i - active.size(), m);
            }
        });
    }

    private Complex<T>[] forcing(Band<T> band, int lane, List<Complex<T>[]> ofAtoms) {
        return system.forcing(band.heads(lane), band.tails(lane), i -> ofAtoms.get(i)[band.harmonic(lane)]);
    }

    /** Finds p and omega of order m - 1, and a solution for harmonic 1. */
    private T[] solveFirstHarmonic(int m, List<Complex<T>[]> ofAtoms, Complex<T>[][] z) {
        Complex<T>[] forcing = forcing(bands.get(0), 0, ofAtoms);
        T[] unknowns = solvability.solve(forcing);
        z[1] = blocks.get(0).solve(solvability.corrected(forcing, unknowns), dimension - 1);
        T[] phases = rest.phaseShifts(unknowns[0], unknowns[1], m - 1);
        for (int i = 0; i < scalars.size(); i++) {
            scalars.get(i).set(m - 1, field.add(scalars.get(i).get(m - 1), i == 0 ? unknowns[1] : phases[i - 1]));
        }
        return unknowns;
    }

    private void solveHigherHarmonics(int m, List<Band<T>> active, List<Complex<T>[]> ofAtoms, Complex<T>[][] z) {
        Team.forEach(active.size(), i -> {
            Band<T> band = active.get(i);
            for (int lane = 0; lane < band.lanes(m); lane++) {
                int k = band.harmonic(lane);
                if (k > 1) {
                    z[k] = blocks.get(k - 1).solve(forcing(band, lane, ofAtoms));
                }
            }
        });
    }

    /** Carries the new order through the signals to the operands. */
    private void complete(int m, List<Band<T>> active, Complex<T>[] mean, T[] unknowns) {
        Complex<T>[][] z = terms.get(m - 1);
        Complex<T>[] none = complexes.zeros(meanHeads.length);
        List<Complex<T>[]> signals = new ArrayList<>(Collections.nCopies(m + 1, none));
        signals.set(0, system.signals(mean, meanHeads, none));
        Team.forEach(active.size(), i -> {
            Band<T> band = active.get(i);
            List<Complex<T>[]> lanes = new ArrayList<>();
            for (int lane = 0; lane < band.lanes(m); lane++) {
                lanes.add(system.signals(z[band.harmonic(lane)], band.heads(lane), band.tails(lane)));
                signals.set(band.harmonic(lane), lanes.get(lane));
            }
            band.record(lanes);
        });
        sheet.complete(m, rest.shifts(system, meanHeads, unknowns[0], unknowns[1], m - 1), system.inputs(signals));
        T[] phases = rest.latestPhases();
        for (int i = 0; i < scalars.size(); i++) {
            scalars.get(i).add(i == 0 ? field.zero() : phases[i - 1]);
        }
    }

    /** The coefficients so far. */
    public Terms<T> terms() {
        T[] omega = scalars.get(0).subList(0, terms.size()).toArray(field::newArray);
        return new Terms<>(
                List.copyOf(parameter),
                List.of(omega),
                List.of(PowerSeries.quotient(field, field.add(field.pi(), field.pi()), omega)),
                List.of(onset.state()),
                order() < 2 ? List.of() : List.of(lyapunov()),
                harmonics(Complex::re),
                harmonics(c -> field.negate(c.im())));
    }

    private List<List<List<T>>> harmonics(Function<Complex<T>, T> part) {
        return IntStream.range(0, dimension)
                .mapToObj(i -> Team.map(terms.size(), j -> {
                    Complex<T>[][] z = terms.get(j);
                    return Arrays.asList(Vectors.of(field, z.length, k -> part.apply(z[k][i])));
                }))
                .toList();
    }

    /** -4 p_2 Re(d mu/dp) / (omega |Z_0|^2), which is the same in every gauge. */
    private T lyapunov() {
        T product = field.multiply(field.multiply(parameter.get(2), solvability.speed()), gauge.weight());
        return field.divide(field.multiply(field.valueOf(-4), product), onset.omega());
    }
}
