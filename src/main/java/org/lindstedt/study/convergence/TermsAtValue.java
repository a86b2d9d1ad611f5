package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/** The terms of a series at one value, each as the relative error that leaving it out would make. All are base-2 logarithms. */
final class TermsAtValue {
    private final SeriesData series;
    private final TermForecast forecast;
    private final BigDecimal value;
    private final double epsilon;
    private final double[] weights;

    /** The value has about this eps. */
    TermsAtValue(SeriesData series, TermForecast forecast, BigDecimal value, double epsilon) {
        this.series = series;
        this.forecast = forecast;
        this.value = value;
        this.epsilon = Decimals.log2(epsilon);
        this.weights = Doubles.of(forecast.quantities(), this::weight);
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
                .mapToObj(
                        q -> forecast.size(forecast.quantities().get(q), order).plus(weights[q] + order * epsilon))
                .reduce(Band.NOTHING, Band::max);
    }

    /** The largest of the next two terms, or of as many as it takes to find one. */
    Band leftOut(int order) {
        Band size = term(order + 1).max(term(order + 2));
        for (int n = order + 3; n <= series.order() + 1 && size.middle() == Double.NEGATIVE_INFINITY; n++) {
            size = term(n);
        }
        return size;
    }

    /** The least of those within the series. */
    double least() {
        return -Doubles.max(series.order() - 1, n -> -leftOut(n + 2).middle());
    }
}
