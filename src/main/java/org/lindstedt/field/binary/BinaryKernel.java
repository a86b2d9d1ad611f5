package org.lindstedt.field.binary;

import static org.lindstedt.field.binary.DigitRow.DIGIT;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.lindstedt.field.kernel.Kernel;

/**
 * The tuned kernel. Short sums are long multiplication on {@link DigitRow}s; Cauchy products, which are long, run on
 * {@link Residues}. Either way the innermost loop goes across lanes, where HotSpot vectorises it.
 *
 * <p><b>Error bound.</b> Let |a| be the largest lane of a row, u = 2^-bits, and M the largest |a| |b| among the t terms of
 * a sum. All arithmetic on digits and residues is exact. Making a row, or cutting a result to its length, moves a lane
 * by at most u times the row's size, which for a result is at most t M. What is left out (low diagonals of a long
 * multiplication, negligible terms and low digits of a Cauchy product) is below u M for each term. A product of w
 * windows is cut w + 1 times. So each lane is right to 3 t u M, and to 5 t u M with the rounding of the factors.
 */
public final class BinaryKernel implements Kernel<BinaryFloat> {
    /** Columns above the leading product, for its size and the carries. */
    private static final int HEADROOM = 3;

    private final int bits;
    private final Residues residues;

    /** A row times a number or another row. Exactly one of the weight and the right row has digits. */
    private record Term(int top, double[][] left, double[] weight, double[][] right) {}

    BinaryKernel(int bits) {
        this.bits = bits;
        this.residues = new Residues(bits);
    }

    @Override
    public int width() {
        return 112;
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
                    digits[j] = weight.digits()[j][0];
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
        Accumulator accumulator = new Accumulator();
        for (int c = count - 1; c > 0; c--) {
            int load = 0;
            for (Term term : terms) {
                load = addDiagonal(accumulator, term, term.top - top + c, columns[c], columns[c - 1], load);
            }
            accumulator.flush(columns[c]);
            Accumulator.carry(columns[c], columns[c - 1]);
        }
        return DigitRow.trimmed(bits, width, top, columns);
    }

    /** Adds the digit products i + j = d to a column, and returns how many it holds since its last carry. */
    private static int addDiagonal(
            Accumulator accumulator, Term term, int d, double[] column, double[] above, int held) {
        int load = held;
        int end = Math.min(d + 1, term.left.length);
        for (int i = Math.max(0, d + 1 - term.weight.length - term.right.length); i < end; i++) {
            if (term.right.length == 0) {
                accumulator.add(column, term.weight[d - i], term.left[i]);
            } else {
                accumulator.add(column, term.left[i], term.right[d - i]);
            }
            if (++load == Accumulator.CAPACITY) {
                accumulator.flush(column);
                Accumulator.carry(column, above);
                load = 0;
            }
        }
        return load;
    }

    @Override
    public Tape<BinaryFloat> tape(int width) {
        return new ResidueTape(this, residues, width);
    }

    @Override
    public IntFunction<List<Row<BinaryFloat>>> products(int width, List<List<Pair<Tape<BinaryFloat>>>> sums) {
        return new ResidueProducts(this, residues, width, sums)::row;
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
