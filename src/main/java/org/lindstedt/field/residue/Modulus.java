package org.lindstedt.field.residue;

import static org.lindstedt.field.digit.VectorLoops.ROUNDER;

import java.util.Arrays;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.VectorLoops;

/**
 * Arithmetic modulo a prime just below 2^24 that has the roots of unity of order {@link #ROOTS}. A residue is an integer
 * in a double, and at most a hair over half the prime in size.
 */
final class Modulus {
    static final int ROOTS = 64;

    final double prime;
    final double reciprocal;
    /** A primitive root of unity of that order. */
    final double root;
    /** A square root of -1. */
    final double i;
    /** The inverse of 2. */
    final double half;

    private Modulus(int prime) {
        this.prime = prime;
        this.reciprocal = 1.0 / prime;
        this.half = (1 - this.prime) / 2;
        int nonSquare = 2;
        while (power(nonSquare, prime / 2) != -1) {
            nonSquare++;
        }
        this.root = power(nonSquare, prime / ROOTS);
        this.i = power(root, ROOTS / 4);
    }

    static Modulus largest() {
        return below(1 << DigitRow.DIGIT);
    }

    /** The next smaller one. */
    Modulus next() {
        return below((int) prime - 1);
    }

    private static Modulus below(int multipleOfRoots) {
        int candidate = multipleOfRoots + 1 - ROOTS;
        while (!isPrime(candidate)) {
            candidate -= ROOTS;
        }
        return new Modulus(candidate);
    }

    private static boolean isPrime(int odd) {
        for (int divisor = 3; divisor * divisor <= odd; divisor += 2) {
            if (odd % divisor == 0) {
                return false;
            }
        }
        return true;
    }

    /** The residue of an integer below 2^53 - 2^24. */
    double reduce(double x) {
        return x - prime * (x * reciprocal + ROUNDER - ROUNDER);
    }

    void reduce(double[] x) {
        VectorLoops.reduce(x, prime, reciprocal);
    }

    /** Multiplies integers below 2^29 by a residue. */
    void scale(double[] x, double weight) {
        VectorLoops.scale(x, weight, prime, reciprocal);
    }

    /** The exponent may be negative. */
    double power(double base, long exponent) {
        double result = 1;
        double square = reduce(base);
        for (long rest = Math.floorMod(exponent, (long) prime - 1); rest > 0; rest >>= 1) {
            result = rest % 2 == 0 ? result : reduce(result * square);
            square = reduce(square * square);
        }
        return result;
    }

    double inverse(double x) {
        return power(x, -1);
    }

    /** Sets a sum to the residues of weights[first + t] rows[t] over t below the count. */
    void combine(double[] sum, double[] weights, int first, double[][] rows, int count) {
        Arrays.fill(sum, 0);
        for (int from = 0; from < count; from += VectorLoops.CAPACITY) {
            VectorLoops.combine(
                    sum.length, sum, weights, first + from, rows, from, Math.min(VectorLoops.CAPACITY, count - from));
            reduce(sum);
        }
    }
}
