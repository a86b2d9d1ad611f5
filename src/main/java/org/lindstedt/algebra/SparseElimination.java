package org.lindstedt.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lindstedt.parallel.Team;

/**
 * Gaussian elimination in doubles for a square matrix whose columns come in groups, most of which are zero in any one
 * row. The group that the fewest rows hold is eliminated next, as one dense front.
 *
 * <p>The pivot is the entry that is largest beside the rest of its row. That keeps the far entries of a periodic problem
 * from growing as an unstable solution does, which plain partial pivoting allows. A long row must win by a margin, since
 * it would fill the others, and a full one by a wide margin.
 */
public final class SparseElimination {
    private static final double LONG_ROW = 0.05;
    private static final double FULL_ROW = 1e-5;

    /** The first column of each group, and then the size of the matrix. */
    private final int[] starts;

    private final int fullRows;
    private final Row[] rows;
    /** The rows that have held each group, and how many of them are still to be pivots. */
    private final List<List<Row>> holders = new ArrayList<>();

    private final int[] counts;
    private final List<Front> fronts = new ArrayList<>();
    private long operations;

    /** The groups of one row that are not zero, in rising order. */
    private final class Row {
        final int index;
        int count;
        int[] groups = new int[8];
        double[][] parts = new double[8][];
        boolean isPivot;

        Row(int index) {
            this.index = index;
        }

        double[] part(int group) {
            int at = Arrays.binarySearch(groups, 0, count, group);
            if (at < 0) {
                at = -at - 1;
                if (count == groups.length) {
                    groups = Arrays.copyOf(groups, 2 * count);
                    parts = Arrays.copyOf(parts, 2 * count);
                }
                System.arraycopy(groups, at, groups, at + 1, count - at);
                System.arraycopy(parts, at, parts, at + 1, count - at);
                groups[at] = group;
                parts[at] = new double[width(group)];
                count++;
                holders.get(group).add(this);
                counts[group]++;
            }
            return parts[at];
        }

        double[] remove(int group) {
            int at = Arrays.binarySearch(groups, 0, count--, group);
            double[] part = parts[at];
            System.arraycopy(groups, at + 1, groups, at, count - at);
            System.arraycopy(parts, at + 1, parts, at, count - at);
            return part;
        }

        double largest() {
            double largest = 0;
            for (int at = 0; at < count; at++) {
                for (double entry : parts[at]) {
                    largest = Math.abs(entry) > largest ? Math.abs(entry) : largest;
                }
            }
            return largest;
        }
    }

    /**
     * The elimination of one group.
     *
     * @param rows those that held it, the pivots first
     * @param panel their entries in it: U on and above the diagonal, and the multipliers of L below
     * @param later the other groups of the pivots
     * @param upper the pivots' entries in those
     */
    private record Front(int group, int[] rows, double[][] panel, int[] later, double[][] upper) {}

    /** A matrix of zeros with groups of these widths, of which the last few rows will be full. */
    public SparseElimination(int[] widths, int fullRows) {
        this.starts = new int[widths.length + 1];
        for (int group = 0; group < widths.length; group++) {
            starts[group + 1] = starts[group] + widths[group];
            holders.add(new ArrayList<>());
        }
        this.counts = new int[widths.length];
        this.fullRows = fullRows;
        this.rows = new Row[starts[widths.length]];
        Arrays.setAll(rows, Row::new);
    }

    private int width(int group) {
        return starts[group + 1] - starts[group];
    }

    /** The first column of a group. */
    public int start(int group) {
        return starts[group];
    }

    /** The entries of a row in one group, to be filled before the matrix is factored. */
    public double[] part(int row, int group) {
        return rows[row].part(group);
    }

    /** Factors the matrix, or throws if it is singular. The last group goes last. */
    public void factor() {
        int[] left = IntStream.range(0, counts.length).toArray();
        for (int done = 0; done < left.length; done++) {
            int best = done;
            for (int i = done + 1; i < left.length - 1; i++) {
                best = counts[left[i]] < counts[left[best]] ? i : best;
            }
            int group = left[best];
            left[best] = left[done];
            fronts.add(eliminate(group));
        }
    }

    private Front eliminate(int group) {
        int width = width(group);
        Row[] active = new Row[counts[group]];
        int found = 0;
        int shortest = Integer.MAX_VALUE;
        for (Row row : holders.set(group, List.of())) {
            if (!row.isPivot) {
                active[found++] = row;
                shortest = Math.min(shortest, row.count);
            }
        }
        double[] merits = new double[found];
        double[][] panel = new double[found][];
        int[] indices = new int[found];
        for (int i = 0; i < found; i++) {
            Row row = active[i];
            double margin = row.index >= rows.length - fullRows
                    ? FULL_ROW
                    : row.count > shortest + 1 ? Math.max(LONG_ROW, 0.3 * shortest / row.count) : 1;
            merits[i] = margin / row.largest();
            panel[i] = row.remove(group);
            indices[i] = row.index;
        }
        factorPanel(panel, indices, merits, width);
        BitSet used = new BitSet();
        for (int k = 0; k < width; k++) {
            Row pivot = rows[indices[k]];
            pivot.isPivot = true;
            for (int at = 0; at < pivot.count; at++) {
                used.set(pivot.groups[at]);
                counts[pivot.groups[at]]--;
            }
        }
        int[] later = new int[used.cardinality()];
        for (int g = 0; g < later.length; g++) {
            later[g] = used.nextSetBit(g == 0 ? 0 : later[g - 1] + 1);
        }
        Front front = new Front(group, indices, panel, later, new double[width][]);
        update(front);
        return front;
    }

