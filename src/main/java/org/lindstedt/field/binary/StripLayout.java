package org.lindstedt.field.binary;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Strip mining: the remainders of a row laid end to end, prime after prime, and cut into an even number of arrays, the
 * strips. A strip has the length at which the inner loops run best, whatever the width of the row.
 */
final class StripLayout {
    private static final int LONGEST = 518;

    final Residues residues;
    final int width;
    final int count;
    final int length;
    /** The prime at each place of each strip, and its reciprocal. */
    final double[][] primes;

    final double[][] reciprocals;

    private final Deque<Scratch> spare = new ConcurrentLinkedDeque<>();

    /** Working arrays of one thread. They are used again, because new ones would come from outside the cache. */
    final class Scratch implements AutoCloseable {
        /** One row, in strips. */
        final double[][] row = DigitRow.columns(count, length);
        /** The even and the odd strip of many rows. The first two of each are zero between uses. */
        double[][] even = new double[0][];

        double[][] odd = even;

        private final double[][] byPrime = DigitRow.columns(residues.primes.length, width);

        void reserve(int rows) {
            if (even.length < rows) {
                even = DigitRow.columns(rows + rows / 4, length);
                odd = DigitRow.columns(even.length, length);
            }
        }

        /** Fills the row. */
        void encode(DigitRow digits) {
            recut(residues.encode(digits, byPrime), row);
        }

        /** See {@link Residues#decode}. */
        DigitRow decode(double[][] strips, int size) {
            return residues.decode(recut(strips, byPrime), size);
        }

        @Override
        public void close() {
            spare.push(this);
        }
    }

    StripLayout(Residues residues, int width) {
        int total = residues.primes.length * width;
        this.residues = residues;
        this.width = width;
        this.count = 2 * ((total - 1) / (2 * LONGEST) + 1);
        this.length = VectorLoops.aligned((total - 1) / count + 1);
        this.primes = DigitRow.columns(count, length);
        this.reciprocals = DigitRow.columns(count, length);
        for (int at = 0; at < total; at++) {
            primes[at / length][at % length] = residues.primes[at / width];
            reciprocals[at / length][at % length] = 1 / residues.primes[at / width];
        }
    }

    Scratch borrow() {
        Scratch scratch = spare.poll();
        return scratch == null ? new Scratch() : scratch;
    }

    private double[][] recut(double[][] from, double[][] to) {
        int a = from[0].length;
        int b = to[0].length;
        for (int at = 0; at < residues.primes.length * width; ) {
            int run = Math.min(a - at % a, b - at % b);
            System.arraycopy(from[at / a], at % a, to[at / b], at % b, run);
            at += run;
        }
        return to;
    }
}
