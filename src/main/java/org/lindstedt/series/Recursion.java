package org.lindstedt.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lindstedt.algebra.FourierBasis;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Gauge;

/**
 * The Poincaré-Lindstedt recursion in one field, with no check of accuracy. Step m finds the coefficient of eps^m in
 * the state, which is Z_(m-1), and with it p_(m-1) and omega_(m-1). docs/method.md describes the steps by their names.
 */
public final class Recursion<T> {
    private static final int WIDEST_BAND = 46;

    private final Bifurcation<T> onset;
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final int dimension;
    /** The harmonics of one order lie this far apart. */
    private final int step;

    private final QuadraticSystem<T> system;
    private final Normalization<T> gauge;
    private final Signals<T> means;
    private final List<Band<T>> bands = new ArrayList<>();

    private final List<T> parameter = new ArrayList<>();
    private final Timing<T> timing;
    /** Z by order, harmonic and variable. */
    private final List<Complex<T>[][]> terms = new ArrayList<>();

    private final RestingState<T> rest;
    private final Solvability<T> solvability;
    private Sheet<T> sheet;
    private int capacity;

    /** Starts at order 0, with room for the order given. */
    public Recursion(Bifurcation<T> onset, Gauge choice, int reference, int capacity) {
        this.onset = onset;
        this.field = onset.field();
        this.complexes = new Complexes<>(field);
        this.dimension = onset.state().length;
        this.step = choice.isHarmonic() ? 2 : 1;
        this.capacity = capacity;
        this.system = TaylorRules.oscillating(onset, capacity + 1);
        this.gauge = new Normalization<>(onset, choice, reference);
        this.means = new Signals<>(system, onset, 0);
        this.timing = new Timing<>(onset, step, bandWidth(field, capacity, step));
        this.rest = new RestingState<>(onset);
        this.solvability = new Solvability<>(onset, means, rest, gauge.first());
        this.sheet = new Sheet<>(system, FourierBasis.of(field, capacity + 1, step));
        parameter.add(onset.parameter());

        Complex<T>[][] first = Vectors.zeros(complexes, 2, dimension);
        first[1] = gauge.first();
        terms.add(first);
        complete(1, activeBands(1), first[0], Vectors.zeros(field, 2));
    }

    /** Bands are narrower than pieces of the grid, because each is part empty while it is the last. */
    static int bandWidth(Field<?> field, int capacity, int step) {
        int harmonics = Math.max(8, capacity / step + 1);
        return Math.min(
                Math.min(harmonics, WIDEST_BAND), Kernel.of(field, harmonics).width() / 2);
    }

    public int order() {
        return terms.size() - 1;
    }

    /** Whether p, omega and the equilibrium have no term of that order. */
    boolean skips(int order) {
        return order == 1 || order % step != 0;
    }

    /** Re d mu / dp for the critical root mu. */
    T speed() {
        return solvability.speed();
    }

    int capacity() {
        return capacity;
    }

    Bifurcation<T> onset() {
        return onset;
    }

    /** Makes room for that order and keeps all that is computed. False if a state-dependent delay forbids it. */
    boolean reserve(int order) {
        if (order > capacity) {
            if (onset.equations().graph().hasMovingLag()) {
                return false;
            }
            sheet = sheet.movedTo(FourierBasis.of(field, order + 1, step), terms.size());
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
        List<Band<T>> active = activeBands(m);
        List<Complex<T>[]> forcing = multiply(m, active);
        T[] unknowns = skips(m - 1) ? Vectors.zeros(field, 2) : makeSolvable(m, forcing);
        Complex<T>[][] z = Vectors.zeros(complexes, m + 1, dimension);
        Complex<T>[] mean = rest.solve(forcing);
        Team.both(() -> Team.forEach(active.size(), i -> active.get(i).solve(m, forcing, z)), () -> {
            Complex<T>[] equilibrium = rest.advance(m, capacity + 1 - m, unknowns[0], unknowns[1]);
            z[0] = Vectors.of(complexes, dimension, i -> complexes.subtract(mean[i], equilibrium[i]));
        });
        z[1] = gauge.fix(m - 1, z);
        parameter.add(unknowns[0]);
        terms.add(z);
        complete(m, active, mean, unknowns);
    }

    /** The bands that order m has a part in. Its top harmonic is new, and must not resonate. */
    private List<Band<T>> activeBands(int m) {
        if (bands.stream().noneMatch(band -> band.holds(m))) {
            bands.add(new Band<>(system, onset, timing, m, step));
        }
        if (bands.stream().anyMatch(band -> band.isSingular(m))) {
            throw Bifurcation.failure(
                    onset.crossing(),
                    MathematicsException.Reason.RESONANCE,
                    "a resonance at harmonic " + m,
                    m + " i omega is a characteristic root too, so the series has no order " + (m - 1)
                            + "; detune it by moving another parameter with Lindstedt.set");
        }
        return bands.stream().filter(band -> band.count(m) > 0).toList();
    }

    /** All the Cauchy sums of order m, which need only earlier orders. Returns the atoms' share of the forcing. */
    private List<Complex<T>[]> multiply(int m, List<Band<T>> active) {
        List<Complex<T>[]> forcing = new ArrayList<>();
        Team.forEach(active.size() + 1, i -> {
            if (i == 0) {
                forcing.addAll(sheet.multiply(m, m, capacity + 1 - m));
            } else {
                active.get(i - 1).multiply(m, capacity + 1 - m);
            }
        });
        return forcing;
    }

    /** Finds p and omega of order m - 1, and adds their effect to harmonic 1 of the forcing and to the delays. */
    private T[] makeSolvable(int m, List<Complex<T>[]> forcing) {
        Complex<T>[] known = bands.get(0).known();
        T[] unknowns =
                solvability.solve(Vectors.of(complexes, dimension, i -> complexes.add(known[i], forcing.get(i)[1])));
        for (int i = 0; i < dimension; i++) {
            forcing.get(i)[1] = complexes.add(forcing.get(i)[1], solvability.correction(i, unknowns));
        }
        T[] phases = rest.phaseShifts(unknowns[0], unknowns[1], m - 1);
        timing.revise(unknowns[1], phases);
        bands.get(0).revise(unknowns[1], phases);
        return unknowns;
    }

    /** Carries the new order through the signals to the operands. */
    private void complete(int m, List<Band<T>> active, Complex<T>[] mean, T[] unknowns) {
        List<Complex<T>[]> inputs = system.inputs(means.evaluate(mean), m);
        Team.forEach(active.size(), i -> active.get(i).complete(m, terms.get(m - 1), inputs));
        T[] shifts = rest.shifts(means, unknowns[0], unknowns[1], m - 1);
        Team.both(() -> sheet.complete(m, shifts, inputs), () -> timing.extend(rest.latestPhases()));
    }

    /** The coefficients so far. */
    public Terms<T> terms() {
        T[] omega = timing.omega().subList(0, terms.size()).toArray(field::newArray);
        return new Terms<>(
                List.copyOf(parameter),
                List.of(omega),
                List.of(PowerSeries.quotient(field, field.add(field.pi(), field.pi()), omega)),
                rest.series(),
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
        T product = field.multiply(field.multiply(parameter.get(2), speed()), gauge.weight());
        return field.divide(field.multiply(field.valueOf(-4), product), onset.omega());
    }
}
