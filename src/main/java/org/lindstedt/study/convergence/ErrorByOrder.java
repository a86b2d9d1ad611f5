package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Limits;
import org.lindstedt.orbit.PartialSums;
import org.lindstedt.result.Convergence.OrderNeeded;
import org.lindstedt.result.Convergence.SumError;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/**
 * The error of the plain sum of each order at one value. It is measured against the true cycle as far as the series and its
 * digits go. Elsewhere it is the size of the first terms that are left out, times the factor that this had at the last orders
 * measured. All errors are base-2 logarithms.
 */
final class ErrorByOrder {
    /** A best error is stated if it is expected to hold to this factor, which leaves a margin to the 100 that is promised. */
    private static final double TOLD = Decimals.log2(60);

    /** The doubt of an error that is read from known terms, if a true cycle has given the factor, and if none has. */
    private static final double CALIBRATED = 1;

    private static final double UNCALIBRATED = 4;

    /** Predicted orders lie this factor apart, and those that are listed this far. */
    private static final double GRID = 1.01;

    private static final double LISTED = 1.04;

    private final SeriesData series;
    private final List<Quantity> quantities;
    private final TermForecast forecast;
    private final BigDecimal value;
    private final double epsilon;
    private final double[] weights;
    private final NavigableMap<Integer, Band> errors = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();

    /** The value has about this eps, given as its logarithm. */
    ErrorByOrder(
            SeriesData series, List<Quantity> quantities, TermForecast forecast, BigDecimal value, double epsilon) {
        this.series = series;
        this.quantities = quantities;
        this.forecast = forecast;
        this.value = value;
        this.epsilon = epsilon;
        this.weights = Doubles.of(quantities, this::weight);
    }

