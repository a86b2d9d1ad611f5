package org.lindstedt.field.binary;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.lindstedt.field.binary.ProductBatch.Run;
import org.lindstedt.field.kernel.Kernel;

/**
 * Cauchy products of {@link ResidueTape}s: which terms are added when, and to which {@link ResidueSum}. A series that
 * grows or decays geometrically needs one such part for a row; any other is merely slower.
 *
 * <p>Tapes outgrow the cache, and then memory sets the pace. So one pass adds all the terms that are known to a long
 * block of future rows. A pass over a short block adds those that have become known since, and the row itself takes the
 * last few.
 */
final class ResidueProducts implements Kernel.Products<BinaryFloat> {
    /** The rows of a long block, and of a short one. */
    private static final int LONG = 48;

    private static final int SHORT = 8;
    /** Rows in a batch, beyond which it takes no further sum. */
    private static final int BATCH = 200;

    private final StripLayout strips;
    private final ProductBatch batch;
    private final List<List<Kernel.Pair<Kernel.Tape<BinaryFloat>>>> sums;
    /** Each sum in the rows of the current long block. */
    private final Coefficient[][] coefficients;

    private final Deque<ResidueSum> spare = new ArrayDeque<>();
    private int longStart;
    private int longEnd;

    private int next = -1;

    /** One row of one sum, as far as it has been added up. */
    private static final class Coefficient {
        final List<ResidueSum> parts = new ArrayList<>();
        /** The size of the largest term so far. */
        long largest = Integer.MIN_VALUE;
    }

    /** The terms a_i b_j in which the greater index is in from ... to - 1. */
    private record Pass(int from, int to) {}

    ResidueProducts(StripLayout strips, List<List<Kernel.Pair<Kernel.Tape<BinaryFloat>>>> sums) {
        this.strips = strips;
        this.batch = new ProductBatch(strips);
        this.sums = sums;
        this.coefficients = new Coefficient[sums.size()][LONG];
    }

    @Override
    public List<Kernel.Row<BinaryFloat>> row(int n, int last) {
        if (n != next || n == longEnd) {
            startBlock(n, last);
        }
        next = n + 1;
        int shortStart = n - (n - longStart) % SHORT;
        if (shortStart == n) {
            add(new Pass(settled(longStart), settled(n)), n, Math.min(longEnd, n + SHORT));
        }
        add(new Pass(settled(shortStart), n + 1), n, n + 1);
        List<Kernel.Row<BinaryFloat>> rows = new ArrayList<>();
        for (Coefficient[] ofSum : coefficients) {
            DigitSum total = new DigitSum(strips.residues.bits, strips.width);
            for (ResidueSum part : ofSum[n - longStart].parts) {
                total.add(part.take());
                spare.push(part);
            }
            ofSum[n - longStart].parts.clear();
            rows.add(total.value());
        }
        return rows;
    }

    /** The number of rows that are final when row n is asked for. */
    private static int settled(int n) {
        return Math.max(0, n - 1);
    }

    private void startBlock(int n, int last) {
        longStart = n;
        longEnd = Math.min(n + LONG, last + 1);
        for (Coefficient[] ofSum : coefficients) {
            for (int k = 0; k < longEnd - n; k++) {
                ofSum[k] = new Coefficient();
            }
        }
        add(new Pass(0, settled(n)), n, longEnd);
    }

    /** Adds the terms of a pass to rows first ... end - 1: those where i is the lesser index, and then the others. */
    private void add(Pass pass, int first, int end) {
        int least = first - pass.to + 1;
        addRange(pass, first, end, least, Math.min(pass.from, end - pass.from));
        addRange(pass, first, end, Math.max(least, pass.from), pass.to);
    }

    private void addRange(Pass pass, int first, int end, int from, int to) {
        int chunks = pass.from == pass.to ? 0 : (to - from + VectorLoops.CAPACITY - 1) / VectorLoops.CAPACITY;
        for (int c = 0; c < chunks; c++) {
            int low = from + c * (to - from) / chunks;
            int high = from + (c + 1) * (to - from) / chunks;
            for (int s = 0; s < sums.size(); s++) {
                for (Kernel.Pair<Kernel.Tape<BinaryFloat>> pair : sums.get(s)) {
                    addChunk(pass, s, pair, first, end, low, high);
                }
                if (batch.rows() > BATCH || s == sums.size() - 1) {
                    batch.flush();
                }
            }
        }
    }

    private void addChunk(
            Pass pass, int s, Kernel.Pair<Kernel.Tape<BinaryFloat>> pair, int first, int end, int from, int to) {
        ResidueTape a = (ResidueTape) pair.left();
        ResidueTape b = (ResidueTape) pair.right();
        List<Run> before = List.of();
        for (int n = first; n < end && !a.isZero() && !b.isZero(); n++) {
            int last = from < pass.from ? n - pass.from : n;
            List<Run> runs = runs(
                    coefficients[s][n - longStart], pair, n, Math.max(from, n - pass.to + 1), Math.min(to, last + 1));
            if ((n - first) % 2 == 1) {
                batch.add(a, b, before, runs);
            } else if (n == end - 1) {
                batch.add(a, b, runs, List.of());
            }
            before = runs;
        }
    }

    /**
     * Sorts a_i b_(n-i) for i in from ... to - 1 into runs, and leaves out the terms that are too small to matter. In a
     * square, a term stands for its mirror image too.
     */
    private List<Run> runs(
            Coefficient coefficient, Kernel.Pair<Kernel.Tape<BinaryFloat>> pair, int n, int from, int to) {
        ResidueTape a = (ResidueTape) pair.left();
        ResidueTape b = (ResidueTape) pair.right();
        List<Run> runs = new ArrayList<>(1);
        Run run = null;
        for (int i = from; i < to && (a != b || 2 * i <= n); i++) {
            if (!a.has(i) || !b.has(n - i)) {
                continue;
            }
            int size = a.size(i) + b.size(n - i);
            int unit = a.unit(i) + b.unit(n - i);
            int factor = (pair.negated() ? -1 : 1) * (a == b && 2 * i < n ? 2 : 1);
            coefficient.largest = Math.max(coefficient.largest, size);
            if (size < coefficient.largest - strips.residues.bits - 6) {
                run = null;
                continue;
            }
            if (run == null || run.factor != factor || !run.part.admit(size, unit)) {
                run = new Run(n, i, factor, part(coefficient, size, unit));
                runs.add(run);
            }
            run.to = i + 1;
        }
        return runs;
    }

    private ResidueSum part(Coefficient coefficient, int size, int unit) {
        for (ResidueSum part : coefficient.parts) {
            if (part.admit(size, unit)) {
                return part;
            }
        }
        coefficient.parts.add(spare.isEmpty() ? new ResidueSum(strips) : spare.pop());
        return part(coefficient, size, unit);
    }
}
