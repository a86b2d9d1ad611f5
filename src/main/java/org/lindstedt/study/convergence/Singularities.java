package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Pade;
import org.lindstedt.algebra.PolynomialRoots;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;

/**
 * The singularities that the coefficients of one quantity show.
 *
 * @param located those that could be located, in the plane of eps and on or above its real axis, nearest first
 * @param estimates the nearest by each method that applies
 */
record Singularities(Quantity quantity, List<Pole> located, Map<String, Pole> estimates) {
    /** The last terms, from which a Padé approximant confirms a singularity. */
    private static final int PADE_TERMS = 81;

    static <T> Singularities of(Quantity quantity, Field<T> field, int digits) {
        // A symmetry may leave only every second or fourth term, and then the series is one in z = eps^stride.
        PowerSeries<BigDecimal> all = quantity.numbers();
        int[] present = IntStream.range(1, all.size())
                .filter(j -> all.get(j).signum() != 0)
                .toArray();
        if (present.length < 2 || 3 * (present[present.length - 1] + 1) < 2 * all.size()) {
            return new Singularities(quantity, List.of(), Map.of());
        }
        int stride = Vectors.gcd(Arrays.stream(present).map(j -> j - present[0]));
        PowerSeries<T> c = all.section(present[0] % stride, stride).map(field::valueOf);
        List<Pole> poles =
                onFirstSheet(new DifferentialApproximants<>(field, c, digits).singularities(), field, c, digits);
        RatioTests<T> ratios = new RatioTests<>(field, c);
        Map<String, Pole> estimates = new LinkedHashMap<>();
        poles.stream().findFirst().ifPresent(pole -> estimates.put("differential approximants", pole));
        ratios.dombSykes().ifPresent(pole -> estimates.put("Domb-Sykes", pole));
        ratios.mercerRoberts().ifPresent(pole -> estimates.put("Mercer-Roberts", pole));
        List<Pole> located = (poles.isEmpty() ? estimates.values().stream().limit(1) : poles.stream())
                .flatMap(pole -> pole.roots(stride).stream())
                .toList();
        estimates.replaceAll((method, pole) -> pole.roots(stride).get(0));
        return new Singularities(quantity, located, estimates);
    }

    /**
     * A differential equation has the singularities of every branch of its solution, and the series feels only those of its
     * own. A Padé approximant has one branch, and poles that crowd toward its singularities, to about the inverse square of
     * their number.
     */
    private static <T> List<Pole> onFirstSheet(List<Pole> candidates, Field<T> field, PowerSeries<T> c, int digits) {
        if (candidates.isEmpty()) {
            return candidates;
        }
        PowerSeries<T> denominator = Pade.of(field, c.section(Math.max(0, c.size() - PADE_TERMS), 1), digits)
                .denominator();
        int degree = denominator.order();
        while (degree > 0 && field.isZero(denominator.get(degree))) {
            degree--;
        }
        List<Pole> poles = PolynomialRoots.of(field, denominator.truncated(degree), -50).stream()
                .map(z -> new Pole(field.doubleValue(z.re()), Math.abs(field.doubleValue(z.im())), 0, -1, 0))
                .toList();
        double gap = Math.min(2 * Pole.SAME, 8.0 / degree / degree);
        return candidates.stream()
                .filter(candidate ->
                        poles.stream().anyMatch(pole -> candidate.distance(pole) < gap + candidate.doubt()))
                .toList();
    }

    /** The name of the series that was fitted. */
    String name() {
        return quantity.name() + (quantity.isVariable() ? "(0)" : "");
    }

    double nearest() {
        return located.isEmpty() ? Double.POSITIVE_INFINITY : located.get(0).modulus();
    }
}
