package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms.Kind;
import org.lindstedt.series.Terms.Place;

/**
 * One of the series that a plain sum adds up: the parameter, the period or a variable.
 *
 * @param growth that of its coefficients; for a variable, of the sum of the sizes of its harmonics
 * @param numbers its coefficients; for a variable, their values at theta = 0
 */
record Quantity(String name, Kind kind, int variable, Growth growth, PowerSeries<BigDecimal> numbers) {
    /** The parameter, the period, and then the variables. */
    static List<Quantity> of(SeriesData series) {
        List<Quantity> all = new ArrayList<>();
        all.add(scalar(series.hopf().parameter(), Kind.PARAMETER, series.terms().parameter()));
        all.add(scalar("period", Kind.PERIOD, series.terms().period()));
        all.addAll(Team.map(
                series.variables().size(),
                i -> new Quantity(
                        series.variables().get(i),
                        Kind.HARMONICS,
                        i,
                        new Growth(Doubles.of(series.terms().state().get(i), z -> norm(z, 0))),
                        PowerSeries.of(series.order(), j -> atOrigin(series, i, j)))));
        return all;
    }

    private static Quantity scalar(String name, Kind kind, PowerSeries<BigDecimal> numbers) {
        // The constant is where the quantity is counted from, and says nothing of its growth.
        double[] sizes = Doubles.of(numbers.withConstant(BigDecimal.ZERO), Decimals::log2Abs);
        return new Quantity(name, kind, 0, new Growth(sizes), numbers);
    }

    /** log2 of the sum of the sizes of the harmonics from that one on. */
    static double norm(FourierPolynomial<BigDecimal> z, int first) {
        return IntStream.rangeClosed(first, z.degree())
                .mapToDouble(k -> size(z, k))
                .reduce(Double.NEGATIVE_INFINITY, Decimals::log2Sum);
    }

    /** log2 of the size of a harmonic. */
    static double size(FourierPolynomial<BigDecimal> z, int k) {
        return Decimals.log2Sum(
                        2 * Decimals.log2Abs(z.cos().get(k)),
                        2 * Decimals.log2Abs(z.sin().get(k)))
                / 2;
    }

    /** Z_j(0), which is zero if it lies within the roundings of its terms. */
    private static BigDecimal atOrigin(SeriesData series, int variable, int j) {
        BigDecimal sum =
                series.terms().state().get(variable).get(j).cos().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal unit = series.zeroBelow(new Place(Kind.HARMONICS, variable, j));
        return unit != null && sum.abs().compareTo(unit.multiply(BigDecimal.valueOf(j + 2L))) <= 0
                ? BigDecimal.ZERO
                : sum;
    }

    boolean isVariable() {
        return kind == Kind.HARMONICS;
    }
}
