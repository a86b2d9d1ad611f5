package org.lindstedt.study.convergence;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Newton;
import org.lindstedt.algebra.Pade;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.field.Field;
import org.lindstedt.series.SeriesData;

/**
 * The values that the parameter takes for eps from 0 to the radius, by Padé approximants of two lengths. It ends early at a
 * fold, which no sum passes, and where the approximants part, as they do toward a pole.
 *
 * @param length p - p_0 at its far end
 * @param isWhole whether it gets to the radius or to a fold
 */
record ParameterRange(double length, double doubt, boolean isWhole) {
    private static final int SCAN = 256;
    private static final int MOST_TERMS = 50;

    /** The approximants may differ by this part. */
    private static final double AGREED = 0.01;

    static <T> ParameterRange of(SeriesData series, Field<T> field, double radius, double uncertainty) {
        int step = series.recipe().step();
        PowerSeries<T> offsets =
                series.terms().parameter().section(0, step).map(field::valueOf).withConstant(field.zero());
        int leading = IntStream.range(1, offsets.size())
                .filter(j -> !field.isZero(offsets.get(j)))
                .findFirst()
                .orElse(0);
        int order = Math.min(offsets.order(), leading + MOST_TERMS);
        IntFunction<DoubleUnaryOperator> sum = terms -> {
            Pade<T> pade = Pade.of(field, offsets.truncated(terms).section(leading, 1), series.digits());
            return epsilon -> Newton.attempt(() -> Math.pow(epsilon, step * leading)
                            * field.doubleValue(pade.at(field.approximate(Math.pow(epsilon, step)))))
                    .orElse(Double.NaN);
        };
        DoubleUnaryOperator whole = sum.apply(order);
        DoubleUnaryOperator shorter = sum.apply(leading + 3 * (order - leading) / 4);
        // A hair inside, since a pole may lie on the circle itself.
        double edge = radius * (1 - 1e-7);
        double length = 0;
        double gap = 0;
        for (int i = 1; i <= SCAN && leading > 0; i++) {
            double next = whole.applyAsDouble(edge * i / SCAN);
            double nextGap = Math.abs(next - shorter.applyAsDouble(edge * i / SCAN));
            boolean agree = nextGap <= AGREED * Math.abs(next);
            boolean isSteep = i > SCAN / 2 && !(Math.abs(next - length) < 0.2 * Math.abs(length));
            if (!agree || isSteep || (next - length) * series.side() < 0) {
                return new ParameterRange(length, 4 * gap + 1e-3 * Math.abs(length), agree && !isSteep);
            }
            length = next;
            gap = nextGap;
        }
        double blur = leading == 0 ? 0 : Math.abs(length - whole.applyAsDouble(Math.max(0, edge - uncertainty)));
        double span = Math.abs(length);
        return new ParameterRange(length, Math.max(1e-5 * span, Math.min(4 * gap + blur, span / 50)), true);
    }
}
