package org.lindstedt.orbit;

import java.util.Arrays;
import org.lindstedt.algebra.Grid;

/**
 * A cycle in double precision: a guess, or the point at which something is linearised.
 *
 * @param waves a_0, a_1, b_1, a_2, b_2, ... of each variable
 */
record Profile(double parameter, double omega, double[][] waves) {
    int harmonics() {
        return length() / 2;
    }

    int length() {
        return waves[0].length;
    }

    /** The least number of harmonics from that many on for which there is a grid. */
    static int gridded(int harmonics) {
        return Grid.sizeFor(2 * harmonics + 1) / 2;
    }

    Profile resized(int harmonics) {
        double[][] resized = new double[waves.length][];
        Arrays.setAll(resized, i -> Arrays.copyOf(waves[i], 2 * harmonics + 1));
        return new Profile(parameter, omega, resized);
    }

    Profile at(double value) {
        return new Profile(value, omega, waves);
    }

    /** Shifted in time so that the first harmonic of that variable is a cosine. */
    Profile aligned(int reference) {
        double[] turn = basis(Math.atan2(waves[reference][2], waves[reference][1]));
        double[][] turned = resized(harmonics()).waves;
        for (int i = 0; i < turned.length; i++) {
            for (int c = 1; c < turn.length; c += 2) {
                turned[i][c] = waves[i][c] * turn[c] + waves[i][c + 1] * turn[c + 1];
                turned[i][c + 1] = waves[i][c + 1] * turn[c] - waves[i][c] * turn[c + 1];
            }
        }
        return new Profile(parameter, omega, turned);
    }

    /** The point at that fraction of the way to another, or beyond it. */
    Profile toward(Profile other, double fraction) {
        int harmonics = Math.max(harmonics(), other.harmonics());
        double[][] mixed = resized(harmonics).waves;
        double[][] target = other.resized(harmonics).waves;
        for (int i = 0; i < mixed.length; i++) {
            for (int c = 0; c < mixed[i].length; c++) {
                mixed[i][c] += fraction * (target[i][c] - mixed[i][c]);
            }
        }
        return new Profile(
                parameter + fraction * (other.parameter - parameter), omega + fraction * (other.omega - omega), mixed);
    }

    /** 1, cos(theta), sin(theta), cos(2 theta), ... */
    double[] basis(double theta) {
        double[] basis = new double[length()];
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        double x = 1;
        double y = 0;
        basis[0] = 1;
        for (int c = 1; c < basis.length; c += 2) {
            basis[c] = x * cos - y * sin;
            basis[c + 1] = x * sin + y * cos;
            x = basis[c];
            y = basis[c + 1];
        }
        return basis;
    }

    /** The derivative of a basis by theta. */
    static double[] derivative(double[] basis) {
        double[] derivative = new double[basis.length];
        for (int k = 1; 2 * k < basis.length; k++) {
            derivative[2 * k - 1] = -k * basis[2 * k];
            derivative[2 * k] = k * basis[2 * k - 1];
        }
        return derivative;
    }

    double value(int variable, double[] basis) {
        double[] wave = waves[variable];
        double sum = 0;
        for (int c = wave.length - 1; c >= 0; c--) {
            sum += wave[c] * basis[c];
        }
        return sum;
    }

    /** The size of the largest harmonic. */
    double amplitude(int variable) {
        double largest = 0;
        for (int c = 1; c < length(); c++) {
            largest = Math.max(largest, Math.abs(waves[variable][c]));
        }
        return largest;
    }

    /** How many of the last harmonics stand for all that is cut off. */
    static int tailLength(int harmonics) {
        return Math.min(harmonics, harmonics / 10 + 3);
    }

    /** The largest relative size of a variable's last harmonics. */
    double tail(double[] units) {
        double largest = 0;
        for (int i = 0; i < waves.length; i++) {
            double sum = 0;
            for (int c = length() - 2 * tailLength(harmonics()); c < length(); c++) {
                sum += Math.abs(waves[i][c]);
            }
            largest = Math.max(largest, sum / units[i]);
        }
        return largest;
    }
}
