package org.lindstedt.algebra;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;

/** Small integers whose combination of some numbers nearly vanishes, by Lenstra, Lenstra and Lovász's lattice reduction. */
public final class IntegerRelation {
    private final BigInteger[][] basis;
    /** The Gram and Schmidt coefficients, times the minors that make them integers. */
    private final BigInteger[][] lambda;
    /** minors[i] is the Gram determinant of the first i vectors. */
    private final BigInteger[] minors;

    private IntegerRelation(BigInteger[] values) {
        int n = values.length;
        this.basis = new BigInteger[n][n + 1];
        this.lambda = new BigInteger[n][n];
        this.minors = new BigInteger[n + 1];
        minors[0] = BigInteger.ONE;
        for (int k = 0; k < n; k++) {
            Arrays.fill(basis[k], BigInteger.ZERO);
            basis[k][k] = BigInteger.ONE;
            basis[k][n] = values[k];
            for (int j = 0; j <= k; j++) {
                BigInteger u = values[k].multiply(values[j]).add(j == k ? BigInteger.ONE : BigInteger.ZERO);
                for (int i = 0; i < j; i++) {
                    u = minors[i + 1]
                            .multiply(u)
                            .subtract(lambda[k][i].multiply(lambda[j][i]))
                            .divide(minors[i]);
                }
                lambda[k][j] = u;
            }
            minors[k + 1] = lambda[k][k];
        }
    }

    /** The shortest combination found, for numbers that are scaled up to integers. */
    public static BigInteger[] of(BigInteger[] values) {
        IntegerRelation lattice = new IntegerRelation(values);
        int k = 1;
        while (k < values.length) {
            for (int l = k - 1; l >= 0; l--) {
                lattice.reduce(k, l);
            }
            k = lattice.swapIfShorter(k) ? Math.max(1, k - 1) : k + 1;
        }
        return Arrays.copyOf(lattice.basis[0], values.length);
    }

    private void reduce(int k, int l) {
        BigInteger size = lambda[k][l].abs().shiftLeft(1).add(minors[l + 1]).divide(minors[l + 1].shiftLeft(1));
        BigInteger q = lambda[k][l].signum() < 0 ? size.negate() : size;
        for (int i = 0; q.signum() != 0 && i < basis[k].length; i++) {
            basis[k][i] = basis[k][i].subtract(q.multiply(basis[l][i]));
            if (i <= l) {
                lambda[k][i] = lambda[k][i].subtract(q.multiply(i == l ? minors[l + 1] : lambda[l][i]));
            }
        }
    }

    /** Lovász's condition, with the factor 3/4. */
    private boolean swapIfShorter(int k) {
        BigInteger mu = lambda[k][k - 1];
        BigInteger minor = minors[k - 1].multiply(minors[k + 1]).add(mu.pow(2)).divide(minors[k]);
        if (minor.shiftLeft(2).compareTo(minors[k].multiply(BigInteger.valueOf(3))) >= 0) {
            return false;
        }
        Collections.swap(Arrays.asList(basis), k, k - 1);
        Collections.swap(Arrays.asList(lambda), k, k - 1);
        lambda[k][k - 1] = mu;
        for (int i = k + 1; i < basis.length; i++) {
            BigInteger old = lambda[i][k];
            lambda[i][k] = minors[k + 1]
                    .multiply(lambda[i][k - 1])
                    .subtract(mu.multiply(old))
                    .divide(minors[k]);
            lambda[i][k - 1] =
                    minor.multiply(old).add(mu.multiply(lambda[i][k])).divide(minors[k + 1]);
        }
        minors[k] = minor;
        return true;
    }
}
