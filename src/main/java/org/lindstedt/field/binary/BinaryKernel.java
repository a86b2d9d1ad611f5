package org.lindstedt.field.binary;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.field.kernel.Kernel;

/**
 * The tuned kernel. A row is a vector of numbers, and a lane is one place in it. Short sums of rows are a {@link
 * DigitSum}; Cauchy products and Fourier sums, which are long, run on {@link Residues}. Either way the innermost loop
 * goes across lanes, where HotSpot vectorises it.
 *
 * <p><b>Error bound.</b> Let |a| be the largest lane of a row, u = 2^-bits, and M the largest |a| |b| among the t terms of
 * a sum. All arithmetic on digits and residues is exact. Making a row, or cutting a result to its length, moves a lane
 * by at most u times the row's size, which for a result is at most t M. What is left out (low diagonals of a long
 * multiplication, negligible terms and low digits of a decoded sum) is below u M for each term. A product in w
 * {@link ResidueSum}s is cut w + 1 times. So each lane is right to 3 t u M, and to 5 t u M with the rounding of the factors.
 */
final class BinaryKernel implements Kernel<BinaryFloat> {
    static final int WIDTH = 216;

    private static final int LONG_NUMBER = 1000;

    private final int bits;
    private final Residues residues;
    private final Map<Integer, StripLayout> layouts = new ConcurrentHashMap<>();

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
        DigitSum sum = new DigitSum(bits, width);
        for (int i = 0; i < rows.size(); i++) {
            sum.add(weights.get(i), (DigitRow) rows.get(i));
        }
        for (Pair<Row<BinaryFloat>> pair : pairs) {
            sum.add((DigitRow) pair.left(), (DigitRow) pair.right(), pair.negated());
        }
        return sum.value();
    }

    @Override
    public Tape<BinaryFloat> tape(int width) {
        return new ResidueTape(layout(width));
    }

    @Override
    public Products<BinaryFloat> products(int width, List<List<Pair<Tape<BinaryFloat>>>> sums) {
        return new ResidueProducts(layout(width), sums);
    }

    private StripLayout layout(int width) {
        return layouts.computeIfAbsent(width, key -> new StripLayout(residues, width));
    }

    @Override
    public Waves<BinaryFloat> waves(BinaryFloat[] cos, BinaryFloat[] sin) {
        return new ResidueWaves(residues, row(cos), row(sin));
    }
}
