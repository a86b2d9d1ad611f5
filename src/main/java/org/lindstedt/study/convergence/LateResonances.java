package org.lindstedt.study.convergence;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.SeriesData;
import org.lindstedt.study.convergence.Resonances.Zero;

/**
 * The resonances of a block where they do not pile up. One may still lie well within the radius that the orders show, if its
 * harmonic enters late or is weak: that of a fast mode with little damping, say, or of a high power in the model.
 */
record LateResonances(SeriesData series, Resonances resonances, int[] block, List<Spectrum> spectra) {
    /** The harmonics up to this one, or up to the order, are looked at. */
    private static final int HARMONICS = 200;

    /** Zeros of Delta beyond this part of the radius say little of a nonlinear model. */
    private static final double WELL_WITHIN = 0.9;

    /** Those well within a radius, if the cycle has harmonics up to that one and the coefficients do not refute them. */
    List<Zero> within(double radius, int highest) {
        double limit = Math.pow(WELL_WITHIN * radius, series.recipe().step());
        int last = Math.min(highest, Math.max(HARMONICS, series.order() + 1));
        return Team.map(
                        Math.max(0, last - 1),
                        i -> own().anyMatch(spectrum -> spectrum.has(i + 2))
                                ? resonances.nearest(block, i + 2, limit)
                                : Optional.<Zero>empty())
                .stream()
                .flatMap(Optional::stream)
                .filter(zero -> ComplexBranch.size(zero.z()) < limit && !isRefuted(zero))
                .toList();
    }

    private Stream<Spectrum> own() {
        return Arrays.stream(block).mapToObj(spectra::get);
    }

    /** The whole forcing of a harmonic is divided by Delta, so a pole soon shows in that harmonic's own series. */
    private boolean isRefuted(Zero zero) {
        double distance = Math.pow(2, zero.distance(series));
        return own().filter(spectrum -> spectrum.has(zero.harmonic()))
                .allMatch(spectrum -> spectrum.radius(zero.harmonic()).orElse(0) * WELL_WITHIN > distance);
    }

    /** Only an upper bound on its strength is known. */
    Contribution contribution(Zero zero) {
        double distance = zero.distance(series);
        return new Contribution(
                block,
                zero.harmonic(),
                distance,
                0,
                own().map(s -> Band.atMost(s.whole(distance))).toList());
    }
}
