package org.lindstedt.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lindstedt.algebra.Brackets;
import org.lindstedt.algebra.Newton;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/** The true extrema of a variable: located on a fine sample, then polished by Newton's method in the field. */
final class Extrema {
    private Extrema() {}

    /** The minimum and the maximum, to a relative error of 2^goal. */
    static <T> List<T> of(Cycle<T> cycle, Profile profile, int variable, double goal) {
        Profile wave = new Profile(0, 1, new double[][] {profile.waves()[variable].clone()});
        wave.waves()[0][0] = 0;
        double[] samples = new double[3 * wave.length()];
        double spacing = 2 * Math.PI / samples.length;
        Arrays.setAll(samples, n -> wave.value(0, wave.basis(n * spacing)));
        Field<T> field = cycle.field();
        List<T> extrema = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            double threshold = 0;
            for (double sample : samples) {
                threshold = Math.max(threshold, 0.9 * sign * sample);
            }
            T best = cycle.harmonics()[variable][0].re();
            for (int n = 0; n < samples.length; n++) {
                double here = sign * samples[n];
                if (here > threshold
                        && here >= sign * samples[(n + 1) % samples.length]
                        && here >= sign * samples[(n + samples.length - 1) % samples.length]) {
                    T value = polished(cycle, variable, located(wave, n * spacing, spacing), goal);
                    best = field.signum(field.subtract(value, best)) == sign ? value : best;
                }
            }
            extrema.add(best);
        }
        return extrema;
    }

    private static double located(Profile wave, double theta, double spacing) {
        UnaryOperator<Double> slope = at -> wave.value(0, Profile.derivative(wave.basis(at)));
        double other = theta + (slope.apply(theta) * slope.apply(theta + spacing) <= 0 ? spacing : -spacing);
        return slope.apply(theta) * slope.apply(other) >= 0
                ? theta
                : Brackets.root(Fields.doubles(), slope, theta + 2 * Math.PI, other + 2 * Math.PI, -48);
    }

    /** The value's error is the square of the angle's, so the angle needs only half the digits. */
    private static <T> T polished(Cycle<T> cycle, int variable, double theta, double goal) {
        Field<T> field = cycle.field();
        Complexes<T> complexes = new Complexes<>(field);
        T[] angle = Vectors.of(field, 1, i -> field.approximate(theta));
        if (goal < -60) {
            Complex<T>[] slope = cycle.derivative(variable, 1);
            Complex<T>[] curvature = cycle.derivative(variable, 2);
            Function<T[], Newton.Step<T>> step = at -> {
                Complex<T> z = complexes.unit(at[0]);
                T change = field.divide(
                        PowerSeries.sum(complexes, slope, z).re(),
                        PowerSeries.sum(complexes, curvature, z).re());
                return new Newton.Step<>(Vectors.of(field, 1, i -> change), field.log2Abs(change));
            };
            angle = Newton.solve(field, angle, step, goal / 2, 2 * field.digits())
                    .orElseThrow(() -> new MathematicsException(
                            MathematicsException.Reason.ACCURACY,
                            "an extremum of the orbit is too flat to locate; loosen the tolerance"));
        }
        return PowerSeries.sum(complexes, cycle.harmonics()[variable], complexes.unit(angle[0]))
                .re();
    }
}
