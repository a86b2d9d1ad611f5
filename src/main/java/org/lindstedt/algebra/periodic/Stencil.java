package org.lindstedt.algebra.periodic;

/**
 * The functions of a basis that do not vanish at some phase.
 *
 * @param first the index of the first of them; the others follow it, and indices wrap round with the period
 * @param weights their values, then their first derivatives, and so on
 */
public record Stencil(int first, double[][] weights) {
    /** That derivative of the sum with these coefficients. */
    public double of(double[] coefficients, int derivative) {
        double[] row = weights[derivative];
        int index = Math.floorMod(first + row.length - 1, coefficients.length);
        double sum = 0;
        for (int k = row.length - 1; k >= 0; k--) {
            sum += row[k] * coefficients[index];
            index = (index == 0 ? coefficients.length : index) - 1;
        }
        return sum;
    }

    /** Adds a multiple of each function's value to its entry of the sums. */
    public void addTo(double[] sums, double factor) {
        int index = Math.floorMod(first, sums.length);
        for (double weight : weights[0]) {
            sums[index] += factor * weight;
            index = index + 1 == sums.length ? 0 : index + 1;
        }
    }
}
