package org.lindstedt.field.residue;

import static org.lindstedt.field.digit.DigitRow.DIGIT;
import static org.lindstedt.field.residue.Evaluation.BLOCK;

import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.VectorLoops;

/** A sum of products of rows, as points in {@link Strips}. It takes only terms that can be decoded together. */
final class ResidueSum {
    /** By block and strip. */
    final double[][][] blocks;

    private final Strips strips;
    private final Evaluation evaluation;
    private final int degree;
    private final int reach;
    private int size;
    private int unit;

    /** Zero, with room for terms of that degree and reach, the first of which is below 2^size and a multiple of 2^unit. */
    ResidueSum(Strips strips, Evaluation evaluation, int degree, int reach, int size, int unit) {
        this.strips = strips;
        this.evaluation = evaluation;
        this.degree = degree;
        this.reach = reach;
        this.size = size;
        this.unit = unit;
        this.blocks = new double[evaluation.blocks(degree, reach)][][];
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = strips.newBlock();
        }
    }

    /** Makes room for another term, if it can. */
    boolean admit(int termReach, int termSize, int termUnit) {
        int lowestDigit = Math.floorDiv(Math.min(unit, termUnit), DIGIT);
        if (termReach > reach || Math.max(size, termSize) - (long) DIGIT * lowestDigit > strips.residues.span) {
            return false;
        }
        size = Math.max(size, termSize);
        unit = Math.min(unit, termUnit);
        return true;
    }

    /** Adds a small multiple of x, reduced, to one strip, and clears x. */
    void drain(double[] x, int factor, int block, int strip) {
        VectorLoops.drain(x, strips.primes[strip], strips.reciprocals[strip], factor, blocks[block][strip]);
    }

    /** Returns the sum to within 2^error, and gives up its arrays. */
    DigitRow take(int error) {
        int extent = evaluation.transform(degree, reach).extent();
        DigitRow row = strips.residues.decode(evaluation.width(degree), extent, size, error, this::interpolate);
        for (double[][] block : blocks) {
            strips.recycle(block);
        }
        return row;
    }

    private void interpolate(int from, int to, double[] weights, double[][] remainders) {
        Evaluation.Transform transform = evaluation.transform(degree, reach);
        double[][] points = DigitRow.columns(blocks.length, BLOCK);
        for (int q = from; q < to; q++) {
            for (int block = 0; block < blocks.length; block++) {
                System.arraycopy(blocks[block][strips.strip(q)], strips.offset(q), points[block], 0, BLOCK);
                strips.residues.moduli[q].reduce(points[block]);
            }
            transform.interpolate(q, points, weights[q], remainders[q]);
        }
    }
}