    private void factorPanel(double[][] panel, int[] indices, double[] merits, int width) {
        for (int k = 0; k < width; k++) {
            Team.checkInterrupt();
            int best = -1;
            double highest = 0;
            for (int i = k; i < panel.length; i++) {
                if (Math.abs(panel[i][k]) * merits[i] > highest) {
                    highest = Math.abs(panel[i][k]) * merits[i];
                    best = i;
                }
            }
            if (best < 0) {
                throw singular();
            }
            double[] pivot = panel[best];
            int index = indices[best];
            panel[best] = panel[k];
            indices[best] = indices[k];
            merits[best] = merits[k];
            panel[k] = pivot;
            indices[k] = index;
            for (int i = k + 1; i < panel.length; i++) {
                double[] row = panel[i];
                double factor = row[k] / pivot[k];
                row[k] = factor;
                if (factor != 0) {
                    subtract(row, k + 1, factor, pivot);
                }
            }
            operations += (long) (panel.length - k) * (width - k);
        }
    }

    /** Finds the front's rows of U, and takes their multiples from the other rows. */
    private void update(Front front) {
        int width = front.upper.length;
        int[] offsets = new int[front.later.length + 1];
        for (int g = 0; g < front.later.length; g++) {
            offsets[g + 1] = offsets[g] + width(front.later[g]);
        }
        int length = offsets[front.later.length];
        double[] change = new double[length];
        for (int i = 0; i < front.rows.length; i++) {
            Row row = rows[front.rows[i]];
            if (i < width) {
                front.upper[i] = new double[length];
                for (int at = 0; at < row.count; at++) {
                    int offset = offsets[Arrays.binarySearch(front.later, row.groups[at])];
                    System.arraycopy(row.parts[at], 0, front.upper[i], offset, row.parts[at].length);
                }
                row.parts = new double[0][];
                subtract(front.upper[i], front.panel[i], front.upper, i);
            } else {
                Arrays.fill(change, 0);
                subtract(change, front.panel[i], front.upper, width);
                for (int g = 0; g < front.later.length; g++) {
                    add(row, front.later[g], change, offsets[g]);
                }
            }
            operations += (long) (Math.min(i, width) + 8) * length;
        }
    }

    private void add(Row row, int group, double[] change, int offset) {
        int end = offset + width(group);
        int first = offset;
        while (first < end && change[first] == 0) {
            first++;
        }
        if (first < end) {
            double[] part = row.part(group);
            for (int c = first; c < end; c++) {
                part[c - offset] += change[c];
            }
        }
    }

    /** Takes off multiples of the first rows, four at a pass. */
    private static void subtract(double[] from, double[] factors, double[][] others, int count) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            subtractFour(from, factors, others, k);
        }
        for (; k < count; k++) {
            subtract(from, 0, factors[k], others[k]);
        }
    }

    /** The innermost loops stand alone, as the JVM takes far longer to optimise a nest of them. */
    private static void subtract(double[] from, int first, double factor, double[] other) {
        for (int c = first; c < from.length; c++) {
            from[c] -= factor * other[c];
        }
    }

    private static void subtractFour(double[] from, double[] factors, double[][] others, int k) {
        double f0 = factors[k];
        double f1 = factors[k + 1];
        double f2 = factors[k + 2];
        double f3 = factors[k + 3];
        double[] r0 = others[k];
        double[] r1 = others[k + 1];
        double[] r2 = others[k + 2];
        double[] r3 = others[k + 3];
        for (int c = 0; c < from.length; c++) {
            from[c] -= (f0 * r0[c] + f1 * r1[c]) + (f2 * r2[c] + f3 * r3[c]);
        }
    }

    private static ArithmeticException singular() {
        return new ArithmeticException("the Jacobian is singular");
    }

    /** The solution of the factored system. */
    public double[] solve(double[] right) {
        double[] y = right.clone();
        double[] x = new double[rows.length];
        for (Front front : fronts) {
            int start = starts[front.group];
            int width = front.upper.length;
            for (int i = 0; i < front.rows.length; i++) {
                y[front.rows[i]] -= dot(front.panel[i], 0, x, start, Math.min(i, width));
                if (i < width) {
                    x[start + i] = y[front.rows[i]];
                }
            }
        }
        for (int f = fronts.size() - 1; f >= 0; f--) {
            Front front = fronts.get(f);
            int start = starts[front.group];
            for (int k = front.upper.length - 1; k >= 0; k--) {
                double known = dot(front.panel[k], k + 1, x, start + k + 1, front.upper.length - k - 1);
                int offset = 0;
                for (int group : front.later) {
                    known += dot(front.upper[k], offset, x, starts[group], width(group));
                    offset += width(group);
                }
                x[start + k] = (x[start + k] - known) / front.panel[k][k];
                if (!Double.isFinite(x[start + k])) {
                    throw singular();
                }
            }
        }
        return x;
    }

    private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double sum = 0;
        for (int c = 0; c < length; c++) {
            sum += a[fromA + c] * b[fromB + c];
        }
        return sum;
    }

    /** The sign of the factored matrix's determinant. */
    public int sign() {
        int sign = 1;
        int[] pivotOf = new int[rows.length];
        for (Front front : fronts) {
            for (int k = 0; k < front.upper.length; k++) {
                pivotOf[starts[front.group] + k] = front.rows[k];
                sign *= front.panel[k][k] < 0 ? -1 : 1;
            }
        }
        boolean[] seen = new boolean[rows.length];
        for (int column = 0; column < rows.length; column++) {
            // A cycle of the permutation is one swap fewer than it is long.
            sign *= seen[column] ? -1 : 1;
            for (int next = column; !seen[next]; next = pivotOf[next]) {
                seen[next] = true;
            }
        }
        return sign;
    }

    /** About how many multiplications the factors took. */
    public long operations() {
        return operations;
    }
}
