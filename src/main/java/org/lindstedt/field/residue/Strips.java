package org.lindstedt.field.residue;

import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.Scratch;

/**
 * Strip mining. A <i>strip</i> is one block of points modulo each prime of a group, end to end, which is about the length
 * at which the inner loops run best. Strips go in pairs, and the two of a pair share their doubles on a tape.
 */
final class Strips {

    final Residues residues;
    /** The pairs of one block. */
    final int pairs;
    /** The places of a strip that are in use. */
    final int used;

    /** The prime at each place of each strip, and its reciprocal. */
    final double[][] primes;

    final double[][] reciprocals;

    final Scratch.Pool scratch;
    private final Deque<double[][]> sums = new ConcurrentLinkedDeque<>();

    Strips(Residues residues) {
        this.residues = residues;
        this.pairs = residues.moduli.length / residues.group / 2;
        this.used = residues.group * Evaluation.BLOCK;
        this.scratch = new Scratch.Pool(used);
        this.primes = DigitRow.columns(2 * pairs, used);
        this.reciprocals = DigitRow.columns(2 * pairs, used);
        for (int q = 0; q < residues.moduli.length; q++) {
            int end = offset(q) + Evaluation.BLOCK;
            Arrays.fill(primes[strip(q)], offset(q), end, residues.moduli[q].prime);
            Arrays.fill(reciprocals[strip(q)], offset(q), end, residues.moduli[q].reciprocal);
        }
    }

    /** The strip that has prime q. */
    int strip(int q) {
        return q / residues.group;
    }

    /** The prime in the even strip, of a couple that shares its doubles. The other is a group further. */
    int low(int couple) {
        return couple + couple / residues.group * residues.group;
    }

    /** Where in its strip. */
    int offset(int q) {
        return q % residues.group * Evaluation.BLOCK;
    }

    /** All the strips of a block, as zeros. */
    double[][] newBlock() {
        double[][] block = sums.poll();
        return block == null ? DigitRow.columns(2 * pairs, used) : block;
    }

    /** Keeps a block for later, since it has lived long enough to be costly to collect. */
    void recycle(double[][] block) {
        for (double[] strip : block) {
            Arrays.fill(strip, 0);
        }
        sums.push(block);
    }
}
