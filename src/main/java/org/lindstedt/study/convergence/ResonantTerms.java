package org.lindstedt.study.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.SeriesData;
import org.lindstedt.study.convergence.Resonances.Zero;

/**
 * What the resonances of one block of Delta add to the coefficients. Harmonic k has a pole at its resonance eps_k, which
 * adds about S_k / eps_k^(n+1) to Z_n once n + 1 has reached k. The <i>strength</i> S_k is the size that the harmonic
 * would have at eps_k with no pole, over the slope of det Delta there. That size is extrapolated from the lower harmonics,
 * whose series converge at eps_k. All sizes are base-2 logarithms.
 */
final class ResonantTerms {
    /** Every harmonic up to this one, or up to the order, is looked at. Of the later ones a few runs are. */
    private static final int DENSE = 200;

    private static final int RUN = 10;
    private static final double BETWEEN_RUNS = 1.25;

    /** The harmonics that a size is extrapolated from lie below this part of k, where the pole does not yet tell. */
    private static final double CLEAR = 0.8;

    /** The doubt of any strength, and what it gains with each harmonic, for the couplings that Delta leaves out. */
    private static final double DOUBT = 3;

    private static final double DOUBT_PER_HARMONIC = 0.025;

    /** Those couplings weaken a pole more often than not. This centres the errors on the models that were tried. */
    private static final double WEAKER = 1;

    /** A pole rules a series whose root test gives its distance to these bits. */
    private static final double RULES = 0.02;

    /** The part of the shift of a resonance that is in doubt, and the doubt of one whose shift cannot be found. */
    private static final double SHIFT = 0.05;

    private static final double LOST = 0.1;

    private final SeriesData series;
    private final List<CycleAverage> averages;
    private final Resonances resonances;
    private final int[] block;
    private final List<Spectrum> spectra;
    private final double radius;
    private final Map<Integer, Optional<Zero>> zeros = new ConcurrentHashMap<>();
    private final Map<Integer, Optional<Contribution>> poles = new ConcurrentHashMap<>();

    /** Resonances beyond the radius that the orders show cannot catch up with the terms at hand, and are left out. */
    ResonantTerms(
            SeriesData series,
            Resonances resonances,
            List<CycleAverage> averages,
            int[] block,
            List<Spectrum> all,
            double radius) {
        this.series = series;
        this.resonances = resonances;
        this.averages = averages;
        this.block = block;
        this.spectra = Arrays.stream(block).mapToObj(all::get).toList();
        this.radius = radius;
    }

    int[] block() {
        return block;
    }

    private boolean has(int k) {
        return spectra.stream().anyMatch(spectrum -> spectrum.has(k));
    }

    /** The nearest resonance of a harmonic that the cycle has. */
    Optional<Zero> zero(int k) {
        return zeros.computeIfAbsent(
                k, key -> has(k) ? resonances.nearest(block, k, Double.POSITIVE_INFINITY) : Optional.empty());
    }

    /** Whether the resonances come ever nearer to 0: by a fifth or more, twice, as the harmonic is multiplied by 8. */
    boolean pileUp() {
        double before = Double.NaN;
        int falls = 0;
        for (int k = 1 << 6; k <= 1 << 24 && falls < 2; k *= 8) {
            double distance = IntStream.range(k, k + series.order())
                    .filter(this::has)
                    .boxed()
                    .findFirst()
                    .flatMap(this::zero)
                    .map(zero -> ComplexBranch.size(zero.z()))
                    .orElse(Double.NaN);
            falls = distance < 0.8 * before ? falls + 1 : 0;
            before = distance;
        }
        return falls == 2;
    }

    /** The poles that may tell up to that order. */
    List<Contribution> poles(int order) {
        List<Contribution> found = new ArrayList<>();
        int dense = Math.max(DENSE, series.order() + 1);
        for (int k = 2; k <= order + 1; k = k + RUN <= dense ? k + RUN : (int) (k * BETWEEN_RUNS)) {
            int first = k;
            Team.map(RUN, i -> pole(first + i)).forEach(pole -> pole.ifPresent(found::add));
        }
        return found;
    }

    private Optional<Contribution> pole(int k) {
        return poles.computeIfAbsent(
                k,
                key -> zero(k).map(this::onCycle).flatMap(zero -> {
                    int step = series.recipe().step();
                    double distance = zero.distance(series);
                    return distance > Decimals.log2(radius)
                            ? Optional.empty()
                            : Optional.of(new Contribution(
                                    block,
                                    k,
                                    distance,
                                    zero.doubt() / step / Math.log(2),
                                    Vectors.list(block.length, place -> strength(place, zero, distance))));
                }));
    }

    /** The singularity that a resonance stands for. A part of its shift is in doubt, as that holds only for a large k. */
    private Zero onCycle(Zero zero) {
        List<Complex<Double>> places = averages.stream()
                .flatMap(average -> resonances.shifted(block, zero, average).stream())
                .toList();
        if (places.size() < averages.size()) {
            return new Zero(zero.harmonic(), zero.z(), LOST, zero.slope());
        }
        double distance = ComplexBranch.size(places.get(0));
        double doubt = Doubles.max(places, place -> Math.abs(ComplexBranch.size(place) / distance - 1)) / 2
                + SHIFT * Math.abs(ComplexBranch.size(zero.z()) / distance - 1);
        return new Zero(zero.harmonic(), places.get(0), zero.doubt() / 10 + doubt, zero.slope());
    }

    /**
     * It is read from the harmonic's own series if the pole already rules that, and otherwise extrapolated. Failing both, it
     * lies below what that series leaves room for, and below the size of the first harmonics.
     */
    private Band strength(int place, Zero zero, double distance) {
        Spectrum spectrum = spectra.get(place);
        int k = zero.harmonic();
        if (!spectrum.has(k)) {
            return Band.NOTHING;
        }
        OptionalDouble own = 3 * k <= series.order() ? spectrum.radius(k) : OptionalDouble.empty();
        if (own.isPresent() && Math.abs(Decimals.log2(own.getAsDouble()) - distance) < RULES) {
            return Band.of(spectrum.last(k, distance), DOUBT);
        }
        double whole = spectrum.whole(distance);
        return Extrapolation.of(lowerHarmonics(spectrum, zero), k)
                .map(size -> size.plus(-Decimals.log2(zero.slope()) - WEAKER).widened(DOUBT + DOUBT_PER_HARMONIC * k))
                .filter(size -> size.middle() < whole)
                .orElse(Band.atMost(own.isPresent() ? Math.min(whole, spectrum.last(k, distance) + DOUBT) : whole));
    }

    private static NavigableMap<Integer, Double> lowerHarmonics(Spectrum spectrum, Zero zero) {
        NavigableMap<Integer, Double> sizes = new TreeMap<>();
        for (int j = 2; j <= Math.min(spectrum.top(), CLEAR * zero.harmonic()); j++) {
            int harmonic = j;
            spectrum.at(j, zero.z()).ifPresent(size -> sizes.put(harmonic, size));
        }
        return sizes;
    }
}
