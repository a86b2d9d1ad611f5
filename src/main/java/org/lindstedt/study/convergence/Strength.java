package org.lindstedt.study.convergence;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Newton;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.series.SeriesData;
import org.lindstedt.study.convergence.Resonances.Zero;

/**
 * The strength S_k of the pole that harmonic k of one variable has at eps_k: the size that the harmonic would have there with
 * no pole, over the slope of det Delta. All sizes and doubts are base-2 logarithms.
 *
 * @param divisors det Delta at eps_k, by harmonic
 * @param nonlinearity how much a delayed entry of Delta varies over the cycle there
 */
record Strength(SeriesData series, Spectrum spectrum, Zero zero, IntToDoubleFunction divisors, double nonlinearity) {
    /** The harmonics that a size is extrapolated from lie below this part of k, where the pole does not yet tell. */
    private static final double CLEAR = 0.8;

    /** The doubt of any strength, and what it gains with each harmonic, for the couplings that Delta leaves out. */
    private static final double DOUBT = 3;

    private static final double DOUBT_PER_HARMONIC = 0.025;

    /** What it gains with each harmonic that it should have been extrapolated from, but whose series does not converge there. */
    private static final double DOUBT_PER_UNSEEN = 0.2;

    /** Those couplings weaken a pole more often than not. This centres the errors on the models that were tried. */
    private static final double WEAKER = 1;

    /** Products of delayed terms grow toward the resonance, and can make a pole this much stronger. */
    private static final double NONLINEAR = 16;

    /** A pole rules a series whose root test gives its distance to these bits. */
    private static final double RULES = 0.02;

    /**
     * It is read from the harmonic's own series if the pole already rules that, and otherwise extrapolated. Failing both, it
     * lies below what that series leaves room for, and below the size of the first harmonics.
     */
    Band band() {
        double distance = zero.distance(series);
        int k = zero.harmonic();
        if (!spectrum.has(k)) {
            return Band.NOTHING;
        }
        OptionalDouble own = 3 * k <= series.order() ? spectrum.radius(k) : OptionalDouble.empty();
        if (own.isPresent() && Math.abs(Decimals.log2(own.getAsDouble()) - distance) < RULES) {
            return Band.of(spectrum.last(k, distance), DOUBT);
        }
        double whole = spectrum.whole(distance);
        return extrapolated()
                .filter(size -> size.middle() < whole)
                .orElse(Band.atMost(own.isPresent() ? Math.min(whole, spectrum.last(k, distance) + DOUBT) : whole));
    }

    private Optional<Band> extrapolated() {
        int k = zero.harmonic();
        NavigableMap<Integer, Double> sizes = new TreeMap<>();
        IntStream.rangeClosed(2, Math.min(spectrum.top(), (int) (CLEAR * k)))
                .forEach(j -> spectrum.at(j, zero.z()).ifPresent(size -> sizes.put(j, size)));
        return Extrapolation.of(sizes, k)
                .filter(size -> 4 * sizes.lastKey() >= Math.min(k, spectrum.top()))
                .map(size -> {
                    double unseen = Math.max(0, CLEAR * k - sizes.lastKey() - 2);
                    Band band = size.plus(-Decimals.log2(zero.slope()) - WEAKER)
                            .widened(DOUBT + DOUBT_PER_HARMONIC * k + DOUBT_PER_UNSEEN * unseen);
                    return new Band(
                            band.low() + Math.min(0, Decimals.log2(4 * response(sizes))),
                            band.middle(),
                            band.high() + NONLINEAR * nonlinearity);
                });
    }

    /**
     * The ripple in the sizes of the lower harmonics over that in their divisors. It is about 1 if they feel them. Where a
     * singularity of the model's functions sets their sizes it is far less, and the pole is weaker by as much or more.
     */
    private double response(NavigableMap<Integer, Double> sizes) {
        List<Integer> all = List.copyOf(sizes.keySet());
        List<Integer> upper = all.subList(Math.max(0, Math.min(all.size() / 2, all.size() - 8)), all.size());
        return Newton.attempt(() ->
                        ripple(Doubles.of(upper, sizes::get)) / ripple(Doubles.of(upper, divisors::applyAsDouble)))
                .filter(Double::isFinite)
                .orElse(1.0);
    }

    /** The length of the third differences. */
    private static double ripple(double[] v) {
        return Math.sqrt(Doubles.sum(v.length - 3, i -> Math.pow(v[i + 3] - 3 * v[i + 2] + 3 * v[i + 1] - v[i], 2)));
    }
}
