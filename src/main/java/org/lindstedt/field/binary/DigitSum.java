package org.lindstedt.field.binary;

import static org.lindstedt.field.binary.DigitRow.DIGIT;

import java.util.ArrayList;
import java.util.List;

/** A short sum of products of {@link DigitRow}s, by long multiplication in columns of digits. It is rounded once. */
final class DigitSum {
    /** Columns above the leading product, for its size and the carries. */
    private static final int HEADROOM = 3;

    private final int bits;
    private final int width;
    private final List<Term> terms = new ArrayList<>();

    /** A row times a number or another row. Just one of the weight and the right row has digits; the weight's are reversed. */
    private record Term(int top, double[][] left, double[] weight, double[][] right) {}

    DigitSum(int bits, int width) {
        this.bits = bits;
        this.width = width;
    }

    void add(DigitRow a) {
        if (!a.isZero()) {
            terms.add(new Term(a.top(), a.digits(), new double[] {1}, new double[0][]));
        }
    }

    void add(BinaryFloat factor, DigitRow a) {
        if (!a.isZero() && factor.sign != 0) {
            DigitRow weight = DigitRow.of(bits, new BinaryFloat[] {factor});
            double[] digits = new double[weight.digits().length];
            for (int j = 0; j < digits.length; j++) {
                digits[digits.length - 1 - j] = weight.digits()[j][0];
            }
            terms.add(new Term(a.top() + weight.top(), a.digits(), digits, new double[0][]));
        }
    }

    void add(DigitRow a, DigitRow b, boolean negated) {
        if (!a.isZero() && !b.isZero()) {
            terms.add(new Term(a.top() + b.top(), negated ? negated(a) : a.digits(), new double[0], b.digits()));
        }
    }

    private static double[][] negated(DigitRow row) {
        double[][] digits = DigitRow.columns(row.digits().length, row.width());
        for (int j = 0; j < digits.length; j++) {
            VectorLoops.negate(row.digits()[j], digits[j]);
        }
        return digits;
    }

    DigitRow value() {
        if (terms.size() == 1 && terms.get(0).weight.length == 1 && terms.get(0).weight[0] == 1) {
            return new DigitRow(bits, width, terms.get(0).top, terms.get(0).left);
        }
        int top = Integer.MIN_VALUE;
        int bottom = Integer.MAX_VALUE;
        for (Term term : terms) {
            top = Math.max(top, term.top + HEADROOM);
            bottom = Math.min(bottom, term.top - term.left.length - term.weight.length - term.right.length + 2);
        }
        // A leading product may be as small as 1/4, and a dropped one is up to 2^46 units of its column.
        int count = terms.isEmpty() ? 0 : Math.min(HEADROOM + bits / DIGIT + 3, top - bottom + 1);
        double[][] columns = DigitRow.columns(count, width);
        int chunk = VectorLoops.chunk(width);
        int load = 0;
        for (Term term : terms) {
            // A column takes one product for each digit of the shorter factor.
            int most = Math.min(chunk, term.weight.length + term.right.length);
            for (int from = 0; from < term.left.length; from += chunk) {
                if (load + most > VectorLoops.CAPACITY) {
                    VectorLoops.carry(columns);
                    load = 0;
                }
                load += most;
                int to = Math.min(term.left.length, from + chunk);
                if (term.right.length == 0) {
                    addMultiple(term, from, to, columns, top - term.top);
                } else {
                    addProduct(term, from, to, columns, top - term.top);
                }
            }
        }
        VectorLoops.carry(columns);
        return DigitRow.trimmed(bits, width, top, columns);
    }

    /** Adds the left digits from ... to - 1 times the weight. Digits i and j meet in column offset + i + j. */
    private static void addMultiple(Term term, int from, int to, double[][] columns, int offset) {
        int last = term.weight.length - 1;
        for (int d = from; d < to + last && offset + d < columns.length; d++) {
            int i = Math.max(from, d - last);
            VectorLoops.combine(columns[offset + d], term.weight, last - d + i, term.left, i, Math.min(to, d + 1) - i);
        }
    }

    /** The same times the right row, two columns at a time. */
    private static void addProduct(Term term, int from, int to, double[][] columns, int offset) {
        double[] zeros = new double[term.left[0].length];
        double[][] padded = new double[term.right.length + 2][];
        System.arraycopy(term.right, 0, padded, 1, term.right.length);
        padded[0] = zeros;
        padded[padded.length - 1] = zeros;
        for (int d = from; d < to + term.right.length - 1 && offset + d < columns.length; d += 2) {
            int i = Math.max(from, d + 1 - term.right.length);
            double[] next = offset + d + 1 < columns.length ? columns[offset + d + 1] : zeros.clone();
            VectorLoops.convolve(columns[offset + d], next, term.left, i, padded, d - i + 1, Math.min(to, d + 2) - i);
        }
    }
}
