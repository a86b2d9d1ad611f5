package org.lindstedt.field.digit;

import static org.lindstedt.field.digit.DigitRow.DIGIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lindstedt.field.digit.VectorLoops.Combination;
import org.lindstedt.parallel.Team;

/** A short sum of products of {@link DigitRow}s, by long multiplication in columns of digits. It is rounded once. */
public final class DigitSum {
    /** Columns above the leading product, for its size and the carries. */
    private static final int HEADROOM = 2;

    private static final double[] ONE = {0, 1, 0};
    private static final double[] NO_WEIGHT = {};

    private final Scratch.Pool pool;
    private final int bits;
    private final int width;
    private final List<Term> terms = new ArrayList<>();

    /**
     * A row times a number or another row.
     *
     * @param top the place of the product of the leading digits
     * @param parts how many of the product's are not zero
     * @param weight the digits of the number, from the last, and between two zeros; or none
     * @param right the other row, or zero
     */
    private record Term(int top, int parts, DigitRow left, double[] weight, DigitRow right) {
        /** The digits of the second factor. */
        int length() {
            return right.isZero() ? weight.length - 2 : right.digits.length;
        }
    }

    public DigitSum(Scratch.Pool pool, int bits, int width) {
        this.pool = pool;
        this.bits = bits;
        this.width = width;
    }

    public void add(DigitRow a) {
        addWeighted(0, ONE, a);
    }

    /** Adds a multiple, whose factor is not zero and has these signed digits, from that place down. */
    public void add(int top, double[] digits, DigitRow a) {
        int first = 0;
        while (digits[first] == 0) {
            first++;
        }
        int last = digits.length - 1;
        while (digits[last] == 0) {
            last--;
        }
        double[] reversed = new double[last - first + 3];
        for (int j = first; j <= last; j++) {
            reversed[last - j + 1] = digits[j];
        }
        addWeighted(top - first, reversed, a);
    }

    private void addWeighted(int top, double[] weight, DigitRow a) {
        if (!a.isZero()) {
            terms.add(new Term(a.top + top, 2 * Math.min(width, a.extent()), a, weight, DigitRow.zero(0)));
        }
    }

    /** Adds the complex product, lane by lane. */
    public void add(DigitRow a, DigitRow b) {
        List<DigitRow> split = a.split(bits);
        addByParts(split.get(0), b);
        if (!split.get(1).isZero()) {
            addByParts(split.get(1), b.swapped(bits));
        }
    }

    private void addByParts(DigitRow a, DigitRow b) {
        if (!a.isZero() && !b.isZero()) {
            terms.add(new Term(a.top + b.top, 2 * Math.min(width, Math.min(a.extent(), b.extent())), a, NO_WEIGHT, b));
        }
    }

    public DigitRow value() {
        if (terms.isEmpty()) {
            return DigitRow.zero(width);
        }
        Term first = terms.get(0);
        if (terms.size() == 1
                && Arrays.equals(first.weight, ONE)
                && first.top == first.left.top
                && first.left.width() == width) {
            return first.left;
        }
        int highest = Integer.MIN_VALUE;
        int lowest = Integer.MAX_VALUE;
        int parts = 0;
        long work = 0;
        for (Term term : terms) {
            highest = Math.max(highest, term.top);
            lowest = Math.min(lowest, term.top - term.left.digits.length - term.length() + 2);
            parts = Math.max(parts, term.parts);
            work += (long) term.parts * term.left.digits.length * term.length();
        }
        // A leading product may be as small as 1/4, and a dropped one is up to 2^46 units of its column.
        int needed = (bits + 48 + Integer.SIZE - Integer.numberOfLeadingZeros(bits)) / DIGIT + 1;
        double[][] columns = DigitRow.columns(HEADROOM + Math.min(needed, highest - lowest + 1), parts);
        int top = highest + HEADROOM;
        int all = parts;
        int pieces = Math.max((parts - 1) / pool.length() + 1, work > 4L * VectorLoops.TASK && parts > 128 ? 2 : 1);
        Team.forRanges(pieces, work / VectorLoops.TASK, (from, to) -> {
            for (int piece = from; piece < to; piece++) {
                new Piece(piece * all / pieces, (piece + 1) * all / pieces, top).addTo(columns);
            }
        });
        return DigitRow.rounded(bits, width, top, columns);
    }

