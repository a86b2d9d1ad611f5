package org.lindstedt.field.binary;

import java.util.Arrays;
import java.util.List;
import org.lindstedt.field.kernel.Kernel;

/** Rows as {@link Residues}, each with its own exponent. */
final class ResidueTape implements Kernel.Tape<BinaryFloat> {
    private final BinaryKernel kernel;
    private final Residues residues;
    private final int width;

    /** Row n counts units of 2^(24 units[n]). A row of zeros has no arrays. */
    int[] units = new int[16];

    double[][][] rows = new double[16][][];
    private int size;

    ResidueTape(BinaryKernel kernel, Residues residues, int width) {
        this.kernel = kernel;
        this.residues = residues;
        this.width = width;
    }

    @Override
    public void set(int n, Kernel.Row<BinaryFloat> row) {
        if (n == rows.length) {
            rows = Arrays.copyOf(rows, 2 * n);
            units = Arrays.copyOf(units, 2 * n);
        }
        DigitRow digits = (DigitRow) row;
        rows[n] = digits.isZero() ? new double[0][] : residues.encode(digits);
        units[n] = digits.top() - residues.length + 1;
        size = n + 1;
    }

    /** Whether row n is there and is not zero. */
    boolean has(int n) {
        return n < size && rows[n].length > 0;
    }

    /** Decodes a row, as its product with ones. */
    @Override
    public Kernel.Row<BinaryFloat> get(int n) {
        ResidueTape single = new ResidueTape(kernel, residues, width);
        single.rows[0] = rows[n];
        single.units[0] = units[n];
        single.size = 1;
        double[][] one = DigitRow.columns(1, width);
        Arrays.fill(one[0], 1);
        ResidueTape ones = new ResidueTape(kernel, residues, width);
        ones.set(0, new DigitRow(residues.bits, width, 0, one));
        return kernel.products(width, List.of(List.of(new Kernel.Pair<>(single, ones, false))))
                .apply(0)
                .get(0);
    }
}
