package org.lindstedt.series;

import java.math.BigDecimal;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.Field;
import org.lindstedt.hopf.Linearization;
import org.lindstedt.hopf.Onset;
import org.lindstedt.algebra.Vectors;
/**
 * The condition that harmonic 1 has a solution: the left null vector w must annul its forcing. That forcing is
 * b + R p + S omega in the newest p and omega, with the same R and S at every order.
 */
final class Solvability<T> {
    private final Complexes<T> complexes;
    private final Complex<T>[] left;
    private final Complex<T>[] byParameter;
    private final Complex<T>[] byOmega;

    Solvability(Onset<T> onset, QuadraticSystem<T> system, RestingState<T> rest, Complex<T>[] first) {
        Field<T> field = onset.field();
        this.complexes = system.complexes();
        this.left = onset.factors().leftNullVector();
        this.byParameter = response(onset, system, rest, first, field.one(), field.zero());
        this.byOmega = response(onset, system, rest, first, field.zero(), field.one());
        double relative = field.log2Abs(speed()) + Decimals.log2(onset.crossing().scale()) - field.log2Abs(onset.omega());
        if (relative <= Linearization.negligible(field)) {
            throw Onset.noCrossing(onset.crossing());
        }
    }

    /** Harmonic 1 of the forcing at order 2, if p_1 and omega_1 had these values. */
    private Complex<T>[] response(
            Onset<T> onset, QuadraticSystem<T> system, RestingState<T> rest, Complex<T>[] first, T parameter, T omega) {
        Field<T> field = onset.field();
        Complex<T>[] heads = system.heads(onset, 1);
        Complex<T>[] signals = system.signals(first, heads, complexes.zeros(heads.length));
        Complex<T>[] operands = system.response(signals, field.zero(), field.zero(), 1);
        T[] shifts = rest.shifts(system, system.heads(onset, 0), parameter, omega, 1);
        T[] phases = rest.phaseShifts(parameter, omega, 1);
        Complex<T>[] atoms = Vectors.of(complexes, system.atoms().size(), a -> {
            QuadraticSystem.Atom atom = system.atoms().get(a);
            Complex<T> sum = complexes.add(
                    complexes.scale(operands[atom.left()], shifts[atom.right()]),
                    complexes.scale(operands[atom.right()], shifts[atom.left()]));
            return atom.integrated() ? complexes.scale(sum, field.valueOf(new BigDecimal("0.5"))) : sum;
        });
        Complex<T>[] tails = Vectors.of(complexes, heads.length, s -> {
            QuadraticSystem.Signal<T> signal = system.signals().get(s);
            return switch (signal.kind()) {
                case RATE -> complexes.multiply(complexes.imaginary(omega), signals[signal.from()]);
                case DELAYED -> complexes.multiply(complexes.imaginary(field.negate(phases[signal.lag()])), signals[s]);
                default -> complexes.zero();
            };
        });
        return system.forcing(heads, tails, i -> system.equations().get(i).atoms().apply(complexes, atoms));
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
        return Onset.realSolution(complexes, project(byParameter), project(byOmega), complexes.negate(project(forcing)));
    }

    /** The forcing with them. */
    Complex<T>[] corrected(Complex<T>[] forcing, T[] unknowns) {
        return Vectors.of(complexes, forcing.length, i -> complexes.add(
                forcing[i],
                complexes.add(complexes.scale(byParameter[i], unknowns[0]), complexes.scale(byOmega[i], unknowns[1]))));
    }
}
