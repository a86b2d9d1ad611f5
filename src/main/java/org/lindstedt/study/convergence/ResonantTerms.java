package org.lindstedt.study.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Vectors;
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

    private final SeriesData series;
    private final Resonances resonances;
    private final int[] block;
    private final List<Spectrum> spectra;
    private final double radius;
    private final Map<Integer, Optional<Zero>> zeros = new ConcurrentHashMap<>();
    private final Map<Integer, Optional<Contribution>> poles = new ConcurrentHashMap<>();

    /** A resonance within the radius: log2 |eps_k|, its doubt, and the strength in each variable of the block. */
    record Contribution(int harmonic, double distance, double doubt, List<Band> strengths) {
        /** What it adds to Z_n of the variable at that place in the block. */
        Band at(int place, int n) {
            return n + 1 < harmonic
                    ? Band.NOTHING
                    : strengths.get(place).plus(-(n + 1) * distance).widened(n * doubt);
        }
    }

    /** Resonances beyond the radius that the orders show cannot catch up with the terms at hand, and are left out. */
    ResonantTerms(SeriesData series, Resonances resonances, int[] block, List<Spectrum> all, double radius) {
        this.series = series;
        this.resonances = resonances;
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
        return zeros.computeIfAbsent(k, key -> has(k) ? resonances.nearest(block, k) : Optional.empty());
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

    /** The poles that may tell up to that order, as far as the first that lie well within 2^distance. */
    List<Contribution> poles(int order, double distance) {
        List<Contribution> found = new ArrayList<>();
        int dense = Math.max(DENSE, series.order() + 1);
        for (int k = 2; k <= order + 1 && found.stream().noneMatch(pole -> pole.distance < distance - 0.25); ) {
            int first = k;
            Team.map(RUN, i -> pole(first + i)).forEach(pole -> pole.ifPresent(found::add));
            k = k + RUN <= dense ? k + RUN : (int) (k * BETWEEN_RUNS);
        }
        return found;
    }

    private Optional<Contribution> pole(int k) {
        return poles.computeIfAbsent(
                k,
                key -> zero(k).flatMap(zero -> {
                    int step = series.recipe().step();
                    double distance = Decimals.log2(ComplexBranch.size(zero.z())) / step;
                    return distance > Decimals.log2(radius)
                            ? Optional.empty()
                            : Optional.of(new Contribution(
                                    k,
                                    distance,
                                    zero.doubt() / step / Math.log(2),
                                    Vectors.list(block.length, place -> strength(place, zero, distance))));
                }));
    }

    /** Where it cannot be extrapolated, it lies between nothing and the size of the first harmonic there. */
    private Band strength(int place, Zero zero, double distance) {
        Spectrum spectrum = spectra.get(place);
        int k = zero.harmonic();
        if (!spectrum.has(k)) {
            return Band.NOTHING;
        }
        double none = Double.NEGATIVE_INFINITY;
        double whole = Doubles.max(
                series.order() + 1,
                j -> Doubles.max(Math.min(j + 1, 4), h -> spectrum.size(j, h + 1)) + (j + 1) * distance);
        Band unknown = new Band(none, none, whole);
        return Extrapolation.of(lowerHarmonics(spectrum, zero), k)
                .map(size -> size.plus(-Decimals.log2(zero.slope())).widened(DOUBT + DOUBT_PER_HARMONIC * k))
                .filter(size -> size.middle() < whole)
                .orElse(unknown);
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
