package org.lindstedt.field.binary;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.parallel.Team;

/**
 * Cauchy products of {@link ResidueTape}s.
 *
 * <p>Residues cannot be shifted, so terms are added in groups of equal exponent, and the groups that lie within a window
 * of exponents are weighted and decoded together. A series that grows or decays geometrically needs one window; any
 * other is merely slower.
 *
 * <p>Tapes outgrow the cache, and then memory sets the pace. So one pass adds all the terms that are known to a whole
 * block of future rows, and each row takes only its few remaining terms. A pass goes prime by prime, and through a few
 * rows of the tapes at a time for all products and all rows of the block.
 */
final class ResidueProducts {
    /** Values of i in each step of a pass: their rows stay in cache. */
    private static final int CHUNK = 24;

    private final BinaryKernel kernel;
    private final Residues residues;
    private final int width;
    private final List<List<Kernel.Pair<Kernel.Tape<BinaryFloat>>>> products;
    /** The windows of each product for rows start, start + 1, ..., with the terms whose indices are below the start. */
    private final Deque<List<Window>> block = new ArrayDeque<>();

    private int start;
    private int next = -1;

    /** A partial sum that counts units of 2^(24 unit). */
    private record Window(int unit, double[][] sum) {}

    /** Terms with one exponent and one small factor. */
    private static final class Group {
        final int unit;
        final int factor;
        /** Left and right rows in turn. */
        double[][][] rows = new double[12][][];
        /** The i of each term. */
        int[] indices = new int[6];

        int size;
        double[][] into = new double[0][];
        int shift;

        Group(int unit, int factor) {
            this.unit = unit;
            this.factor = factor;
        }

        void add(int i, double[][] left, double[][] right) {
            if (size == indices.length) {
                indices = Arrays.copyOf(indices, 4 * size);
                rows = Arrays.copyOf(rows, 8 * size);
            }
            rows[2 * size] = left;
            rows[2 * size + 1] = right;
            indices[size++] = i;
        }
    }

    ResidueProducts(
            BinaryKernel kernel,
            Residues residues,
            int width,
            List<List<Kernel.Pair<Kernel.Tape<BinaryFloat>>>> products) {
        this.kernel = kernel;
        this.residues = residues;
        this.width = width;
        this.products = products;
    }

    List<Kernel.Row<BinaryFloat>> row(int n) {
        if (n != next || block.isEmpty()) {
            startBlock(n);
        }
        next = n + 1;
        List<List<Window>> windows = new ArrayList<>();
        List<Group> all = new ArrayList<>();
        for (List<Kernel.Pair<Kernel.Tape<BinaryFloat>>> pairs : products) {
            List<Group> groups = new ArrayList<>();
            gather(pairs, n, 0, Math.min(n - start + 1, start), groups);
            gather(pairs, n, start, n + 1, groups);
            windows.add(assign(groups, block.remove()));
            all.addAll(groups);
        }
        add(all, 0, residues.primes.length, 0);
        List<Kernel.Row<BinaryFloat>> rows = new ArrayList<>();
        for (List<Window> ofProduct : windows) {
            List<DigitRow> parts = new ArrayList<>();
            for (Window window : ofProduct) {
                parts.add(residues.decode(window.sum, window.unit));
            }
            rows.add(kernel.total(width, parts));
        }
        return rows;
    }

    /** A block of b rows reads 2 n / b rows of the tapes for each, and its remaining terms 2 b, so b is about sqrt(n). */
    private void startBlock(int n) {
        start = n;
        block.clear();
        List<Group> all = new ArrayList<>();
        for (int k = 0; k * k <= n; k++) {
            for (List<Kernel.Pair<Kernel.Tape<BinaryFloat>>> pairs : products) {
                List<Group> groups = new ArrayList<>();
                gather(pairs, n + k, k + 1, n, groups);
                block.add(assign(groups, new ArrayList<>()));
                all.addAll(groups);
            }
        }
        int primes = residues.primes.length;
        Team.forEach(all.isEmpty() ? 0 : (primes + 7) / 8, i -> add(all, 8 * i, Math.min(primes, 8 * i + 8), n));
    }

