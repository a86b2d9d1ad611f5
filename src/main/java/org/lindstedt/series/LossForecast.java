package org.lindstedt.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.series.Accuracy.Estimate;
import org.lindstedt.series.Terms.Kind;
import org.lindstedt.series.Terms.Place;

/**
 * Tells from a probe that has run ahead what the main run will lose. Rounding noise in a high harmonic is amplified by that
 * harmonic's resonances, which can lie much nearer than the radius of the series, so the loss may set in late and grow faster
 * than the order. Once it exceeds the probe's digits, the probe's coefficients are that noise, and the true ones are taken
 * from the trend of the main run. A wrong forecast costs only time, as the finished run is measured. All sizes are base-2
 * logarithms.
 */
final class LossForecast {
    /** The bits by which the probe must exceed the trend, to be taken for noise. */
    private static final double CLEAR = 8;

    /** The rate of growth tends to rise with each doubling of the order. To trust all of that rise could hide a loss. */
    private static final double TRUST = 0.5;

    /** By even order, the size of the reference's harmonics. */
    private final NavigableMap<Integer, Double> harmonics = new TreeMap<>();
    /** The same, less the bits by which the least accurate coefficient of that order is worse off. */
    private final NavigableMap<Integer, Double> weakest = new TreeMap<>();

    /** From the coefficients of the main run that are not zero. Odd orders may differ by a factor, and have no p or omega. */
    LossForecast(List<Estimate> visible, int reference) {
        Map<Integer, Double> worst = new HashMap<>();
        visible.forEach(e -> worst.merge(e.place().order(), e.measured().relative(), Math::max));
        for (Estimate e : visible) {
            int j = e.place().order();
            if (j > 0 && j % 2 == 0 && e.place().equals(new Place(Kind.HARMONICS, reference, j))) {
                harmonics.put(j, e.measured().size());
                weakest.put(j, e.measured().error() - worst.getOrDefault(j, 0.0));
            }
        }
    }

    /** The worst relative error of the probe at an order, if its reference's harmonics there, of that size, are noise. */
    OptionalDouble error(int order, double size) {
        boolean hasTrend = !harmonics.isEmpty() && harmonics.firstKey() <= harmonics.lastKey() / 4;
        return hasTrend && size > trend(harmonics, order) + CLEAR
                ? OptionalDouble.of(size - trend(weakest, order))
                : OptionalDouble.empty();
    }

    private static double trend(NavigableMap<Integer, Double> sizes, int order) {
        Mean last = Mean.upTo(sizes, sizes.lastKey());
        Mean half = Mean.upTo(sizes, sizes.lastKey() / 2);
        Mean quarter = Mean.upTo(sizes, sizes.lastKey() / 4);
        double rate = half.rateTo(last);
        double rise = half.equals(quarter) ? 0 : TRUST * Math.max(0, rate - quarter.rateTo(half));
        double doublings = Decimals.log2((order + last.order) / (half.order + last.order));
        return last.size + (rate + rise * doublings) * (order - last.order);
    }

    /** The means over a few orders, since a single coefficient may happen to be small. */
    private record Mean(double order, double size) {
        static Mean upTo(NavigableMap<Integer, Double> sizes, int end) {
            int last = sizes.headMap(end, true).lastKey();
            Map<Integer, Double> few = sizes.subMap(last - last / 8, true, last, true);
            double orders = 0;
            double total = 0;
            for (Map.Entry<Integer, Double> entry : few.entrySet()) {
                orders += entry.getKey();
                total += entry.getValue();
            }
            return new Mean(orders / few.size(), total / few.size());
        }

        double rateTo(Mean later) {
            return (later.size - size) / (later.order - order);
        }
    }
}
