package org.lindstedt.study.convergence;

import java.util.Arrays;
import java.util.List;

/**
 * What the pole of one harmonic at eps_k adds to the coefficients of a block of variables: S / eps_k^(n+1) to Z_n, once n + 1
 * has reached k. Sizes are base-2 logarithms.
 *
 * @param distance |eps_k|
 * @param doubt that of the distance
 * @param strengths S for each variable of the block
 */
record Contribution(int[] block, int harmonic, double distance, double doubt, List<Band> strengths) {
    boolean holds(int variable) {
        return Arrays.binarySearch(block, variable) >= 0;
    }

    /** What it adds to Z_n of a variable. */
    Band at(int variable, int n) {
        return n + 1 < harmonic
                ? Band.NOTHING
                : strengths
                        .get(Arrays.binarySearch(block, variable))
                        .plus(-(n + 1) * distance)
                        .widened(n * doubt);
    }
}
