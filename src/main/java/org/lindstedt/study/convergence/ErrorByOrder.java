package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Limits;
import org.lindstedt.orbit.PartialSums;
import org.lindstedt.result.Convergence.OrderNeeded;
import org.lindstedt.result.Convergence.SumError;
import org.lindstedt.series.SeriesData;

/**
 * The error of the plain sum of each order at one value. It is measured against the true cycle as far as the series and its
 * digits go. Elsewhere it is the size of the first terms that are left out, times the factor that this had at the last orders
 * measured. All errors are base-2 logarithms.
 */
final class ErrorByOrder {
    /** A best error is stated if its range puts it within this factor. */
    private static final double TOLD = Decimals.log2(95);

    /** The doubt of an error that is read from known terms, if measured errors have given the factor, and if none has. */
    private static final double CALIBRATED = 1;

    private static final double UNCALIBRATED = 4;

    /** The largest error of a true cycle that serves. */
    private static final double ROUGH = -30;

    /** Predicted orders lie this factor apart, and those that are listed this far. */
    private static final double GRID = 1.01;

    private static final double LISTED = 1.04;

    private final SeriesData series;
    private final TermForecast forecast;
    private final BigDecimal value;
    private final NavigableMap<Integer, Band> errors = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();

    /** That of the value, as well as it is known. Without one there is nothing to predict. */
    private OptionalDouble epsilon;

    /** Measures what can be, and predicts the rest. */
    ErrorByOrder(SeriesData series, PartialSums<?> sums, TermForecast forecast, BigDecimal value) {
        this.series = series;
        this.forecast = forecast;
        this.value = value;
        this.epsilon = sums.epsilon(value);
        double goal = goal();
        Optional<PartialSums<?>.Target> fine =
                goal < ROUGH ? sums.ifThereIs(value, goal).map(target -> target) : Optional.empty();
        try {
            measure(fine.orElseGet(() -> sums.against(value, ROUGH)), fine.isPresent() ? goal : ROUGH);
        } catch (MathematicsException e) {
            // Whatever stops the branch may stop the sums too, so nothing is read from the terms alone.
            notes.add(String.valueOf(e.getMessage()));
        }
    }

    private Optional<TermsAtValue> terms() {
        return epsilon.stream()
                .mapToObj(known -> new TermsAtValue(series, forecast, value, known))
                .findFirst();
    }

    /** The error that the true cycle should have: well below the least term, as far as the digits of the series go. */
    private double goal() {
        // Next to the Hopf point, the digits of p_0 are fewer digits of the distance from it.
        BigDecimal hopf = series.hopf().value();
        double lost = Math.max(0, Decimals.log2Abs(hopf) - Decimals.log2Abs(value.subtract(hopf)));
        double least = terms().map(TermsAtValue::least).orElse(0.0);
        return Math.min(ROUGH, Math.max(least - 20, lost - (series.digits() - 4) * Decimals.LOG2_10));
    }

    private void measure(PartialSums<?>.Target truth, double goal) {
        double[] measured = truth.errors();
        double floor = Math.max(goal, truth.floor()) + 5;
        IntStream.range(2, measured.length)
                .filter(n -> measured[n] > floor)
                .forEach(n -> errors.put(n, Band.of(measured[n], 0)));
        if (epsilon.isPresent() && series.recipe().gauge().isHarmonic()) {
            epsilon = OptionalDouble.of(truth.firstHarmonic());
        }
        terms().ifPresent(terms ->
                predict(terms, calibration(terms), n -> n > series.order() || measured[n] <= floor, floor));
        if (errors.isEmpty()) {
            notes.add("no plain sum reaches " + name() + "; try Branch.method(NEWTON)");
        }
    }

    /** The error over the terms left out, at the last orders where both are known. A large one has another cause. */
    private Band calibration(TermsAtValue terms) {
        double[] ratios = errors.headMap(series.order() - 2, true).descendingMap().entrySet().stream()
                .mapToDouble(error -> error.getValue().middle()
                        - terms.leftOut(error.getKey()).middle())
                .limit(9)
                .sorted()
                .toArray();
        double median = ratios.length == 0 ? 0 : ratios[ratios.length / 2];
        if (median > TOLD + Decimals.log2(series.order())) {
            notes.add("at " + name()
                    + " the error is far larger than the last terms, as when "
                    + "a term of the model shows only at a higher order, so nothing is predicted there");
            return new Band(Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
        }
        return ratios.length == 0
                ? Band.of(0, UNCALIBRATED)
                : new Band(median - CALIBRATED, median, Math.max(median + CALIBRATED, ratios[ratios.length - 1]));
    }

    private void predict(TermsAtValue terms, Band factor, IntPredicate wanted, double floor) {
        for (int n = 2; n <= Limits.ORDER; n = n <= series.order() ? n + 1 : Math.max(n + 1, (int) (n * GRID))) {
            if (wanted.test(n)) {
                Band error = terms.leftOut(n).times(factor);
                errors.put(n, n > series.order() ? error : error.min(Band.of(floor, 0)));
            }
        }
    }

    private String name() {
        return series.hopf().parameter() + " = " + Notation.of(value.doubleValue(), 7);
    }

    List<String> notes() {
        return notes;
    }

    /** The sums are known to converge for any eps below the radius, which may be 0. */
    OrderNeeded summary(BigDecimal tolerance, double radius) {
        Integer order = errors.entrySet().stream()
                .filter(error -> error.getValue().high() <= Decimals.log2Abs(tolerance))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        Map.Entry<Integer, Band> best = errors.entrySet().stream()
                .filter(error -> error.getValue().high() < Double.POSITIVE_INFINITY)
                .min(Comparator.comparingDouble(error -> error.getValue().middle()))
                .orElse(null);
        if (best == null) {
            return new OrderNeeded(value, tolerance, null);
        }
        Band least = errors.values().stream().reduce(best.getValue(), Band::min);
        boolean ends = least.high() == Double.NEGATIVE_INFINITY;
        if (epsilon.orElse(radius) < radius
                && !ends
                && errors.lastEntry().getValue().high() < Double.POSITIVE_INFINITY) {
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
                        && best.getKey() < errors.lastKey() / GRID - 2);
        int end = ends ? series.order() : Math.max(series.order(), 3 * best.getKey() / 2);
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
