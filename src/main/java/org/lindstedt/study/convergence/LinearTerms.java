package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.JacobianEntry;
import org.lindstedt.hopf.Linearization;
import org.lindstedt.model.Equations;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.SeriesData;

/**
 * All that the characteristic matrix of a harmonic depends on, as numbers or as functions along the branch.
 *
 * @param entries those of the matrices A_L at the equilibrium
 */
record LinearTerms<E>(E omega, List<E> lags, List<JacobianEntry<E>> entries) {
    /** The digits that the coefficients of {@link #along} have, beside the largest of their series. */
    static final int DIGITS = 26;

    /** The nodes of the interpolation lie within 10^-NEAR of 0, and there are EXTRA more of them than terms. */
    private static final int NEAR = 5;

    private static final int EXTRA = 8;

    /**
     * The Taylor series in w = eps^step / unit, to that order. They come from interpolation at real points next to 0, with
     * digits to spare for the differences, so that no function of the model is needed in any other numbers.
     */
    static <T> LinearTerms<PowerSeries<T>> along(SeriesData series, Field<T> kind, BigDecimal unit, int order) {
        int degree = order + EXTRA;
        Field<T> field = kind.withDigits(digitsFor(order));
        Function<PowerSeries<BigDecimal>, PowerSeries<T>> inW = own -> PowerSeries.of(
                order, j -> field.valueOf(own.get(j * series.recipe().step()).multiply(unit.pow(j))));
        PowerSeries<T> parameter = inW.apply(series.terms().parameter());
        List<PowerSeries<T>> equilibrium =
                series.terms().equilibrium().stream().map(inW).toList();
        List<T> nodes = Vectors.list(
                degree + 1,
                i -> field.divide(field.valueOf(BigDecimal.valueOf(2L * i - degree, NEAR)), field.valueOf(degree)));
        Equations equations = series.recipe().equations();
        List<Linearization<T>> samples = Team.map(
                nodes.size(),
                n -> Linearization.at(
                        equations,
                        field,
                        parameter.at(field, nodes.get(n)),
                        Vectors.of(
                                field,
                                equilibrium.size(),
                                i -> equilibrium.get(i).at(field, nodes.get(n)))));
        Function<IntFunction<T>, PowerSeries<T>> taylor = sample -> withoutNoise(
                field,
                PowerSeries.through(field, nodes, Vectors.list(nodes.size(), sample))
                        .truncated(order));
        Map<JacobianEntry<Integer>, T[]> sampled = new LinkedHashMap<>();
        for (int n = 0; n < nodes.size(); n++) {
            for (JacobianEntry<T> e : samples.get(n).entries()) {
                T[] values = sampled.computeIfAbsent(e.with(0), place -> Vectors.zeros(field, nodes.size()));
                values[n] = field.add(values[n], e.value());
            }
        }
        return new LinearTerms<>(
                inW.apply(series.terms().omega()),
                Vectors.list(
                        samples.get(0).lags().length,
                        lag -> taylor.apply(n -> samples.get(n).lags()[lag])),
                sampled.entrySet().stream()
                        .map(e -> e.getKey().with(taylor.apply(n -> e.getValue()[n])))
                        .toList());
    }

    /** The working digits of {@link #along}. */
    static int digitsFor(int order) {
        return (NEAR + 1) * order + 3 * DIGITS;
    }

    private static <T> PowerSeries<T> withoutNoise(Field<T> field, PowerSeries<T> series) {
        double noise = Vectors.log2Max(field, series) - DIGITS * Decimals.LOG2_10;
        return series.map(c -> field.log2Abs(c) < noise ? field.zero() : c);
    }

    <F> LinearTerms<F> map(Function<E, F> conversion) {
        return new LinearTerms<>(
                conversion.apply(omega),
                lags.stream().map(conversion).toList(),
                entries.stream().map(e -> e.with(conversion.apply(e.value()))).toList());
    }
}
