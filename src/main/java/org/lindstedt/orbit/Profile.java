package org.lindstedt.orbit;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.periodic.Basis;
import org.lindstedt.algebra.periodic.Harmonics;

/**
 * A cycle in double precision: a guess, or the point at which something is linearised. Changes of a cycle, and linear
 * forms in them, have the same parts.
 *
 * @param waves the coefficients of each variable, as a function of the phase theta = omega t
 */
record Profile(double parameter, double omega, Basis basis, double[][] waves) {
    static Profile of(double parameter, double omega, Basis basis, int variables, IntFunction<double[]> wave) {
        double[][] waves = new double[variables][];
        Arrays.setAll(waves, wave);
        return new Profile(parameter, omega, basis, waves);
    }

    /** In the same basis with at least that degree. */
    Profile withDegree(int degree) {
        Basis other = basis.withDegree(degree);
        IntFunction<double[]> wave =
                i -> Doubles.of(other.size(), c -> other.indexIn(basis, c) < 0 ? 0 : waves[i][other.indexIn(basis, c)]);
        return of(parameter, omega, other, waves.length, wave);
    }

    /** Interpolated in another basis. */
    Profile in(Basis other) {
        return of(parameter, omega, other, waves.length, i -> other.interpolate(theta -> value(i, theta, 0)));
    }

    /** If it is in harmonics, with the phase counted from that angle. */
    Profile shifted(double angle) {
        return basis instanceof Harmonics harmonics
                ? of(parameter, omega, basis, waves.length, i -> harmonics.shifted(waves[i], angle))
                : this;
    }

    /** Shifted as by {@link Cycle#aligned}. */
    Profile aligned(int reference) {
        if (!(basis instanceof Harmonics)) {
            return this;
        }
        Profile aligned = shifted(Math.atan2(waves[reference][2], waves[reference][1]));
        aligned.waves[reference][2] = 0;
        return aligned;
    }

    Profile at(double value) {
        return new Profile(value, omega, basis, waves);
    }

    /** This plus a multiple of another in the same basis. */
    Profile plus(double factor, Profile other) {
        IntFunction<double[]> wave = i -> Doubles.of(waves[i].length, c -> waves[i][c] + factor * other.waves[i][c]);
        return of(parameter + factor * other.parameter, omega + factor * other.omega, basis, waves.length, wave);
    }

    Profile times(double factor) {
        return of(0, 0, basis, waves.length, i -> new double[basis.size()]).plus(factor, this);
    }

    double dot(Profile other) {
        return parameter * other.parameter
                + omega * other.omega
                + Doubles.sum(waves.length, i -> Doubles.dot(waves[i], other.waves[i]));
    }

    /** A variable, or a derivative of it by the phase. */
    double value(int variable, double theta, int derivative) {
        return basis.at(theta, derivative).of(waves[variable], derivative);
    }

    double amplitude(int variable) {
        return basis.amplitude(waves[variable]);
    }

    double mean(int variable) {
        return mean(values(variable));
    }

    /** The root mean square of a variable about its mean, which is the same in every basis. */
    double deviation(int variable) {
        double[] values = values(variable);
        double mean = mean(values);
        return Math.sqrt(mean(Doubles.map(values, value -> (value - mean) * (value - mean))));
    }

    /** At the collocation points. */
    private double[] values(int variable) {
        return Doubles.of(basis.size(), point -> basis.atPoint(point, 0).of(waves[variable], 0));
    }

    private double mean(double[] values) {
        return Doubles.sum(values.length, point -> basis.weight(point) * values[point]);
    }
}
