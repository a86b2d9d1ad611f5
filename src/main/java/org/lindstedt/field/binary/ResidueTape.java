package org.lindstedt.field.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lindstedt.field.kernel.Kernel;

/**
 * The rows of a power series, as {@link Residues}. These tapes are nearly all the memory of an expansion, and are read
 * {@linkplain StripLayout strip} by strip, so two strips share one double, and the same strips of neighbouring rows lie
 * side by side in one array, a slab.
 */
final class ResidueTape implements Kernel.Tape<BinaryFloat> {
    private static final int SLAB = 8;
    private static final double[] ZEROS = {};

    private final StripLayout strips;
    private final List<double[]> slabs = new ArrayList<>();
    private final BitSet present = new BitSet();
    private int[] sizes = new int[SLAB];
    private int[] units = new int[SLAB];

    ResidueTape(StripLayout strips) {
        this.strips = strips;
    }

    @Override
    public void set(int n, Kernel.Row<BinaryFloat> row) {
        DigitRow digits = (DigitRow) row;
        if (n == SLAB * slabs.size()) {
            slabs.add(ZEROS);
            sizes = Arrays.copyOf(sizes, n + SLAB);
            units = Arrays.copyOf(units, n + SLAB);
        }
        if (has(n) || !digits.isZero()) {
            try (StripLayout.Scratch scratch = strips.borrow()) {
                scratch.encode(digits);
                store(n, scratch.row);
            }
        }
        present.set(n, !digits.isZero());
        if (has(n)) {
            sizes[n] = digits.size();
            units[n] = digits.unit();
        }
    }

    private void store(int n, double[][] encoded) {
        if (slabs.get(n / SLAB).length == 0) {
            slabs.set(n / SLAB, new double[SLAB * strips.count / 2 * strips.length]);
        }
        for (int strip = 0; strip < encoded.length; strip += 2) {
            VectorLoops.pack(encoded[strip], encoded[strip + 1]);
            System.arraycopy(encoded[strip], 0, slabs.get(n / SLAB), offset(n, strip), strips.length);
        }
    }

    private int offset(int n, int strip) {
        return (strip / 2 * SLAB + n % SLAB) * strips.length;
    }

    /** Reads an even strip of row n, and the next. */
    void load(int n, int strip, double[] even, double[] odd) {
        if (has(n)) {
            System.arraycopy(slabs.get(n / SLAB), offset(n, strip), even, 0, even.length);
        } else {
            Arrays.fill(even, 0);
        }
        VectorLoops.unpack(even, odd);
    }

    /** Whether row n is there and is not zero. */
    boolean has(int n) {
        return present.get(n);
    }

    boolean isZero() {
        return present.isEmpty();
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
    public Kernel.Row<BinaryFloat> get(int n) {
        try (StripLayout.Scratch scratch = strips.borrow()) {
            for (int strip = 0; strip < strips.count; strip += 2) {
                load(n, strip, scratch.row[strip], scratch.row[strip + 1]);
            }
            return scratch.decode(scratch.row, sizes[n]);
        }
    }
}
