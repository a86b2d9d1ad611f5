package org.lindstedt.field.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lindstedt.field.kernel.Tape;
/**
 * The tuned kernel. A row is a vector of integers with one exponent, stored as {@link Residues}; a product of rows is
 * then one flat loop over lanes and primes, and a sum of products is exact.
 *
 * <p><b>Error bound.</b> Let |a_i| be the largest entry of row i, and M the largest |a_i| |b_(n-i)|. Storing an entry
 * moves it by at most 2^-bits |a_i|, so the n + 1 products move by at most 2 (n + 1) 2^-bits M. Products that are
 * skipped and digits that decoding leaves out come to less than 2^-bits M, and each window is rounded and added once.
 * The error of an entry of row n is therefore below (4 n + 6) 2^-bits M. It is relative to the largest lane, not to
 * the entry's own.
 */
public final class ResidueTape implements Tape<BinaryFloat> {
    /** Future rows of a product that are accumulated in one pass over the tapes, which outgrow the cache. */
    private static final int BLOCK = 16;
    /** Rows of a tape in each step of that pass. */
    private static final int CHUNK = 24;

    private static final Row ZERO = new Row(0, new double[0]);

    private final BinaryField field;
    private final int width;
    private final Residues residues;
    private final Residues.Lanes lanes;
    private final List<Row> rows = new ArrayList<>();

    /** Integers that count units of 2^(24 unit). */
    private record Row(int unit, double[] residues) {}

    public ResidueTape(BinaryField field, int width) {
        this.field = field;
        this.width = width;
        this.residues = field.residues();
        this.lanes = residues.lanes(width);
    }

    @Override
    public void append(BinaryFloat[] row) {
        rows.add(encode(row));
    }

    private Row encode(BinaryFloat[] row) {
        int top = Integer.MIN_VALUE;
        for (BinaryFloat x : row) {
            top = x.sign == 0 ? top : Math.max(top, Residues.topDigit(x));
        }
        int unit = top - residues.digits + 1;
        return top == Integer.MIN_VALUE ? ZERO : new Row(unit, residues.encode(row, unit, lanes));
    }

    @Override
    public BinaryFloat[] row(int n) {
        BinaryFloat[] ones = new BinaryFloat[width];
        Arrays.fill(ones, field.one());
        ResidueSum sum = new ResidueSum(field, width);
        add(sum, rows.get(n), encode(ones), false);
        return sum.take();
    }

    private static void add(ResidueSum sum, Row a, Row b, boolean twice) {
        if (a.residues.length > 0 && b.residues.length > 0) {
            sum.add(Residues.DIGIT * (a.unit + b.unit) + (twice ? 1 : 0), a.residues, b.residues);
        }
    }

    @Override
    public Product<BinaryFloat> times(Tape<BinaryFloat> other) {
        return new BlockedProduct((ResidueTape) other);
    }

    private final class BlockedProduct implements Product<BinaryFloat> {
        private final ResidueTape other;
        private final ResidueSum[] sums = new ResidueSum[BLOCK];
        /** sums[k] holds the terms of row known + k that have no index above this. */
        private int known = -BLOCK;

        BlockedProduct(ResidueTape other) {
            this.other = other;
            Arrays.setAll(sums, k -> new ResidueSum(field, width));
        }

        @Override
        public BinaryFloat[] row(int n) {
            if (n >= known + BLOCK) {
                startBlock(n);
            }
            int k = n - known;
            addTerms(sums[k], n, 0, Math.min(k, known + 1));
            addTerms(sums[k], n, known + 1, n + 1);
            return sums[k].take();
        }

        private void startBlock(int n) {
            known = n;
            for (ResidueSum sum : sums) {
                sum.clear();
            }
            for (int from = 0; from <= n; from += CHUNK) {
                for (int k = 0; k < BLOCK; k++) {
                    addTerms(sums[k], n + k, Math.max(from, k), Math.min(from + CHUNK, n + 1));
                }
            }
        }

        /** Adds a_i b_(n-i) for i in from ... to - 1. In a square, each term stands for its mirror image too. */
        private void addTerms(ResidueSum sum, int n, int from, int to) {
            boolean square = other == ResidueTape.this;
            int end = square ? Math.min(to, n / 2 + 1) : to;
            for (int i = from; i < end; i++) {
                add(sum, rows.get(i), other.rows.get(n - i), square && 2 * i < n);
            }
        }
    }
}
