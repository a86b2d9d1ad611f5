package org.lindstedt.series;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Onset;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.Terms.Kind;
import org.lindstedt.series.Terms.Place;

/**
 * The rounding error of a run, measured by a coarser run. Rounding errors propagate linearly, even once they swamp the
 * coarse run's coefficients, so the error of the fine run is their difference scaled by the ratio of the precisions.
 * All sizes here are base-2 logarithms.
 */
final class Noise<T> {
    /** The measure is one draw of a random error, so five digits are added to it. */
    private static final double MARGIN = 5 * Decimals.LOG2_10;

    private static final double NONE = Double.NEGATIVE_INFINITY;

    private final Onset<T> onset;
    private final Field<T> field;
    private final double bits;
    private final Terms<T> fine;
    private final int reference;
    private final List<List<Estimate>> orders = new ArrayList<>();

    /** @param blind whether the coarse run lost the group altogether, and so says nothing of its error */
    private record Estimate(Place place, double size, double error, boolean vanishes, boolean blind) {}

    Noise(Onset<T> onset, Terms<T> fine, int reference) {
        this.onset = onset;
        this.field = onset.field();
        this.bits = field.digits() * Decimals.LOG2_10;
        this.fine = fine;
        this.reference = reference;
    }

    /** Measures the orders that the coarse run has and that are not measured yet. */
    Noise<T> measure(Terms<T> coarse, int coarseDigits) {
        double gap = bits - coarseDigits * Decimals.LOG2_10;
        int from = orders.size();
        orders.addAll(Team.map(
                Math.max(0, Math.min(coarse.order(), fine.order()) + 1 - from), i -> measure(from + i, coarse, gap)));
        return this;
    }

    private List<Estimate> measure(int j, Terms<T> coarse, double gap) {
        double level = estimate(new Place(Kind.HARMONICS, reference, j), coarse, gap, NONE).error
                - size(fine.group(new Place(Kind.HARMONICS, reference, 0)));
        List<Estimate> estimates = new ArrayList<>();
        for (Place place : fine.places(j)) {
            // The Lyapunov coefficient is a multiple of p_2, which comes first.
            estimates.add(
                    place.kind() == Kind.LYAPUNOV && estimates.get(0).vanishes
                            ? new Estimate(place, NONE, NONE, true, false)
                            : estimate(place, coarse, gap, level + unit(place)));
        }
        return estimates;
    }

    /**
     * The natural size of a quantity. A single number's error may be small by luck, so it is taken to be at least the
     * relative error of its order's harmonics, which are many, in this unit.
     */
    private double unit(Place place) {
        return switch (place.kind()) {
            case PARAMETER -> Decimals.log2(onset.crossing().scale());
            case OMEGA, PERIOD -> size(fine.group(new Place(place.kind(), 0, 0)));
            case EQUILIBRIUM -> onset.linear().scales().state(place.variable());
            case LYAPUNOV, HARMONICS -> NONE;
        };
    }

    private double size(List<T> group) {
        return Vectors.log2Max(field, group.toArray(field::newArray));
    }

    private Estimate estimate(Place place, Terms<T> coarse, double gap, double floor) {
        List<T> a = fine.group(place);
        List<T> b = coarse.group(place);
        double size = size(a);
        double difference =
                Vectors.log2Max(field, Vectors.of(field, a.size(), i -> field.subtract(a.get(i), b.get(i))));
        double error = Math.max(Math.max(difference - gap, size - bits), floor);
        // A tiny value is real if both runs find it. At order 0 that proves nothing, since one run starts from the
        // other.
        boolean confirmed = place.order() > 0 && difference <= size - 10;
        boolean vanishes = size == NONE || (!confirmed && size <= error + MARGIN);
        return new Estimate(place, size, error, vanishes, !vanishes && size(b) < size - 16);
    }

    private Stream<Estimate> estimates(int from, int to) {
        return orders.subList(from, Math.min(to + 1, orders.size())).stream()
                .flatMap(List::stream)
                .filter(estimate -> !estimate.vanishes);
    }

    boolean isBlind() {
        return estimates(0, fine.order()).anyMatch(Estimate::blind);
    }

    /** The most digits that a coefficient up to that order has lost, with the margin. */
    double lost(int order) {
        return (estimates(0, order).mapToDouble(e -> e.error - e.size).max().orElse(-bits) + bits + MARGIN)
                / Decimals.LOG2_10;
    }

    /** The digits that the harmonics lose per order, beyond the few that any sums of this length lose. */
    double lossPerOrder() {
        IntToDoubleFunction lost = last -> estimates(0, last)
                .filter(e -> e.place.kind() == Kind.HARMONICS)
                .mapToDouble(e -> e.error - e.size)
                .max()
                .orElse(-bits);
        return Math.max(0, (lost.applyAsDouble(fine.order()) - lost.applyAsDouble(2)) / Decimals.LOG2_10 - 2.5)
                / fine.order();
    }

    /** Each group with that many digits of its largest number, or as zeros if it vanishes. */
    Terms<BigDecimal> rounded(int digits) {
        return fine.convert((place, group) -> orders.get(place.order()).stream()
                        .anyMatch(e ->
                                e.place.kind() == place.kind() && e.place.variable() == place.variable() && e.vanishes)
                ? Collections.nCopies(group.size(), BigDecimal.ZERO)
                : rounded(field, group, digits));
    }

    static <T> List<BigDecimal> rounded(Field<T> field, List<T> group, int digits) {
        double size = Vectors.log2Max(field, group.toArray(field::newArray));
        int places = size == NONE ? 0 : Decimals.places(size, digits);
        return Arrays.asList(Vectors.of(Fields.bigDecimal(1), group.size(), i -> field.round(group.get(i), places)));
    }
}
