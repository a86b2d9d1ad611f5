package org.lindstedt.field.residue;

import org.lindstedt.field.kernel.Kernel.Row;

/**
 * Turns the remainders of a row into <i>points</i>, at which the product of two rows is the product of their remainders,
 * and back. It is exact. Points come in blocks of {@link #BLOCK}, and the first few blocks fix a row.
 */
interface Evaluation {
    int BLOCK = Modulus.ROOTS;

    /** The lanes of a row of that degree. */
    int width(int degree);

    /** How far a row reaches. */
    int reach(int degree, Row row);

    /** How far a product can reach, if its factors reach so far. */
    int reach(int left, int right);

    /** The blocks that fix a row of that degree and reach. */
    int blocks(int degree, int reach);

    /** The blocks that such a factor is likely to need, for all its products. */
    int likelyBlocks(int degree, int reach);

    /** The most blocks that any product needs. */
    int capacity();

    /** The bits by which a product of that degree can exceed the product of the sizes of its factors. */
    int growth(int degree);

    /** For rows of that degree and reach. It has working arrays, and so serves one thread. */
    Transform transform(int degree, int reach);

    /** The evaluation and the interpolation, modulo prime q. */
    interface Transform {
        /** The lanes that have parts. */
        int extent();

        /** Sets all blocks to the points of a row whose parts are these times a weight. */
        void evaluate(int q, double[] parts, double weight, double[][] points);

        /** Sets the parts to the residues of a row times a weight, from the blocks that fix it, which are taken over. */
        void interpolate(int q, double[][] points, double weight, double[] parts);

        /** Sets the blocks from one on, from those that fix the row, which are taken over. */
        void extrapolate(int q, double[][] points, int from);
    }
}
