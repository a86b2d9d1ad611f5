package org.lindstedt.study.convergence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An estimate of a singularity of a real series, on or above the real axis.
 *
 * @param doubt the relative uncertainty of its position
 */
record Pole(double re, double im, double doubt, double exponent, double exponentDoubt) {
    /** Estimates of one singularity lie within this relative distance. */
    static final double SAME = 0.03;

    /** One for each singularity, the least doubtful, and nearest first. */
    static List<Pole> distinct(Stream<Pole> estimates) {
        List<Pole> found = new ArrayList<>();
        estimates
                .sorted(Comparator.comparingDouble(Pole::doubt))
                .filter(pole -> found.stream()
                        .noneMatch(known -> known.distance(pole) < Math.min(2 * SAME, 1e-9 + 10 * pole.doubt)))
                .forEachOrdered(found::add);
        found.sort(Comparator.comparingDouble(Pole::modulus));
        return found;
    }

    double modulus() {
        return StrictMath.hypot(re, im);
    }

    double distance(Pole other) {
        return StrictMath.hypot(re - other.re, im - other.im) / modulus();
    }

    /** The values of eps on or above the real axis for which eps^stride is this point or its conjugate. */
    List<Pole> roots(int stride) {
        double radius = StrictMath.pow(modulus(), 1.0 / stride);
        double turn = StrictMath.atan2(im, re) / (2 * Math.PI);
        return IntStream.rangeClosed(0, stride)
                .mapToDouble(i -> (i % 2 == 0 ? i / 2.0 + turn : (i + 1) / 2.0 - turn) / stride)
                .filter(part -> part <= 0.5)
                .distinct()
                .mapToObj(part -> new Pole(
                        radius * StrictMath.cos(2 * Math.PI * part),
                        part == 0.5 ? 0 : radius * StrictMath.sin(2 * Math.PI * part),
                        doubt / stride,
                        exponent,
                        exponentDoubt))
                .toList();
    }
}
