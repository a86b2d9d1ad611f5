package org.lindstedt.field.binary;

import java.util.Arrays;

/** A sum of products, as remainders in a {@link StripLayout}. It takes only terms that can be decoded together. */
final class ResidueSum {
    private final StripLayout strips;
    private final double[][] sum;
    private int size = Integer.MIN_VALUE;
    private int unit = Integer.MAX_VALUE;

    ResidueSum(StripLayout strips) {
        this.strips = strips;
        this.sum = DigitRow.columns(strips.count, strips.length);
    }

    /** Makes room for a term that is below 2^termSize and a multiple of 2^termUnit, if it can. An empty sum can. */
    boolean admit(int termSize, int termUnit) {
        if ((long) Math.max(size, termSize) - Math.min(unit, termUnit) > strips.residues.span) {
            return false;
        }
        size = Math.max(size, termSize);
        unit = Math.min(unit, termUnit);
        return true;
    }

    /** Adds a small multiple of x, reduced, to one strip, and clears x. */
    void drain(double[] x, int factor, int strip) {
        VectorLoops.drain(x, strips.primes[strip], strips.reciprocals[strip], factor, sum[strip]);
    }

    /** Returns the sum, and is empty again. */
    DigitRow take() {
        try (StripLayout.Scratch scratch = strips.borrow()) {
            DigitRow row = scratch.decode(sum, size);
            for (double[] strip : sum) {
                Arrays.fill(strip, 0);
            }
            size = Integer.MIN_VALUE;
            unit = Integer.MAX_VALUE;
            return row;
        }
    }
}
