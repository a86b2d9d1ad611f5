package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.parallel.Team;

/**
 * The characteristic roots as seen from the imaginary axis, in double precision. The winding of det Delta along the axis
 * counts the unstable roots, and the peaks of its logarithmic derivative point to the roots that are near.
 */
final class Spectrum {
    private static final Complexes<Double> COMPLEX = new Complexes<>(Fields.doubles());
    /** The path leans to the right by this much, so that a root on the axis counts as stable. */
    private static final double LEAN = 1e-7;

    private static final int BUDGET = 3000;

    private final Linearization<Double> linear;
    private final List<Sample> peaks = new ArrayList<>();
    private int unstable = -1;
    private boolean dense;

    /** log det Delta and its derivative at the point (LEAN + i) omega. */
    private record Sample(double omega, double logAbs, double angle, Complex<Double> slope) {
        double steepness() {
            return Math.hypot(slope.re(), slope.im());
        }
    }

    Spectrum(Linearization<Double> linear) {
        this.linear = linear;
        try {
            sweep();
        } catch (ArithmeticException e) {
            unstable = -1; // zero is a root, or the determinant is out of range
        }
    }

    /** False if the roots are too dense to follow, or endless. */
    boolean isCounted() {
        return unstable >= 0;
    }

    /** Whether the roots are too many to follow. */
    boolean isDense() {
        return dense;
    }

    int unstable() {
        return unstable;
    }

    private void sweep() {
        int size = linear.residual().length;
        // From here on, the angle of det(Delta / mu) is less than half a turn.
        double end = linear.scales().rootBound() * Math.max(1.5, size / 2.0);
        Sample before = sample(0);
        Sample at = before;
        double winding = 0;
        double step = end / 16;
        for (int count = 0; at.omega < end; count++) {
            if (count == BUDGET) {
                peaks.clear();
                dense = true;
                return;
            }
            Team.checkInterrupt();
            step = Math.min(step, 0.6 / at.steepness());
            Sample next = sample(at.omega + step);
            double turn = Math.IEEEremainder(next.angle - at.angle, 2 * Math.PI);
            double turnError = turn - step * (at.slope.re() + next.slope.re()) / 2;
            double sizeError = next.logAbs - at.logAbs + step * (at.slope.im() + next.slope.im()) / 2;
            if (Math.hypot(turnError, sizeError) > 0.15) {
                step /= 2;
                continue;
            }
            if (at.omega > 0 && at.steepness() >= before.steepness() && at.steepness() > next.steepness()) {
                peaks.add(at);
            }
            winding += turn;
            before = at;
            at = next;
            step *= 2;
        }
        double rest = Math.IEEEremainder(at.angle - size * Math.PI / 2, 2 * Math.PI);
        if (!linear.scales().isEssentiallyUnstable()) {
            unstable = (int) Math.round(size / 2.0 - (winding - rest) / Math.PI);
        }
    }

    private static Complex<Double> point(double omega) {
        return new Complex<>(LEAN * omega, omega);
    }

    private Sample sample(double omega) {
        Complex<Double>[] multipliers = linear.multipliers(point(omega));
        Elimination<Complex<Double>> factors = linear.factor(point(omega), multipliers);
        double logAbs = 0;
        double angle = 0;
        for (Complex<Double> pivot : factors.determinantFactors()) {
            logAbs += COMPLEX.log2Abs(pivot) * Math.log(2);
            angle += Math.atan2(pivot.im(), pivot.re());
        }
        return new Sample(omega, logAbs, angle, trace(factors, linear.derivative(point(omega), multipliers)));
    }

    /** The trace of Delta^-1 Delta', which is the derivative of log det Delta. */
    private static Complex<Double> trace(Elimination<Complex<Double>> factors, Complex<Double>[][] derivative) {
        Complex<Double> trace = COMPLEX.zero();
        for (int j = 0; j < derivative.length; j++) {
            int column = j;
            trace = COMPLEX.add(
                    trace, factors.solve(Vectors.of(COMPLEX, derivative.length, i -> derivative[i][column]))[j]);
        }
        return trace;
    }

    /** The roots above the real axis that the steepest peaks lead to. The count audits the rest. */
    List<Complex<Double>> nearRoots() {
        return peaks.stream()
                .sorted(Comparator.comparingDouble(Sample::steepness).reversed())
                .limit(8 + 2L * linear.residual().length)
                .flatMap(peak -> root(linear, point(peak.omega)).stream())
                .filter(root -> root.im() > 1e-9 * Math.abs(root.re()))
                .toList();
    }

    /** det Delta over its derivative, whose zeros are the roots and are all simple. */
    private static Complex<Double> distance(Linearization<Double> linear, Complex<Double> mu) {
        Complex<Double>[] multipliers = linear.multipliers(mu);
        Elimination<Complex<Double>> factors = linear.factor(mu, multipliers);
        return factors.rank(-200) < linear.residual().length
                ? COMPLEX.zero()
                : COMPLEX.divide(COMPLEX.one(), trace(factors, linear.derivative(mu, multipliers)));
    }

    /** How many roots lie at this one. */
    static int multiplicity(Linearization<Double> linear, Complex<Double> root) {
        double offset = 1e-5 * root.im();
        return (int) Math.max(
                1,
                Math.round(offset
                        / distance(linear, new Complex<>(root.re() + offset, root.im()))
                                .re()));
    }

    /** The root that the secant method reaches from a guess. */
    static Optional<Complex<Double>> root(Linearization<Double> linear, Complex<Double> guess) {
        try {
            Complex<Double> mu = guess;
            Complex<Double> value = distance(linear, mu);
            Complex<Double> step = value;
            for (int i = 0; i < 30; i++) {
                double size = COMPLEX.log2Abs(step) - COMPLEX.log2Abs(guess);
                mu = COMPLEX.subtract(mu, step);
                if (size < -36 || (i > 20 && size < -20)) {
                    return Optional.of(mu);
                } else if (size > 1) {
                    break;
                }
                Complex<Double> next = distance(linear, mu);
                step = COMPLEX.divide(COMPLEX.multiply(step, next), COMPLEX.subtract(value, next));
                value = next;
            }
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
        return Optional.empty();
    }
}