    /** The parts from ... to - 1 of the sum, whose first column has that place. */
    private final class Piece {
        private final int from;
        private final int to;
        private final int top;
        /** The places that the loops work on. */
        private final int places;
        /** The most products that a column has taken since it last carried. */
        private int load;

        Piece(int from, int to, int top) {
            this.from = from;
            this.to = to;
            this.top = top;
            this.places = Math.max(to - from, VectorLoops.SHORTEST);
        }

        void addTo(double[][] result) {
            int length = DigitRow.length(bits);
            try (Scratch scratch = pool.borrow(result.length + 2 * length + 2)) {
                double[][] columns = scratch.zeros(result.length + 1, places);
                double[] zeros = scratch.zeros(1, places)[0];
                double[][] left = scratch.take(length);
                double[][] right = scratch.take(length);
                for (Term term : terms) {
                    int n = Math.min(to, term.parts) - from;
                    int depth = result.length - (top - term.top);
                    if (n > 0 && depth > 0) {
                        copy(term.left, n, depth + 1, left);
                        copy(term.right, n, depth + 1, right);
                        add(
                                term,
                                Math.max(n, VectorLoops.SHORTEST),
                                left,
                                between(zeros, right, term.right.digits.length),
                                columns);
                    }
                }
                VectorLoops.carry(places, columns, result.length);
                for (int j = 0; j < result.length; j++) {
                    System.arraycopy(columns[j], 0, result[j], from, to - from);
                }
            }
        }

        private void copy(DigitRow row, int n, int depth, double[][] into) {
            for (int j = 0; j < Math.min(depth, row.digits.length); j++) {
                System.arraycopy(row.digits[j], from, into[j], 0, n);
                Arrays.fill(into[j], n, Math.max(n, VectorLoops.SHORTEST), 0);
            }
        }

        private static double[][] between(double[] zeros, double[][] digits, int count) {
            double[][] padded = new double[count + 2][];
            System.arraycopy(digits, 0, padded, 1, count);
            padded[0] = zeros;
            padded[count + 1] = zeros;
            return padded;
        }

        private void add(Term term, int n, double[][] left, double[][] right, double[][] columns) {
            int chunk = VectorLoops.chunk(n);
            for (int first = 0; first < term.left.digits.length; first += chunk) {
                int end = Math.min(term.left.digits.length, first + chunk);
                int most = Math.min(end - first, term.length());
                if (load + most > VectorLoops.CAPACITY) {
                    VectorLoops.carry(places, columns, columns.length - 1);
                    load = 0;
                }
                load += most;
                multiply(term, n, left, first, end, right, columns);
            }
        }

        /**
         * Adds the left digits first ... end - 1 times the second factor, two columns at a time. Digits i and j meet in
         * column offset + i + j. The last column is there only to make up a couple, and is dropped.
         */
        private void multiply(
                Term term, int n, double[][] left, int first, int end, double[][] right, double[][] columns) {
            int offset = top - term.top;
            int length = term.length();
            for (int d = first; d < end + length - 1 && offset + d + 1 < columns.length; d += 2) {
                double[] column = columns[offset + d];
                double[] next = columns[offset + d + 1];
                int low = Math.max(first, d + 1 - length);
                int high = Math.min(end, d + 2);
                if (!term.right.isZero()) {
                    VectorLoops.convolve(n, column, next, left, low, right, d - low + 1, high - low);
                } else if (length == 1) {
                    VectorLoops.combine(n, column, term.weight, 1, left, d, 1);
                    VectorLoops.combine(n, next, term.weight, 1, left, d + 1, high - d - 1);
                } else {
                    VectorLoops.combine(
                            n,
                            new Combination(column, term.weight, length - d),
                            new Combination(next, term.weight, length - d - 1),
                            left,
                            low,
                            high);
                }
            }
        }
    }
}
