package org.lindstedt.series;

import java.math.BigDecimal;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.hopf.Linearization;

/**
 * The condition that harmonic 1 has a solution: the left null vector w must annul its forcing. That forcing is
 * b + R p + S omega in the newest p and omega, with the same R and S at every order.
 */
final class Solvability<T> {
    private final Complexes<T> complexes;
    private final Complex<T>[] left;
    private final Complex<T>[] byParameter;
    private final Complex<T>[] byOmega;

    Solvability(Bifurcation<T> onset, Signals<T> means, RestingState<T> rest, Complex<T>[] first) {
        Field<T> field = onset.field();
        this.complexes = means.system().complexes();
        this.left = onset.factor(1).leftNullVector();
        this.byParameter = response(onset, means, rest, first, field.one(), field.zero());
        this.byOmega = response(onset, means, rest, first, field.zero(), field.one());
        double relative =
                field.log2Abs(speed()) + Decimals.log2(onset.crossing().scale()) - field.log2Abs(onset.omega());
        if (relative <= Linearization.negligible(field)) {
            throw Bifurcation.noCrossing(onset.crossing());
        }
    }

    /** Harmonic 1 of the forcing at order 2, if p_1 and omega_1 had these values. */
    private Complex<T>[] response(
            Bifurcation<T> onset, Signals<T> means, RestingState<T> rest, Complex<T>[] first, T parameter, T omega) {
        Field<T> field = onset.field();
        QuadraticSystem<T> system = means.system();
        Signals<T> harmonic = new Signals<>(system, onset, 1);
        Complex<T>[] signals = harmonic.evaluate(first);
        Complex<T>[] operands = system.response(signals, field.zero(), field.zero(), 1);
        T[] shifts = rest.shifts(means, parameter, omega, 1);
        T[] phases = rest.phaseShifts(parameter, omega, 1);
        Complex<T>[] atoms = Vectors.of(complexes, system.atoms().size(), a -> {
            QuadraticSystem.Atom atom = system.atoms().get(a);
            Complex<T> sum = complexes.add(
                    complexes.scale(operands[atom.left()], shifts[atom.right()]),
                    complexes.scale(operands[atom.right()], shifts[atom.left()]));
            return atom.integrated() ? complexes.scale(sum, field.valueOf(new BigDecimal("0.5"))) : sum;
        });
        Complex<T>[] tails = Vectors.of(complexes, signals.length, s -> {
            QuadraticSystem.Signal<T> signal = system.signals().get(s);
            return switch (signal.kind()) {
                case RATE -> complexes.multiply(complexes.imaginary(omega), signals[signal.from()]);
                case DELAYED -> complexes.multiply(complexes.imaginary(field.negate(phases[signal.lag()])), signals[s]);
                default -> complexes.zero();
            };
        });
        Complex<T>[] ofTails = harmonic.first(harmonic.forcing(harmonic.rows(tails)));
        return Vectors.of(
                complexes,
                first.length,
                i -> complexes.add(ofTails[i], system.equations().get(i).atoms().apply(complexes, atoms)));
    }

    private Complex<T> project(Complex<T>[] forcing) {
        return complexes.dot(left, forcing, left.length);
    }

    /** Re d mu / dp for the critical root mu, which is i times the d omega / dp that would keep w Delta v zero. */
    T speed() {
        return complexes.divide(project(byParameter), project(byOmega)).im();
    }

    /** The p and omega that make this forcing solvable. */
    T[] solve(Complex<T>[] forcing) {
        return Bifurcation.realSolution(
                complexes, project(byParameter), project(byOmega), complexes.negate(project(forcing)));
    }

    /** What they add to the forcing of one equation. */
    Complex<T> correction(int equation, T[] unknowns) {
        return complexes.add(
                complexes.scale(byParameter[equation], unknowns[0]), complexes.scale(byOmega[equation], unknowns[1]));
    }
}
