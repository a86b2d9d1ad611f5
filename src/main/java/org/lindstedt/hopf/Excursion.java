package org.lindstedt.hopf;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/** How far each coordinate has moved along a curve. Rates measured against this depend on no unit and on no origin. */
final class Excursion {
    /** Towards a fold, a variable's rate by the parameter outgrows its mean rate without bound. */
    private static final double STEEP = 16;

    /** A step crawls if it is less than this part of the parameter's excursion. */
    private static final double CRAWL = 1.0 / 64;

    /** The total variation of each coordinate. */
    private final double[] travelled;
    /** Whether a coordinate has moved by more than its rounding errors. */
    private final boolean[] moves;

    private double[] place;

    Excursion(CurvePoint start) {
        this.place = start.place;
        this.travelled = new double[place.length];
        this.moves = new boolean[place.length];
    }

    void add(CurvePoint point) {
        for (int i = 0; i < place.length; i++) {
            double move = Math.abs(point.place[i] - place[i]);
            travelled[i] += move;
            moves[i] |= move > 1e-12 * point.size(i);
        }
        place = point.place;
    }

    /** Whether a variable moves much faster than the parameter, for their excursions. */
    boolean isSteep(CurvePoint point) {
        int last = place.length - 1;
        double rate = Math.abs(point.parameterSlope()) / travelled[last];
        return IntStream.range(0, last)
                .anyMatch(i -> moves[i] && Math.abs(point.tangent[i]) / travelled[i] > STEEP * rate);
    }

    /**
     * The variable that moves fastest for its excursion, if it would serve better than the parameter: near a fold, and
     * wherever steps of that length crawl, as they do where the Jacobian is nearly singular for the width of its bounds.
     */
    OptionalInt betterCoordinate(CurvePoint point, double step) {
        int last = place.length - 1;
        double rate = Math.abs(point.parameterSlope()) / travelled[last];
        double progress = Math.abs(step) * rate;
        double fastest = (progress < CRAWL ? 0.25 : STEEP) * rate;
        OptionalInt best = OptionalInt.empty();
        for (int i = 0; i < last && progress < 1 / STEEP; i++) {
            double speed = Math.abs(point.tangent[i]) / travelled[i];
            if (moves[i] && speed > fastest) {
                fastest = speed;
                best = OptionalInt.of(i);
            }
        }
        return best;
    }
}
