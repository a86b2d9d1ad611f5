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
import java.util.stream.Stream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Newton;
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

    private static final int FEW = 3;
    private static final int RUN = 10;
    private static final double BETWEEN_RUNS = 1.25;

    /** The harmonics that a size is extrapolated from lie below this part of k, where the pole does not yet tell. */
    private static final double CLEAR = 0.8;

    /** The doubt of any strength, and what it gains with each harmonic, for the couplings that Delta leaves out. */
    private static final double DOUBT = 3;

    private static final double DOUBT_PER_HARMONIC = 0.025;

    /** What it gains with each harmonic that it should have been extrapolated from, but whose series does not converge there. */
    private static final double DOUBT_PER_UNSEEN = 0.2;

    /** Those couplings weaken a pole more often than not. This centres the errors on the models that were tried. */
    private static final double WEAKER = 1;

    /** A pole rules a series whose root test gives its distance to these bits. */
    private static final double RULES = 0.02;

    /** The part of the shift of a resonance that is in doubt, and the doubt of one whose shift cannot be found. */
    private static final double SHIFT = 0.05;

    private static final double LOST = 0.1;

    private final SeriesData series;
    private final Resonances onCycle;
    private final Resonances resonances;
    private final int[] block;
    private final List<Spectrum> spectra;
    private final double radius;
    private final Map<Integer, Optional<Zero>> zeros = new ConcurrentHashMap<>();
    private final Map<Integer, List<Contribution>> poles = new ConcurrentHashMap<>();

    /** Resonances beyond the radius that the orders show cannot catch up with the terms at hand, and are left out. */
    ResonantTerms(
            SeriesData series,
            Resonances resonances,
            Resonances onCycle,
            int[] block,
            List<Spectrum> all,
            double radius) {
        this.series = series;
        this.resonances = resonances;
        this.onCycle = onCycle;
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
            Team.map(RUN, i -> polesOf(first + i)).forEach(found::addAll);
        }
        return found;
    }

    private List<Contribution> polesOf(int k) {
        return poles.computeIfAbsent(k, key -> {
            List<Contribution> all = singularities(k).stream()
                    .filter(zero -> zero.distance(series) < Decimals.log2(radius))
                    .map(this::contribution)
                    .toList();
            // Beyond the nearest, a pole of unknown strength would only blur what that one tells.
            return Stream.concat(
                            all.stream().limit(1),
                            all.stream()
                                    .skip(1)
                                    .filter(pole -> pole.strengths().stream().allMatch(Band::isNarrow)))
                    .toList();
        });
    }

    private Contribution contribution(Zero zero) {
        double distance = zero.distance(series);
        return new Contribution(
                block,
                zero.harmonic(),
                distance,
                zero.doubt() / series.recipe().step() / Math.log(2),
                Vectors.list(block.length, place -> strength(place, zero, distance)));
    }

    /**
     * The nearest few that the resonances of a harmonic stand for, as the nearest need not be the strongest. A part of their
     * shift is in doubt, since that holds only for a large k.
     */
    private List<Zero> singularities(int k) {
        double limit = Math.pow(1.3 * radius, series.recipe().step());
        return zero(k).map(plain -> {
                    List<Zero> shifted = onCycle.near(block, k, limit, 1);
                    if (shifted.isEmpty()) {
                        return List.of(plain.withDoubt(LOST));
                    }
                    double shift = Math.abs(ComplexBranch.size(plain.z())
                                    / ComplexBranch.size(shifted.get(0).z())
                            - 1);
                    return shifted.stream()
                            .limit(FEW)
                            .map(zero -> zero.withDoubt(zero.doubt() / 20 + SHIFT * shift))
                            .toList();
                })
                .orElse(List.of());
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
        return extrapolated(spectrum, zero)
                .filter(size -> size.middle() < whole)
                .orElse(Band.atMost(own.isPresent() ? Math.min(whole, spectrum.last(k, distance) + DOUBT) : whole));
    }

    private Optional<Band> extrapolated(Spectrum spectrum, Zero zero) {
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
                            band.low() + Math.min(0, Decimals.log2(4 * response(sizes, zero))),
                            band.middle(),
                            band.high());
                });
    }

    /**
     * The ripple in the sizes of the lower harmonics over that in their divisors. It is about 1 if they feel them. Where a
     * singularity of the model's functions sets their sizes it is far less, and the pole is weaker by as much or more.
     */
    private double response(NavigableMap<Integer, Double> sizes, Zero zero) {
        List<Integer> all = List.copyOf(sizes.keySet());
        List<Integer> upper = all.subList(Math.max(0, Math.min(all.size() / 2, all.size() - 8)), all.size());
        return Newton.attempt(() -> ripple(Doubles.of(upper, sizes::get))
                        / ripple(Doubles.of(upper, j -> onCycle.divisor(block, j, zero))))
                .filter(Double::isFinite)
                .orElse(1.0);
    }

    /** The length of the third differences. */
    private static double ripple(double[] v) {
        return Math.sqrt(Doubles.sum(v.length - 3, i -> Math.pow(v[i + 3] - 3 * v[i + 2] + 3 * v[i + 1] - v[i], 2)));
    }
}
