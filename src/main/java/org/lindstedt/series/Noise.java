package org.lindstedt.series;

import java.util.ArrayList;
import java.util.List;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Bifurcation;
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

    private final Bifurcation<T> onset;
    private final Field<T> field;
    private final double bits;
    private final Terms<T> fine;
    private final int reference;
    private final double depth;
    private final List<List<Estimate>> orders = new ArrayList<>();

    /**
     * One group of coefficients in the fine run.
     *
     * @param error its error, with the margin
     * @param confirmed whether the coarse run has the same leading digits, which noise never has
     * @param blind whether the coarse run has nothing of its size, and so says nothing of its error
     */
    record Estimate(Place place, double size, double error, boolean confirmed, boolean blind) {}

    /** @param depth the most digits that may cancel unseen in one number */
    Noise(Bifurcation<T> onset, Terms<T> fine, int reference, int depth) {
        this.onset = onset;
        this.field = onset.field();
        this.bits = field.digits() * Decimals.LOG2_10;
        this.fine = fine;
        this.reference = reference;
        this.depth = depth * Decimals.LOG2_10;
    }

    /** Measures the orders that the coarse run has and that are not measured yet. */
    void measure(Recursion<T> run) {
        Terms<T> coarse = run.terms();
        double gap = bits - run.onset().field().digits() * Decimals.LOG2_10;
        int from = orders.size();
        orders.addAll(Team.map(
                Math.max(0, Math.min(coarse.order(), fine.order()) + 1 - from), i -> measure(from + i, coarse, gap)));
    }

    List<Estimate> estimates() {
        return orders.stream().flatMap(List::stream).toList();
    }

    private List<Estimate> measure(int j, Terms<T> coarse, double gap) {
        double level = estimate(new Place(Kind.HARMONICS, reference, j), coarse, gap, NONE).error
                - MARGIN
                - size(fine.group(new Place(Kind.HARMONICS, reference, 0)));
        return fine.places(j).stream()
                .map(place -> estimate(place, coarse, gap, level + unit(place)))
                .toList();
    }

    /**
     * A single number's error may be small by luck, so it is taken to be at least the relative error of its order's
     * harmonics, which are many, in this unit.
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
        boolean confirmed = size > NONE && difference <= size - 10;
        double measured = Math.max(difference - gap, size - bits);
        double error = Math.max(measured, confirmed ? Math.min(floor, measured + depth) : floor);
        return new Estimate(place, size, error + MARGIN, confirmed, size(b) < size - 16);
    }
}
