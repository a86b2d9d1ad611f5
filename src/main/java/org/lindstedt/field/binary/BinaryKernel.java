package org.lindstedt.field.binary;

import static org.lindstedt.field.binary.DigitRow.DIGIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.field.kernel.Kernel;

/**
 * The tuned kernel. Short sums are long multiplication on {@link DigitRow}s; Cauchy products and Fourier sums, which are
 * long, run on {@link Residues}. Either way the innermost loop goes across lanes, where HotSpot vectorises it.
 *
 * <p><b>Error bound.</b> Let |a| be the largest lane of a row, u = 2^-bits, and M the largest |a| |b| among the t terms of
 * a sum. All arithmetic on digits and residues is exact. Making a row, or cutting a result to its length, moves a lane
 * by at most u times the row's size, which for a result is at most t M. What is left out (low diagonals of a long
 * multiplication, negligible terms and low digits of a decoded sum) is below u M for each term. A product of w
 * windows is cut w + 1 times. So each lane is right to 3 t u M, and to 5 t u M with the rounding of the factors.
 */
final class BinaryKernel implements Kernel<BinaryFloat> {
    static final int WIDTH = 216;

    /** Columns above the leading product, for its size and the carries. */
    private static final int HEADROOM = 3;

    private static final int LONG_NUMBER = 1000;

    private final int bits;
    private final Residues residues;
    private final Map<Integer, Strips> strips = new ConcurrentHashMap<>();

    /** A row times a number or another row. Just one of the weight and the right row has digits; the weight's are reversed. */
    private record Term(int top, double[][] left, double[] weight, double[][] right) {}

    BinaryKernel(int bits) {
        this.bits = bits;
        this.residues = new Residues(bits);
    }

    /** Long numbers get narrower rows, which fit the cache and give the threads more to share. */
    @Override
    public int width() {
        return bits > LONG_NUMBER ? WIDTH / 2 : WIDTH;
    }

    @Override
    public DigitRow row(BinaryFloat[] values) {
        return DigitRow.of(bits, values);
    }

    @Override
    public DigitRow sum(
            int width, List<BinaryFloat> weights, List<Row<BinaryFloat>> rows, List<Pair<Row<BinaryFloat>>> pairs) {
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            DigitRow a = (DigitRow) rows.get(i);
            if (!a.isZero() && weights.get(i).sign != 0) {
                DigitRow weight = row(new BinaryFloat[] {weights.get(i)});
                double[] digits = new double[weight.digits().length];
                for (int j = 0; j < digits.length; j++) {
                    digits[digits.length - 1 - j] = weight.digits()[j][0];
                }
                terms.add(new Term(a.top() + weight.top(), a.digits(), digits, new double[0][]));
            }
        }
        for (Pair<Row<BinaryFloat>> pair : pairs) {
            DigitRow a = (DigitRow) pair.left();
            DigitRow b = (DigitRow) pair.right();
            if (!a.isZero() && !b.isZero()) {
                terms.add(new Term(
                        a.top() + b.top(), pair.negated() ? negated(a) : a.digits(), new double[0], b.digits()));
            }
        }
        return sum(width, terms);
    }

    private static double[][] negated(DigitRow row) {
        double[][] digits = DigitRow.columns(row.digits().length, row.width());
        for (int j = 0; j < digits.length; j++) {
            Accumulator.negate(row.digits()[j], digits[j]);
        }
        return digits;
    }

    private DigitRow sum(int width, List<Term> terms) {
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
        int chunk = Accumulator.chunk(width);
        int load = 0;
        for (Term term : terms) {
            // A column takes one product for each digit of the shorter factor.
            int most = Math.min(chunk, term.weight.length + term.right.length);
            for (int from = 0; from < term.left.length; from += chunk) {
                if (load + most > Accumulator.CAPACITY) {
                    Accumulator.carry(columns);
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
        Accumulator.carry(columns);
        return DigitRow.trimmed(bits, width, top, columns);
    }

    /** Adds the left digits from ... to - 1 times the weight. Digits i and j meet in column offset + i + j. */
    private static void addMultiple(Term term, int from, int to, double[][] columns, int offset) {
        int last = term.weight.length - 1;
        for (int d = from; d < to + last && offset + d < columns.length; d++) {
            int i = Math.max(from, d - last);
            Accumulator.combine(columns[offset + d], term.weight, last - d + i, term.left, i, Math.min(to, d + 1) - i);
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
            Accumulator.convolve(columns[offset + d], next, term.left, i, padded, d - i + 1, Math.min(to, d + 2) - i);
        }
    }

    @Override
    public Tape<BinaryFloat> tape(int width) {
        return new ResidueTape(strips(width));
    }

    @Override
    public Products<BinaryFloat> products(int width, List<List<Pair<Tape<BinaryFloat>>>> sums) {
        return new ResidueProducts(this, strips(width), sums);
    }

    private Strips strips(int width) {
        return strips.computeIfAbsent(width, key -> new Strips(residues, width));
    }

    @Override
    public Waves<BinaryFloat> waves(BinaryFloat[] cos, BinaryFloat[] sin) {
        return new ResidueWaves(residues, row(cos), row(sin));
    }

    /** The sum of rows. */
    DigitRow total(int width, List<DigitRow> parts) {
        List<Term> terms = new ArrayList<>();
        for (DigitRow part : parts) {
            if (!part.isZero()) {
                terms.add(new Term(part.top(), part.digits(), new double[] {1}, new double[0][]));
            }
        }
        return sum(width, terms);
    }
}
