package org.lindstedt.field.residue;

import static org.lindstedt.field.residue.Evaluation.BLOCK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.VectorLoops;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.parallel.Team;

/**
 * The rows of a power series, as the points of their {@link Residues}. These tapes are nearly all the memory of an
 * expansion, and are read {@linkplain Strips strip} by strip. So the two strips of a pair share their doubles, and the same
 * pairs of the neighbouring rows of a <i>slab</i> lie side by side, in one array for each block of points.
 */
final class ResidueTape implements Tape {
    /** Memory is several times faster in runs of this many strips than for a single one. */
    static final int SLAB = 24;

    /** Once a tape has been read back, so many of its first and of its latest rows are kept as digits too. */
    private static final int KEPT = 3;

    private final Strips strips;
    private final Residues residues;
    private final Evaluation evaluation;
    private final List<Slab> slabs = new ArrayList<>();
    private final Map<Integer, DigitRow> kept = new HashMap<>();
    private boolean isReadBack;
    private int length;
    private boolean[] present = new boolean[0];
    private int[] reaches = new int[0];
    private int[] sizes = new int[0];
    private int[] units = new int[0];

    /** Products that share a tape read it at once, while one of them may add blocks. */
    private static final class Slab {
        volatile List<double[]> blocks = List.of();
    }

    ResidueTape(Strips strips, Evaluation evaluation) {
        this.strips = strips;
        this.residues = strips.residues;
        this.evaluation = evaluation;
    }

    @Override
    public void set(int n, Row row) {
        DigitRow digits = (DigitRow) row;
        if (n == SLAB * slabs.size()) {
            slabs.add(new Slab());
            present = Arrays.copyOf(present, n + SLAB);
            reaches = Arrays.copyOf(reaches, n + SLAB);
            sizes = Arrays.copyOf(sizes, n + SLAB);
            units = Arrays.copyOf(units, n + SLAB);
        }
        length = Math.max(length, n + 1);
        keep(n, digits);
        present[n] = false;
        if (!row.isZero()) {
            reaches[n] = evaluation.reach(n + 1, row);
            sizes[n] = digits.size;
            units[n] = digits.unit;
            if (slabs.get(n / SLAB).blocks.size() < evaluation.blocks(n + 1, reaches[n])) {
                widen(n / SLAB, evaluation.likelyBlocks(n + 1, reaches[n]));
            }
            List<double[]> blocks = slabs.get(n / SLAB).blocks;
            long perPrime = 2L * row.extent() * digits.digits.length + 64L * BLOCK * blocks.size();
            int count = residues.moduli.length;
            Team.forRanges(
                    count / 2, count * perPrime / VectorLoops.TASK, (from, to) -> store(n, digits, blocks, from, to));
            present[n] = true;
        }
    }

    private DigitRow keep(int n, DigitRow row) {
        if (isReadBack) {
            kept.put(n, row);
            kept.keySet().removeIf(old -> old >= KEPT && old < length - KEPT);
        }
        return row;
    }

    /** Stores the points for some of the couples of primes that share their doubles. */
    private void store(int n, DigitRow row, List<double[]> blocks, int from, int to) {
        Evaluation.Transform transform = evaluation.transform(n + 1, reaches[n]);
        double[] weights = residues.power(row.top);
        double[][] parts = DigitRow.columns(2, 2 * transform.extent());
        double[][] low = DigitRow.columns(blocks.size(), BLOCK);
        double[][] high = DigitRow.columns(low.length, BLOCK);
        for (int couple = from; couple < to; couple++) {
            int q = strips.low(couple);
            int r = q + residues.group;
            residues.encode(row, q, parts[0], r, parts[1]);
            transform.evaluate(q, parts[0], weights[q], low);
            transform.evaluate(r, parts[1], weights[r], high);
            pack(low, high, 0, blocks, offset(n, q));
        }
    }

    private static void pack(double[][] low, double[][] high, int from, List<double[]> blocks, int offset) {
        for (int block = from; block < low.length; block++) {
            VectorLoops.pack(low[block], high[block]);
            System.arraycopy(low[block], 0, blocks.get(block), offset, BLOCK);
        }
    }

    /** Where prime q of row n starts in a block. */
    private int offset(int n, int q) {
        return (strips.strip(q) / 2 * SLAB + n % SLAB) * strips.used + strips.offset(q);
    }

    /** Makes sure that a row has that many blocks of points. */
    void require(int n, int blocks) {
        if (slabs.get(n / SLAB).blocks.size() < blocks) {
            widen(n / SLAB, Math.min(evaluation.capacity(), blocks + blocks / 8));
        }
    }

    /** Gives the rows of a slab their points in further blocks. */
    private synchronized void widen(int slab, int count) {
        List<double[]> blocks = new ArrayList<>(slabs.get(slab).blocks);
        int known = blocks.size();
        while (blocks.size() < count) {
            blocks.add(new double[strips.pairs * SLAB * strips.used]);
        }
        for (int n = SLAB * slab; known < count && n < SLAB * (slab + 1); n++) {
            if (has(n)) {
                extrapolate(n, blocks, known);
            }
        }
        slabs.get(slab).blocks = blocks;
    }

    private void extrapolate(int n, List<double[]> blocks, int from) {
        Evaluation.Transform transform = evaluation.transform(n + 1, reaches[n]);
        double[][] low = DigitRow.columns(blocks.size(), BLOCK);
        double[][] high = DigitRow.columns(low.length, BLOCK);
        for (int couple = 0; couple < residues.moduli.length / 2; couple++) {
            int q = strips.low(couple);
            for (int block = 0; block < evaluation.blocks(n + 1, reaches[n]); block++) {
                System.arraycopy(blocks.get(block), offset(n, q), low[block], 0, BLOCK);
                VectorLoops.unpack(low[block], high[block]);
            }
            transform.extrapolate(q, low, from);
            transform.extrapolate(q + residues.group, high, from);
            pack(low, high, from, blocks, offset(n, q));
        }
    }

    /** Reads a pair of strips of a row that it {@link #has}. */
    void load(int n, int block, int pair, double[] even, double[] odd) {
        System.arraycopy(
                slabs.get(n / SLAB).blocks.get(block), (pair * SLAB + n % SLAB) * strips.used, even, 0, strips.used);
        VectorLoops.unpack(even, odd);
    }

    /** The number of rows. */
    int length() {
        return length;
    }

    /** Whether row n is there and is not zero. */
    boolean has(int n) {
        return n < length && present[n];
    }

    /** See {@link Evaluation#reach}. */
    int reach(int n) {
        return reaches[n];
    }

    /** See {@link DigitRow#size}. */
    int size(int n) {
        return sizes[n];
    }

    /** See {@link DigitRow#unit}. */
    int unit(int n) {
        return units[n];
    }

    @Override
    public Row get(int n) {
        isReadBack = true;
        DigitRow row = kept.get(n);
        if (row != null || !has(n)) {
            return row != null ? row : DigitRow.zero(evaluation.width(n + 1));
        }
        ResidueSum sum = new ResidueSum(strips, evaluation, n + 1, reaches[n], sizes[n], units[n]);
        for (int block = 0; block < sum.blocks.length; block++) {
            for (int pair = 0; pair < strips.pairs; pair++) {
                load(n, block, pair, sum.blocks[block][2 * pair], sum.blocks[block][2 * pair + 1]);
            }
        }
        return keep(n, sum.take(sizes[n] - residues.bits - 8));
    }
}