    /** What takes a term of a quantity to a relative error. A term of p changes eps, and with it the amplitude. */
    private double weight(Quantity quantity) {
        if (!quantity.isVariable()) {
            return quantity.kind() == Terms.Kind.PERIOD
                    ? -Decimals.log2Abs(quantity.numbers().get(0))
                    : -1 - Decimals.log2Abs(value.subtract(series.hopf().value()));
        }
        PowerSeries<FourierPolynomial<BigDecimal>> z = series.terms().state().get(quantity.variable());
        return -IntStream.of(1, 0)
                .boxed()
                .flatMap(first ->
                        IntStream.range(0, z.size()).mapToObj(j -> Quantity.norm(z.get(j), first) + j * epsilon))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0.0);
    }

    private Band term(int order) {
        return IntStream.range(0, weights.length)
                .mapToObj(q -> forecast.size(quantities.get(q), order).plus(weights[q] + order * epsilon))
                .reduce(Band.NOTHING, Band::max);
    }

    /** The largest of the next two terms, or of as many as it takes to find one. */
    private Band leftOut(int order) {
        Band size = term(order + 1).max(term(order + 2));
        for (int n = order + 3; n <= series.order() + 1 && size.middle() == Double.NEGATIVE_INFINITY; n++) {
            size = term(n);
        }
        return size;
    }

    /** Measures what can be, and predicts the rest. Without an eps, or without a cycle, there is nothing to predict. */
    ErrorByOrder find(PartialSums<?> sums, boolean hasEpsilon) {
        double least = -Doubles.max(series.order() - 1, n -> -leftOut(n + 2).middle());
        double goal = Math.min(-30, Math.max(least - 20, -(series.digits() - 4) * Decimals.LOG2_10));
        try {
            PartialSums<?>.Target truth = sums.against(value, goal);
            double[] measured = truth.errors();
            double floor = Math.max(goal, truth.floor()) + 5;
            IntStream.range(2, measured.length)
                    .filter(n -> measured[n] > floor)
                    .forEach(n -> errors.put(n, Band.of(measured[n], 0)));
            if (hasEpsilon) {
                predict(calibration(), n -> n > series.order() || measured[n] <= floor, floor);
            }
        } catch (MathematicsException e) {
            boolean mayExist = hasEpsilon && e.reason() != MathematicsException.Reason.NO_CYCLE;
            notes.add(e.getMessage()
                    + (mayExist ? "; so the errors there are not measured, but read from the terms" : ""));
            if (mayExist) {
                predict(Band.of(0, UNCALIBRATED), n -> true, Double.POSITIVE_INFINITY);
            }
        }
        return this;
    }

    /** The error over the terms left out, at the last orders where both are known. A large one has another cause. */
    private Band calibration() {
        double[] ratios = errors.headMap(series.order() - 2, true).descendingMap().entrySet().stream()
                .mapToDouble(error ->
                        error.getValue().middle() - leftOut(error.getKey()).middle())
                .limit(9)
                .sorted()
                .toArray();
        double median = ratios.length == 0 ? 0 : ratios[ratios.length / 2];
        if (median > TOLD + Decimals.log2(series.order())) {
            notes.add("at " + series.hopf().parameter() + " = " + Notation.of(value)
                    + " the error is far larger than the last terms, as when "
                    + "a term of the model shows only at a higher order, so nothing is predicted there");
            return new Band(Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
        }
        return Band.of(median, ratios.length == 0 ? UNCALIBRATED : CALIBRATED);
    }

    private void predict(Band factor, IntPredicate wanted, double floor) {
        for (int n = 2; n <= Limits.ORDER; n = n <= series.order() ? n + 1 : Math.max(n + 1, (int) (n * GRID))) {
            if (wanted.test(n)) {
                Band error = leftOut(n).times(factor);
                errors.put(n, n > series.order() ? error : error.min(Band.of(floor, 0)));
            }
        }
    }

    List<String> notes() {
        return notes;
    }

    /**
     * @param converges whether the value is known to lie within a radius of convergence
     */
    OrderNeeded summary(BigDecimal tolerance, boolean converges) {
        Integer order = errors.entrySet().stream()
                .filter(error -> error.getValue().high() <= Decimals.log2Abs(tolerance))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        Map.Entry<Integer, Band> best = errors.entrySet().stream()
                .min(Comparator.comparingDouble(error -> error.getValue().middle()))
                .orElse(null);
        if (best == null) {
            return new OrderNeeded(value, tolerance, null);
        }
        Band least = errors.values().stream().reduce(best.getValue(), Band::min);
        boolean ends = least.high() == Double.NEGATIVE_INFINITY;
        if (converges && !ends && errors.lastEntry().getValue().high() < Double.POSITIVE_INFINITY) {
            int end = Math.max(series.order(), order == null ? 0 : order);
            return new OrderNeeded(value, tolerance, order, null, BigDecimal.ZERO, listed(end, end));
        }
        // A prediction may move within its band, to be near enough to both ends.
        double stated = best.getValue().doubt() == 0
                ? least.middle()
                : Math.min(Math.max(least.middle(), least.high() - TOLD), least.low() + TOLD);
        boolean isTold = ends
                || (least.high() - least.low() <= 2 * TOLD
                        && stated - least.low() <= TOLD + 1e-9
                        && best.getKey() < Limits.ORDER / GRID);
        boolean isBounded = Double.isFinite(best.getValue().high());
        int end = isBounded && !ends ? Math.max(series.order(), 3 * best.getKey() / 2) : series.order();
        return new OrderNeeded(
                value,
                tolerance,
                order,
                isTold ? best.getKey() : null,
                isTold ? Decimals.bound(ends ? least.high() : stated) : null,
                listed(end, best.getKey()));
    }

    /** Those that have bounds, up to an order: all within the series, and a few beyond, with one that must be there. */
    private List<SumError> listed(int end, int kept) {
        List<SumError> listed = new ArrayList<>();

        errors.headMap(end, true).forEach((n, error) -> {
            boolean isDue = n <= series.order()
                    || n == kept
                    || listed.isEmpty()
                    || n >= LISTED * listed.get(listed.size() - 1).order();
            if (isDue && error.high() < 64) {
                listed.add(new SumError(
                        n, Decimals.bound(error.middle()), Decimals.bound(error.low()), Decimals.bound(error.high())));
            }
        });
        return listed;
    }
}
