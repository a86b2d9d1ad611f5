package org.lindstedt.field.residue;

import java.util.ArrayList;
import java.util.List;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.DigitSum;
import org.lindstedt.field.kernel.Kernel.Product;
import org.lindstedt.field.kernel.Kernel.Row;

/**
 * A Cauchy product of {@link ResidueTape}s: which terms are added when, and to which {@link ResidueSum}. A series that
 * grows or decays geometrically needs one such part for a row; any other is merely slower.
 *
 * <p>Tapes outgrow the cache, and then to read a row costs as much as ten multiply-adds. So one {@link Pass} adds all the
 * terms that are known to a long run of future rows. A pass over a short run adds those that have become known since, and
 * each row then takes the last few.
 */
final class ResidueProduct implements Product {
    /** The rows of a short run. A long one has about 2 sqrt(n), and at most that many short ones. */
    private static final int SHORT = 6;

    private static final int MOST_SHORT_RUNS = 10;

    /** The halves of the two factors of a Fourier polynomial lower the unit of a term by this many bits. */
    private static final int HALVES = 2;
    /** A term is left out if it lies this many bits below the last bit of the largest. */
    private static final int NEGLIGIBLE = 6;

    private final Strips strips;
    private final Evaluation evaluation;
    private final ResidueTape a;
    private final ResidueTape b;
    /** The rest of the long run, from the next row on. */
    private final List<Coefficient> open = new ArrayList<>();

    private int longStart;

    /** The terms a_i b_j with i and j below these. */
    private record Corner(int left, int right) {}

    ResidueProduct(Strips strips, Evaluation evaluation, ResidueTape a, ResidueTape b) {
        this.strips = strips;
        this.evaluation = evaluation;
        this.a = a;
        this.b = b;
    }

    @Override
    public Row row(int n, int last) {
        Corner settled = new Corner(Math.max(n - 1, a.length() - 2), Math.max(n - 1, b.length() - 2));
        if (open.isEmpty() || open.get(0).n != n) {
            int rows = SHORT * Math.max(1, Math.min(MOST_SHORT_RUNS, (int) (2 * Math.sqrt(n) / SHORT)));
            longStart = n;
            open.clear();
            for (int row = n; row <= Math.min(last, n + rows - 1); row++) {
                open.add(new Coefficient(row));
            }
            add(open, settled);
        } else if ((n - longStart) % SHORT == 0) {
            add(open.subList(0, Math.min(SHORT, open.size())), settled);
        }
        add(open.subList(0, 1), new Corner(n + 1, n + 1));
        return open.remove(0).take();
    }

    /** Brings neighbouring rows, which are equally far, up to a corner. */
    private void add(List<Coefficient> rows, Corner corner) {
        int last = rows.get(rows.size() - 1).n;
        Corner done = rows.get(0).done;
        int[] due = new int[last + 1];
        int count = 0;
        for (int i = 0; i < Math.min(corner.left, last + 1); i++) {
            if (a.has(i) && (i >= done.left || last - i >= done.right)) {
                due[count++] = i;
            }
        }
        for (Coefficient row : rows) {
            row.survey(due, count, corner);
        }
        Pass pass = new Pass(strips, a, b, last + 1);
        for (int from = 0, to = 0, slab = -1; from < count; from = to) {
            if (due[from] / ResidueTape.SLAB > slab) {
                slab = due[from] / ResidueTape.SLAB;
                pass.startPanel(last - due[from]);
            }
            while (to < Math.min(count, from + Pass.TILE) && due[to] / ResidueTape.SLAB == slab) {
                to++;
            }
            for (int r = 0; r < rows.size(); r++) {
                rows.get(r).add(pass, due, from, to, corner);
            }
        }
        pass.run();
        for (Coefficient row : rows) {
            row.done = corner;
        }
    }

    /** One row, as far as it has been added up. */
    private final class Coefficient {
        private final int n;
        private final int growth;
        private final List<ResidueSum> parts = new ArrayList<>();
        private Corner done = new Corner(0, 0);
        /** The size of the largest term so far. */
        private int largest = Integer.MIN_VALUE / 2;
        /** The furthest reach of any. */
        private int reach;

        Coefficient(int n) {
            this.n = n;
            this.growth = evaluation.growth(n + 2);
        }

        /** Whether a_i b_(n-i) is still to be added. In a square, a term stands for its mirror image too. */
        private boolean isDue(int i, Corner corner) {
            int j = n - i;
            return j >= 0 && j < corner.right && (i >= done.left || j >= done.right) && b.has(j) && (a != b || i <= j);
        }

        void survey(int[] indices, int count, Corner corner) {
            for (int t = 0; t < count; t++) {
                int i = indices[t];
                if (isDue(i, corner)) {
                    largest = Math.max(largest, a.size(i) + b.size(n - i));
                    reach = Math.max(reach, evaluation.reach(a.reach(i), b.reach(n - i)));
                }
            }
        }

        void add(Pass pass, int[] indices, int from, int to, Corner corner) {
            for (int t = from; t < to; t++) {
                int i = indices[t];
                if (isDue(i, corner) && a.size(i) + b.size(n - i) >= error()) {
                    pass.add(part(i, n - i), a == b && 2 * i < n ? 2 : 1, i, n - i);
                }
            }
        }

        private int error() {
            return largest - strips.residues.bits - NEGLIGIBLE;
        }

        /** A sum that has room for a_i b_j. */
        private ResidueSum part(int i, int j) {
            int size = a.size(i) + b.size(j) + growth;
            int unit = a.unit(i) + b.unit(j) - HALVES;
            int termReach = evaluation.reach(a.reach(i), b.reach(j));
            for (int p = 0; p < parts.size(); p++) {
                if (parts.get(p).admit(termReach, size, unit)) {
                    return parts.get(p);
                }
            }
            parts.add(new ResidueSum(strips, evaluation, n + 2, reach, size, unit));
            return parts.get(parts.size() - 1);
        }

        DigitRow take() {
            DigitSum total = new DigitSum(strips.scratch, strips.residues.bits, evaluation.width(n + 2));
            for (ResidueSum part : parts) {
                total.add(part.take(error()));
            }
            return total.value();
        }
    }
}
