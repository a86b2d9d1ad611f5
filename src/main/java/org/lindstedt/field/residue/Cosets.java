package org.lindstedt.field.residue;

import static org.lindstedt.field.residue.Evaluation.BLOCK;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A number-theoretic transform of any length: the values of a polynomial modulo a prime on cosets of the 64th roots of unity.
 * Coset c is the roots of w^64 - zeta_c. Modulo that, the polynomial is the sum of zeta_c^t times its t-th chunk of 64
 * coefficients, which is a product with a Vandermonde matrix; six stages of butterflies give the values of that sum. Any
 * n cosets fix a polynomial whose chunks are zero but for n in a row.
 */
final class Cosets {
    static final int STAGES = 6;

    private static final int HALF = BLOCK / 2;

    private final Modulus modulus;
    private final double[] zetas;
    private final double[] inverseZetas;
    /** zeta_c^t at [c][t]. */
    private final double[][] vandermonde;
    /**
     * By coset, a binary tree of its factors w^(2 n) - t^2 = (w^n - t) (w^n + t), with the t of the root at 1 and those of the
     * two factors of node j at 2 j and 2 j + 1.
     */
    private final double[][] twiddles;

    private final double[][] inverseTwiddles;
    /** By their size, the inverses of the leading parts of the Vandermonde matrix, over 64. */
    private final Map<Integer, double[][]> inverses = new ConcurrentHashMap<>();

    Cosets(Modulus modulus, int count) {
        this.modulus = modulus;
        this.zetas = new double[count];
        this.inverseZetas = new double[count];
        this.vandermonde = new double[count][count];
        this.twiddles = new double[count][];
        this.inverseTwiddles = new double[count][];
        Set<Long> taken = new HashSet<>();
        for (int point = 1, c = 0; c < count; point++) {
            zetas[c] = modulus.power(point, BLOCK);
            if (taken.add(Math.floorMod((long) zetas[c], (long) modulus.prime))) {
                for (int t = 0; t < count; t++) {
                    vandermonde[c][t] = t == 0 ? 1 : modulus.reduce(vandermonde[c][t - 1] * zetas[c]);
                }
                inverseZetas[c] = modulus.inverse(zetas[c]);
                twiddles[c] = tree(point, modulus.root);
                inverseTwiddles[c++] = tree(modulus.inverse(point), modulus.inverse(modulus.root));
            }
        }
    }

    /** For the coset of a point. The t of a node is the n-th power of a point in its first factor. */
    private double[] tree(double point, double root) {
        double[] tree = new double[BLOCK];
        double[] points = new double[2 * BLOCK];
        points[1] = point;
        double turn = root;
        for (int level = 1, n = HALF; n > 0; level *= 2, n /= 2) {
            for (int node = level; node < 2 * level; node++) {
                tree[node] = points[node];
                for (int power = 1; power < n; power *= 2) {
                    tree[node] = modulus.reduce(tree[node] * tree[node]);
                }
                points[2 * node] = points[node];
                points[2 * node + 1] = modulus.reduce(points[node] * turn);
            }
            turn = modulus.reduce(turn * turn);
        }
        return tree;
    }

    /** Sets the blocks from one on to the values on their cosets, for the chunks from the first on. */
    void evaluate(double[][] chunks, int first, double[][] blocks, int from, double[] spare) {
        for (int c = from; c < blocks.length; c++) {
            modulus.combine(blocks[c], vandermonde[c], first, chunks, chunks.length);
            for (int nodes = 1; nodes < BLOCK; nodes *= 4) {
                split(blocks[c], spare, twiddles[c], nodes);
                split(spare, blocks[c], twiddles[c], 2 * nodes);
            }
            modulus.reduce(blocks[c]);
        }
    }

    /** One stage, in Pease's order: the low bits of an index name the node, so that all stages go alike. Entries grow by 2^23. */
    private void split(double[] from, double[] to, double[] tree, int nodes) {
        for (int j = 0; j < HALF; j++) {
            double high = modulus.reduce(from[j + HALF] * tree[nodes + (j & (nodes - 1))]);
            to[2 * j] = from[j] + high;
            to[2 * j + 1] = from[j] - high;
        }
    }

    /** Sets the chunks from the first on, from the residues of as many blocks, which are taken over. */
    void interpolate(double[][] blocks, double[][] chunks, int first, double[] spare) {
        for (int c = 0; c < chunks.length; c++) {
            for (int nodes = HALF; nodes > 0; nodes /= 4) {
                merge(blocks[c], spare, inverseTwiddles[c], nodes);
                merge(spare, blocks[c], inverseTwiddles[c], nodes / 2);
            }
            modulus.scale(blocks[c], modulus.power(inverseZetas[c], first));
        }
        double[][] matrix = inverses.computeIfAbsent(chunks.length, this::inverse);
        for (int t = 0; t < chunks.length; t++) {
            modulus.combine(chunks[t], matrix[t], 0, blocks, chunks.length);
        }
    }

    /** Twice the inverse of a stage. Entries double at most, so that the last product is below 2^52. */
    private void merge(double[] from, double[] to, double[] tree, int nodes) {
        for (int j = 0; j < HALF; j++) {
            double plus = from[2 * j];
            double minus = from[2 * j + 1];
            to[j] = plus + minus;
            to[j + HALF] = modulus.reduce((plus - minus) * tree[nodes + (j & (nodes - 1))]);
        }
    }

    /** Column c is the Lagrange polynomial of zeta_c: the product of all x - zeta, over x - zeta_c, scaled to 1 there. */
    private double[][] inverse(int n) {
        double[] all = new double[n + 1];
        all[0] = 1;
        for (int c = 0; c < n; c++) {
            for (int t = c + 1; t >= 0; t--) {
                all[t] = modulus.reduce((t > 0 ? all[t - 1] : 0) - zetas[c] * all[t]);
            }
        }
        double[][] matrix = new double[n][n];
        for (int c = 0; c < n; c++) {
            double coefficient = 0;
            double value = 0;
            for (int t = n - 1; t >= 0; t--) {
                coefficient = modulus.reduce(all[t + 1] + zetas[c] * coefficient);
                value = modulus.reduce(value * zetas[c] + coefficient);
                matrix[t][c] = coefficient;
            }
            double scale = modulus.inverse(BLOCK * value);
            for (int t = 0; t < n; t++) {
                matrix[t][c] = modulus.reduce(matrix[t][c] * scale);
            }
        }
        return matrix;
    }
}
