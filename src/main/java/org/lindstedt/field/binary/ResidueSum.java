package org.lindstedt.field.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
/**
 * A sum of products of rows of residues. Residues cannot be shifted, so products are added in groups of equal exponent.
 * At the end the groups within a window of exponents are weighted, added and decoded together. A series that grows or
 * decays geometrically needs one window; any other is merely slower.
 */
final class ResidueSum {
    /** Products that fit in a double on top of a reduced sum. */
    private static final int CAPACITY = 120;

    private final BinaryField field;
    private final Residues residues;
    private final Residues.Lanes lanes;
    private final int width;
    /** The first {@code used} are in falling order of exponent; the rest are kept for their arrays. */
    private final List<Group> groups = new ArrayList<>();

    private int used;

    private final class Group {
        final double[] sum = new double[lanes.moduli().length];
        /** Factors that wait until there are four pairs. */
        final double[][] waiting = new double[8][];

        int exponent;
        int products;

        void add(double[] a, double[] b) {
            int slot = 2 * (products & 3);
            waiting[slot] = a;
            waiting[slot + 1] = b;
            products++;
            if (slot == 6) {
                Loops.addProducts(sum, waiting);
                if (products % CAPACITY == 0) {
                    reduce(sum);
                }
            }
        }

        double[] finish() {
            for (int slot = 0; slot < 2 * (products & 3); slot += 2) {
                Loops.addProduct(sum, waiting[slot], waiting[slot + 1]);
            }
            reduce(sum);
            return sum;
        }
    }

    ResidueSum(BinaryField field, int width) {
        this.field = field;
        this.residues = field.residues();
        this.lanes = residues.lanes(width);
        this.width = width;
    }

    private void reduce(double[] x) {
        Loops.reduce(x, lanes.moduli(), lanes.reciprocals());
    }

    void clear() {
        used = 0;
    }

    /** Adds a b 2^exponent. */
    void add(int exponent, double[] a, double[] b) {
        int at = 0;
        while (at < used && groups.get(at).exponent > exponent) {
            at++;
        }
        if (at == used || groups.get(at).exponent != exponent) {
            if (at > 0 && isNegligible(exponent)) {
                return;
            }
            open(at, exponent);
        }
        groups.get(at).add(a, b);
    }

    private boolean isNegligible(int exponent) {
        return exponent < groups.get(0).exponent - residues.bits - 3 * Residues.DIGIT;
    }

    private void open(int at, int exponent) {
        Group group = used < groups.size() ? groups.remove(groups.size() - 1) : new Group();
        Arrays.fill(group.sum, 0);
        group.exponent = exponent;
        group.products = 0;
        groups.add(at, group);
        used++;
    }

    /** The sum, after which this is empty. */
    BinaryFloat[] take() {
        BinaryFloat[] total = new BinaryFloat[width];
        Arrays.fill(total, BinaryFloat.ZERO);
        for (int at = 0; at < used && !isNegligible(groups.get(at).exponent); ) {
            int unit = Math.floorDiv(groups.get(at).exponent, Residues.DIGIT) - Residues.WINDOW;
            boolean first = at == 0;
            double[] window = new double[lanes.moduli().length];
            for (; at < used && groups.get(at).exponent >= Residues.DIGIT * unit; at++) {
                Group group = groups.get(at);
                Loops.addProduct(
                        window, group.finish(), residues.weight(lanes, group.exponent - Residues.DIGIT * unit));
            }
            reduce(window);
            BinaryFloat[] part = residues.decode(window, unit, lanes);
            for (int lane = 0; lane < width; lane++) {
                total[lane] = first ? part[lane] : field.add(total[lane], part[lane]);
            }
        }
        clear();
        return total;
    }
}
