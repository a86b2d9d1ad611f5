package org.lindstedt.study.convergence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The sizes of the coefficients, also beyond the order of the series: the growth that they show goes on, until the resonances
 * overtake it. All sizes are base-2 logarithms.
 */
final class TermForecast {
    /** The bits by which the resonances may overshoot the coefficients at hand before they are refuted. */
    private static final double REFUTED = 12;

    private final int last;
    private final List<Quantity> quantities;
    private final Optional<Pole> nearest;
    private final boolean isBounded;
    private final Map<Integer, List<Term>> resonant = new HashMap<>();
    private boolean isRefuted;

    /** A resonance in one variable, and the bits by which it is lowered to fit the orders at hand. */
    private record Term(Contribution pole, int variable, double excess) {
        Band at(int order) {
            return pole.at(variable, order).plus(-excess);
        }
    }

    /**
     * @param isBounded whether nothing but these can come to show; if not, a size has only a lower bound
     */
    TermForecast(
            int order, List<Quantity> quantities, Optional<Pole> nearest, List<Contribution> poles, boolean isBounded) {
        this.last = order;
        this.quantities = quantities;
        this.nearest = nearest;
        this.isBounded = isBounded;
        quantities.stream()
                .filter(q -> q.isVariable() && !q.growth().ends())
                .forEach(q -> resonant.put(
                        q.variable(),
                        fitted(
                                q,
                                poles.stream()
                                        .filter(pole -> pole.holds(q.variable()))
                                        .toList())));
    }

    /**
     * No resonance can add more to the last order than is there. If those that are predicted to do so are too strong, the later
     * ones are taken to be so by as much. One whose strength is not known has that as a bound.
     */
    private List<Term> fitted(Quantity quantity, List<Contribution> poles) {
        int variable = quantity.variable();
        double level = quantity.growth().level();
        Band now = poles.stream().map(pole -> pole.at(variable, last)).reduce(Band.NOTHING, Band::max);
        isRefuted |= now.low() > level + REFUTED;
        double excess = Math.max(0, now.middle() - level);
        return poles.stream()
                .map(pole -> {
                    Band own = pole.at(variable, last);
                    return new Term(
                            pole, variable, Double.isFinite(own.middle()) ? excess : Math.max(0, own.high() - level));
                })
                .toList();
    }

    List<Quantity> quantities() {
        return quantities;
    }

    /** Whether the coefficients at hand are far too small for the resonances to be singularities. */
    boolean isRefuted() {
        return isRefuted;
    }

    Band size(Quantity quantity, int order) {
        if (order <= last) {
            return Band.of(quantity.growth().size(order), 0);
        }
        Band size = quantity.growth().at(order, nearest);
        for (Term term : terms(quantity)) {
            size = size.max(term.at(order));
        }
        return isBounded ? size : new Band(size.low(), size.middle(), Double.POSITIVE_INFINITY);
    }

    private List<Term> terms(Quantity quantity) {
        return quantity.isVariable() ? resonant.getOrDefault(quantity.variable(), List.of()) : List.of();
    }

    /** The nearest resonance that may have come to show by that order, as its |eps|. */
    double nearestShowing(Quantity quantity, int order) {
        double least = size(quantity, order).low() - REFUTED;
        return terms(quantity).stream()
                .filter(term -> term.at(order).high() >= least)
                .mapToDouble(term -> Math.pow(2, term.pole.distance()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
