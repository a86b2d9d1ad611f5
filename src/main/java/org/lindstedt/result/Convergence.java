package org.lindstedt.result;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a series converges. Positions are in the plane of eps, and have only the digits that their uncertainty leaves.
 *
 * @param quantity whose series was examined: the parameter's, or if that ends, another's
 * @param radius the radius of convergence, or null if every series ends
 * @param uncertainty the true radius should lie within this of the estimate
 * @param singularities the nearest singularities, nearest first
 * @param estimates what each method that applies says of the radius
 * @param from the least value of the parameter at which plain sums converge
 * @param to the greatest
 * @param orders the order that a tolerance needs, at some values
 * @param notes doubts, such as that the methods disagree or the order is too low
 */
public record Convergence(
        String quantity,
        @Nullable BigDecimal radius,
        BigDecimal uncertainty,
        List<Singularity> singularities,
        List<Estimate> estimates,
        @Nullable BigDecimal from,
        @Nullable BigDecimal to,
        List<OrderNeeded> orders,
        List<String> notes)
        implements Serializable {
    /**
     * Copies the lists.
     *
     * @param quantity whose series was examined
     * @param radius the radius
     * @param uncertainty its uncertainty
     * @param singularities the nearest singularities
     * @param estimates the estimate of each method
     * @param from the lower end
     * @param to the upper end
     * @param orders the orders needed
     * @param notes the notes
     */
    public Convergence {
        singularities = List.copyOf(singularities);
        estimates = List.copyOf(estimates);
        orders = List.copyOf(orders);
        notes = List.copyOf(notes);
    }

    /**
     * A point eps<sub>0</sub> near which the series behaves like (eps - eps<sub>0</sub>)<sup>exponent</sup>.
     *
     * @param re its real part
     * @param im its imaginary part
     * @param exponent 0.5 for a square-root branch point and -1 for a pole
     */
    public record Singularity(BigDecimal re, BigDecimal im, BigDecimal exponent) implements Serializable {}

    /**
     * One method's estimate.
     *
     * @param method its name
     * @param radius the radius
     * @param uncertainty the method's own doubt
     */
    public record Estimate(String method, BigDecimal radius, BigDecimal uncertainty) implements Serializable {}

    /**
     * The order at which the terms left out of a plain sum fall below a tolerance.
     *
     * @param at the value of the parameter
     * @param tolerance the relative error
     * @param order the order, or null if the series diverges there
     */
    public record OrderNeeded(
            BigDecimal at, BigDecimal tolerance, @Nullable Integer order) implements Serializable {}
}
