package org.lindstedt.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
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
    /** By even order, the bits by which the least accurate coefficient is worse off than those harmonics. */
    private final NavigableMap<Integer, Double> handicaps = new TreeMap<>();
    /** The error of the harmonics at the last even order. */
    private double error;

    /** From the coefficients of the main run that are not zero. Odd orders may differ by a factor, and have no p or omega. */
    LossForecast(List<Estimate> visible, int reference) {
        Map<Integer, Double> worst = new HashMap<>();
        visible.forEach(e -> worst.merge(e.place().order(), e.measured().relative(), Math::max));
        for (Estimate e : visible) {
            int j = e.place().order();
            if (j > 0 && j % 2 == 0 && e.place().equals(new Place(Kind.HARMONICS, reference, j))) {
                harmonics.put(j, e.measured().size());
                handicaps.put(j, worst.getOrDefault(j, 0.0) - e.measured().relative());
                error = j == harmonics.lastKey() ? e.measured().error() : error;
            }
        }
    }

    /**
     * The worst relative error of the main run at an order, if the probe is noise there.
     *
     * @param probe the size of the reference's harmonics in the probe, by order
     * @param gap the bits by which the main run's errors, as they are estimated, lie below the probe's
     */
    OptionalDouble error(int order, IntToDoubleFunction probe, double gap) {
        if (harmonics.isEmpty() || harmonics.firstKey() > harmonics.lastKey() / 4) {
            return OptionalDouble.empty();
        }
        double noise = Math.max(probe.applyAsDouble(order), probe.applyAsDouble(order - 1));
        // Noise quickens, so it stays below its chord. For as long as the probe is above that, it is the truth.
        NavigableMap<Integer, Double> sizes = new TreeMap<>(harmonics);
        int known = harmonics.lastKey();
        for (int j = known + 2; j < order; j += 2) {
            double chord = error + gap + (noise - error - gap) * (j - known) / (order - known);
            double size = probe.applyAsDouble(j);
            if (size < chord + CLEAR) {
                break;
            }
            sizes.put(j, size);
        }
        double excess = noise - trend(sizes, order, TRUST);
        double handicap = Math.max(handicaps.lastEntry().getValue(), trend(handicaps, order, 0));
        return excess > CLEAR ? OptionalDouble.of(excess + handicap - gap) : OptionalDouble.empty();
    }

    private static double trend(NavigableMap<Integer, Double> sizes, int order, double trust) {
        Mean last = Mean.upTo(sizes, sizes.lastKey());
        Mean half = Mean.upTo(sizes, sizes.lastKey() / 2);
        Mean quarter = Mean.upTo(sizes, sizes.lastKey() / 4);
        double rate = half.rateTo(last);
        double rise = half.equals(quarter) ? 0 : trust * Math.max(0, rate - quarter.rateTo(half));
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
