package org.lindstedt.field.binary;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.lindstedt.field.kernel.Kernel;

/**
 * Cauchy products of {@link ResidueTape}s: which terms are added when, and to which {@link Window}. A series that grows
 * or decays geometrically needs one window for a row; any other is merely slower.
 *
 * <p>Tapes outgrow the cache, and then memory sets the pace. So one pass adds all the terms that are known to a long
 * block of future rows. A pass over a short block adds those that have become known since, and the row itself takes the
 * last few.
 */
final class ResidueProducts implements Kernel.Products<BinaryFloat> {
    /** The rows of a long block, and of a short one. */
    private static final int LONG = 48;

    private static final int SHORT = 8;
    /** Rows in a tile, beyond which it takes no further sum. */
    private static final int TILE = 200;

    private final BinaryKernel kernel;
    private final Strips strips;
    private final Tile tile;
    private final List<List<Kernel.Pair<Kernel.Tape<BinaryFloat>>>> sums;
    /** Each sum in the rows of the current long block. */
    private final Partial[][] partials;

    private final Deque<Window> spare = new ArrayDeque<>();
    private int longStart;
    private int longEnd;

    private int next = -1;

    private static final class Partial {
        final List<Window> windows = new ArrayList<>();
        /** The size of the largest term so far. */
        long largest = Integer.MIN_VALUE;
    }

    /** The terms a_i b_j in which the greater index is in from ... to - 1. */
    private record Pass(int from, int to) {}

    ResidueProducts(BinaryKernel kernel, Strips strips, List<List<Kernel.Pair<Kernel.Tape<BinaryFloat>>>> sums) {
        this.kernel = kernel;
        this.strips = strips;
        this.tile = new Tile(strips);
        this.sums = sums;
        this.partials = new Partial[sums.size()][LONG];
    }

    @Override
    public List<Kernel.Row<BinaryFloat>> row(int n, int last) {
        if (n != next || n == longEnd) {
            startBlock(n, last);
        }
        next = n + 1;
        int shortStart = n - (n - longStart) % SHORT;
        if (shortStart == n) {
            add(new Pass(longStart, n), n, Math.min(longEnd, n + SHORT));
        }
        add(new Pass(shortStart, n + 1), n, n + 1);
        List<Kernel.Row<BinaryFloat>> rows = new ArrayList<>();
        for (Partial[] ofSum : partials) {
            List<DigitRow> parts = new ArrayList<>();
            for (Window window : ofSum[n - longStart].windows) {
                parts.add(window.take());
                spare.push(window);
            }
            ofSum[n - longStart].windows.clear();
            rows.add(kernel.total(strips.width, parts));
        }
        return rows;
    }

    private void startBlock(int n, int last) {
        longStart = n;
        longEnd = Math.min(n + LONG, last + 1);
        for (Partial[] ofSum : partials) {
            for (int k = 0; k < longEnd - n; k++) {
                ofSum[k] = new Partial();
            }
        }
        add(new Pass(0, n), n, longEnd);
    }

    /** Adds the terms of a pass to rows first ... end - 1: those where i is the lesser index, and then the others. */
    private void add(Pass pass, int first, int end) {
        int least = first - pass.to + 1;
        addRange(pass, first, end, least, Math.min(pass.from, end - pass.from));
        addRange(pass, first, end, Math.max(least, pass.from), pass.to);
    }

    private void addRange(Pass pass, int first, int end, int from, int to) {
        int chunks = pass.from == pass.to ? 0 : (to - from + Accumulator.CAPACITY - 1) / Accumulator.CAPACITY;
        for (int c = 0; c < chunks; c++) {
            for (int s = 0; s < sums.size(); s++) {
                for (Kernel.Pair<Kernel.Tape<BinaryFloat>> pair : sums.get(s)) {
                    addChunk(
                            pass,
                            s,
                            pair,
                            first,
                            end,
                            from + c * (to - from) / chunks,
                            from + (c + 1) * (to - from) / chunks);
                }
                if (tile.rows() > TILE || s == sums.size() - 1) {
                    tile.flush();
                }
            }
        }
    }

    private void addChunk(
            Pass pass, int s, Kernel.Pair<Kernel.Tape<BinaryFloat>> pair, int first, int end, int from, int to) {
        ResidueTape a = (ResidueTape) pair.left();
        ResidueTape b = (ResidueTape) pair.right();
        List<Tile.Run> before = List.of();
        for (int n = first; n < end && !a.isZero() && !b.isZero(); n++) {
            int last = from < pass.from ? n - pass.from : n;
            List<Tile.Run> runs =
                    runs(partials[s][n - longStart], pair, n, Math.max(from, n - pass.to + 1), Math.min(to, last + 1));
            if ((n - first) % 2 == 1) {
                tile.add(a, b, before, runs);
            } else if (n == end - 1) {
                tile.add(a, b, runs, List.of());
            }
            before = runs;
        }
    }

    /**
     * Sorts a_i b_(n-i) for i in from ... to - 1 into runs, and leaves out the terms that are too small to matter. In a
     * square, a term stands for its mirror image too.
     */
    private List<Tile.Run> runs(Partial partial, Kernel.Pair<Kernel.Tape<BinaryFloat>> pair, int n, int from, int to) {
        ResidueTape a = (ResidueTape) pair.left();
        ResidueTape b = (ResidueTape) pair.right();
        List<Tile.Run> runs = new ArrayList<>(1);
        Tile.Run run = null;
        for (int i = from; i < to && (a != b || 2 * i <= n); i++) {
            if (!a.has(i) || !b.has(n - i)) {
                continue;
            }
            int size = a.size(i) + b.size(n - i);
            int unit = a.unit(i) + b.unit(n - i);
            int factor = (pair.negated() ? -1 : 1) * (a == b && 2 * i < n ? 2 : 1);
            partial.largest = Math.max(partial.largest, size);
            if (size < partial.largest - strips.residues.bits - 6) {
                run = null;
                continue;
            }
            if (run == null || run.factor != factor || !run.window.admit(size, unit)) {
                run = new Tile.Run(n, i, factor, window(partial, size, unit));
                runs.add(run);
            }
            run.to = i + 1;
        }
        return runs;
    }

    private Window window(Partial partial, int size, int unit) {
        for (Window window : partial.windows) {
            if (window.admit(size, unit)) {
                return window;
            }
        }
        partial.windows.add(spare.isEmpty() ? new Window(strips) : spare.pop());
        return window(partial, size, unit);
    }
}
