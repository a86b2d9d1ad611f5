package org.lindstedt.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.GridBasis;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.hopf.Linearization;

/** The equilibrium x*(p(eps)) and the phase lags omega(eps) lag(p(eps)), as series. */
final class RestingState<T> {
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final QuadraticSystem<T> system;
    private final Signals<T> means;
    private final Sheet<T> sheet;
    private final Elimination<T> atZero;
    private final T[] drift;
    /** The orders so far. The last is provisional. */
    private final List<T[]> orders = new ArrayList<>();

    RestingState(Bifurcation<T> onset) {
        this.field = onset.field();
        this.complexes = new Complexes<>(field);
        this.system = TaylorRules.resting(onset);
        this.means = new Signals<>(system, onset, 0);
        this.sheet = new Sheet<>(system, new GridBasis<>(field, 0, 1));
        this.atZero = onset.linear().atZero(field.log2Abs(onset.omega()));
        if (atZero.rank(Linearization.negligible(field)) < onset.state().length) {
            throw Bifurcation.failure(
                    onset.crossing(),
                    MathematicsException.Reason.ZERO_ROOT,
                    "a zero root",
                    "the mean of the cycle is not determined; move another parameter a little with Lindstedt.set");
        }
        this.drift = onset.linear().drift(atZero);
        orders.add(onset.state());
        complete(1, complexes.zeros(drift.length), field.zero(), field.zero());
    }

    /** The x with Delta(0) x = the mean of the forcing. */
    Complex<T>[] solve(List<Complex<T>[]> forcing) {
        T[] x = atZero.solve(Vectors.of(field, drift.length, i -> forcing.get(i)[0].re()));
        return Vectors.of(complexes, x.length, i -> complexes.real(x[i]));
    }

    /** How much each operand of a system shifts when p and omega of that order change, and the equilibrium with them. */
    T[] shifts(Signals<T> itsMeans, T parameter, T omega, int order) {
        Complex<T>[] moved =
                Vectors.of(complexes, drift.length, i -> complexes.real(field.multiply(drift[i], parameter)));
        Complex<T>[] shifts = itsMeans.system().response(itsMeans.evaluate(moved), parameter, omega, order);
        return Vectors.of(field, shifts.length, o -> shifts[o].re());
    }

    /** How much each phase lag shifts. */
    T[] phaseShifts(T parameter, T omega, int order) {
        T[] shifts = shifts(means, parameter, omega, order);
        return phases(o -> shifts[o]);
    }

    /** The latest order of each phase lag, while its p and omega are still zero. */
    T[] latestPhases() {
        return phases(sheet::latest);
    }

    private T[] phases(IntFunction<T> operand) {
        int[] phases = system.phases();
        return Vectors.of(field, phases.length, lag -> phases[lag] < 0 ? field.zero() : operand.apply(phases[lag]));
    }

    /** Order m of the equilibrium, given p and omega of order m - 1 and taking those of order m as zero. */
    Complex<T>[] advance(int m, int ahead, T parameter, T omega) {
        Complex<T>[] state = solve(sheet.multiply(m, 0, ahead));
        complete(m, state, parameter, omega);
        return state;
    }

    private void complete(int m, Complex<T>[] state, T parameter, T omega) {
        T[] provisional = orders.get(m - 1);
        orders.set(
                m - 1,
                Vectors.of(field, drift.length, i -> field.add(provisional[i], field.multiply(drift[i], parameter))));
        orders.add(Vectors.of(field, drift.length, i -> state[i].re()));
        sheet.complete(m, shifts(means, parameter, omega, m - 1), system.inputs(means.evaluate(state), 0));
    }

    /** The final orders of each variable. */
    List<List<T>> series() {
        return IntStream.range(0, drift.length)
                .mapToObj(i -> orders.subList(0, orders.size() - 1).stream()
                        .map(order -> order[i])
                        .toList())
                .toList();
    }
}