    /** Sorts a_i b_(n-i) for i in from ... to - 1 into groups. In a square, a term stands for its mirror image too. */
    private static void gather(
            List<Kernel.Pair<Kernel.Tape<BinaryFloat>>> pairs, int n, int from, int to, List<Group> groups) {
        for (int i = from; i < to; i++) {
            for (int p = 0; p < pairs.size(); p++) {
                ResidueTape a = (ResidueTape) pairs.get(p).left();
                ResidueTape b = (ResidueTape) pairs.get(p).right();
                if (a.has(i) && b.has(n - i) && (a != b || 2 * i <= n)) {
                    int factor = (pairs.get(p).negated() ? -1 : 1) * (a == b && 2 * i < n ? 2 : 1);
                    group(groups, a.units[i] + b.units[n - i], factor).add(i, a.rows[i], b.rows[n - i]);
                }
            }
        }
    }

    /** Groups stand in falling order of exponent. */
    private static Group group(List<Group> groups, int unit, int factor) {
        int at = 0;
        for (; at < groups.size() && groups.get(at).unit >= unit; at++) {
            if (groups.get(at).unit == unit && groups.get(at).factor == factor) {
                return groups.get(at);
            }
        }
        groups.add(at, new Group(unit, factor));
        return groups.get(at);
    }

    /** Gives each group a window, and drops those too small to matter. A new window leaves a digit free above its first. */
    private List<Window> assign(List<Group> groups, List<Window> windows) {
        while (!groups.isEmpty() && groups.get(groups.size() - 1).unit < groups.get(0).unit - residues.length - 1) {
            groups.remove(groups.size() - 1);
        }
        for (Group group : groups) {
            int w = 0;
            while (w < windows.size()
                    && (group.unit < windows.get(w).unit || group.unit > windows.get(w).unit + Residues.WINDOW)) {
                w++;
            }
            if (w == windows.size()) {
                windows.add(
                        new Window(group.unit - Residues.WINDOW + 1, DigitRow.columns(residues.primes.length, width)));
            }
            group.into = windows.get(w).sum;
            group.shift = group.unit - windows.get(w).unit;
        }
        return windows;
    }

    /**
     * Adds the groups to their windows, in chunks up to that i and then all at once. A window takes at most 16 groups
     * twice, with factors of at most 2, so it stays within a double's capacity.
     */
    private void add(List<Group> groups, int fromPrime, int toPrime, int chunked) {
        double[][] sums = DigitRow.columns(groups.size(), width);
        int[] done = new int[groups.size()];
        for (int q = fromPrime; q < toPrime; q++) {
            for (int end = CHUNK; end < chunked; end += CHUNK) {
                for (int g = 0; g < sums.length; g++) {
                    done[g] = addThrees(groups.get(g), done[g], end, q, sums[g]);
                }
            }
            for (int g = 0; g < sums.length; g++) {
                finish(groups.get(g), done[g], q, sums[g]);
                done[g] = 0;
            }
        }
    }

    /** Adds terms three at a time while their i is below the end, and returns the first that is left. */
    private int addThrees(Group group, int from, int end, int q, double[] sum) {
        double[][][] rows = group.rows;
        int t = from;
        while (t + 3 <= group.size && group.indices[t + 2] < end) {
            int i = 2 * t;
            Accumulator.addThree(
                    sum, rows[i][q], rows[i + 1][q], rows[i + 2][q], rows[i + 3][q], rows[i + 4][q], rows[i + 5][q]);
            t += 3;
            if (t % Accumulator.CAPACITY == 0) {
                Accumulator.reduce(sum, residues.primes[q]);
            }
        }
        return t;
    }

    private void finish(Group group, int from, int q, double[] sum) {
        for (int t = addThrees(group, from, Integer.MAX_VALUE, q, sum); t < group.size; t++) {
            Accumulator.addOne(sum, group.rows[2 * t][q], group.rows[2 * t + 1][q]);
        }
        Accumulator.drain(sum, residues.primes[q], group.factor * residues.weight(group.shift, q), group.into[q]);
    }
}
