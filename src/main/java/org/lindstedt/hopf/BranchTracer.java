package org.lindstedt.hopf;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Brackets;
import org.lindstedt.field.Fields;
import org.lindstedt.field.interval.Interval;

/** Follows a curve of equilibria in one direction, round its folds, as a chain of enclosed arcs. */
final class BranchTracer {
    /** So many ever smaller steps that hardly move the parameter show that the curve closes in on a singular point. */
    private static final int STALLS = 3;

    private static final int HALVINGS = 30;

    private final ParameterScale scale;
    /** The largest size that each variable has had. */
    private final double[] sizes;

    private final CurvePoint start;
    private final Excursion excursion;

    private CurvePoint head;
    /** The arc that ends at the head, if it is enclosed and had to be shortened. */
    private @Nullable EquilibriumArc last;
    /** Half the length of the next arc, with the sign of the direction in the head's coordinate. */
    private double step;

    private double heading;
    private double leastMove = Double.POSITIVE_INFINITY;
    private int stalls;
    private int steps;
    private boolean reachedZeroLag;
    private boolean endsInAnother;

    BranchTracer(CurvePoint start, ParameterScale scale, int direction) {
        this.scale = scale;
        this.sizes = new double[start.place.length - 1];
        this.excursion = new Excursion(start);
        this.start = start;
        this.head = start;
        this.heading = direction;
        this.step = direction * 0.25 * scale.sizeAt(start.parameter());
        chooseCoordinate();
    }

    CurvePoint head() {
        return head;
    }

    int steps() {
        return steps;
    }

    /** 1 if the parameter rises here, and -1 if it falls. */
    double heading() {
        return heading;
    }

    /** Whether the curve has grown steep, as it does before a fold. */
    boolean isTurning() {
        return excursion.isSteep(head);
    }

    /** Whether the curve ended by going off to infinity, from where it does not fold back. */
    boolean ranAway() {
        return head.isNearOverflow()
                || (stalls >= STALLS
                        && IntStream.range(0, sizes.length)
                                .anyMatch(i -> Math.abs(head.place[i]) > 1e4 * start.size(i)));
    }

    /** Whether the curve ended because a delay would turn negative. */
    boolean reachedZeroLag() {
        return reachedZeroLag;
    }

    /** Whether the curve ended in another, which it was not to join. */
    boolean endsInAnother() {
        return endsInAnother;
    }

    /** The next arc, unless the curve ends or is singular here. */
    Optional<EquilibriumArc> advance() {
        steps++;
        double longest = 0.5 * Math.max(Math.abs(head.parameter()), scale.unit()) / Math.abs(head.parameterSlope());
        step = Math.copySign(Math.min(Math.abs(step), longest), step);
        Optional<EquilibriumArc> bridge = bridge();
        if (bridge.isPresent()) {
            return bridge;
        }
        double trial = step;
        for (int halvings = 0; stalls < STALLS && halvings < HALVINGS && !reachedZeroLag; halvings++, trial /= 2) {
            Optional<EquilibriumArc> arc = enclose(head, trial);
            Optional<CurvePoint> end = arc.isPresent() ? end(arc.get(), trial) : Optional.empty();
            if (end.isPresent()) {
                double moved = Math.abs(end.get().parameter() - head.parameter());
                boolean isTiny = moved < scale.resolution(head.parameter());
                stalls = isTiny ? stalls + (moved < 0.99 * leastMove ? 1 : 0) : 0;
                leastMove = isTiny ? Math.min(moved, leastMove) : Double.POSITIVE_INFINITY;
                head = end.get();
                last = halvings > 0 ? arc.get() : null;
                step = halvings == 0 ? 2 * trial : trial;
                chooseCoordinate();
                // Beside a branch point the slope of the parameter is lost in rounding, and must not turn the curve
                // round.
                heading = isTiny ? heading : Math.signum(step * head.parameterSlope());
                return arc;
            }
        }
        return Optional.empty();
    }

    /** An estimated arc across a 0/0 that is ahead, or away from one that is behind. */
    private Optional<EquilibriumArc> bridge() {
        OptionalDouble offset =
                last == null || reachedZeroLag ? OptionalDouble.empty() : RemovableSingularity.near(head, last, step);
        last = null;
        if (offset.isEmpty()) {
            return Optional.empty();
        }
        // The centre must not be the singularity itself.
        double half = Math.copySign(1.2 * offset.getAsDouble(), step);
        Optional<EquilibriumArc> arc = head.moved(half)
                .flatMap(centre -> ArcEstimate.around(centre, Math.abs(half)))
                .filter(estimate -> estimate.tube().holds(head));
        Optional<CurvePoint> end = arc.flatMap(estimate -> end(estimate, half));
        if (end.isEmpty()) {
            return Optional.empty();
        }
        head = end.get();
        step = half;
        stalls = 0;
        chooseCoordinate();
        heading = Math.signum(step * head.parameterSlope());
        return arc;
    }

    /** The far end of an arc, or the place before it at which a delay reaches zero. */
    private Optional<CurvePoint> end(EquilibriumArc arc, double half) {
        Optional<CurvePoint> end = arc.at(half);
        if (end.isEmpty() || end.get().leastLag() >= 0) {
            return end;
        }
        reachedZeroLag = true;
        UnaryOperator<Double> lag = s -> arc.at(s).map(CurvePoint::leastLag).orElse(0.0);
        return lag.apply(-half) > 0
                ? arc.at(Brackets.root(Fields.doubles(), lag, -half, half, -45))
                : Optional.of(head);
    }

    /** The arc that starts at a point and has twice that length. */
    private static Optional<EquilibriumArc> enclose(CurvePoint from, double half) {
        return from.moved(half)
                .flatMap(centre -> EquilibriumArc.around(centre, Math.abs(half)))
                .filter(arc -> arc.tube().holds(from));
    }

    /** The parameter, unless a variable changes much faster for its size, or than it has done so far. */
    private void chooseCoordinate() {
        int best = head.place.length - 1;
        double fastest = 8 * Math.abs(head.parameterSlope()) / Math.max(Math.abs(head.parameter()), scale.unit());
        for (int i = 0; i < head.place.length - 1; i++) {
            sizes[i] = Math.max(sizes[i], head.size(i));
            double speed = Math.abs(head.tangent[i]) / Math.max(head.size(i), 1e-6 * sizes[i]);
            if (speed > fastest && sizes[i] > 0) {
                fastest = speed;
                best = i;
            }
        }
        excursion.add(head);
        best = best < sizes.length
                ? best
                : excursion.betterCoordinate(head, step).orElse(best);
        step *= head.tangent[best];
        head = head.by(best);
    }

    /**
     * Steps over a point at which no arc can be enclosed, as where two curves cross. It goes straight on if it can, and
     * else, if allowed, onto the curve in which this one ends. Returns the values of the parameter that were passed unseen.
     */
    Optional<Interval> leap(boolean mayJoin) {
        CurvePoint from = head.by(sizes.length);
        double unit = heading() * scale.resolution(from.parameter());
        for (double part = 10; part <= 1e4 && !reachedZeroLag && unit != 0; part *= 10) {
            double length = part * unit;
            Optional<CurvePoint> to = from.moved(length)
                    .filter(point -> isStraightOn(from, point, length))
                    .or(() -> SteadyState.solve(from.equations, from.parameter() + length, from.state())
                            .map(CurvePoint::of)
                            .filter(point -> isBeside(from, point)))
                    .filter(point ->
                            point.leastLag() >= 0 && enclose(point, length / 64).isPresent());
            // A curve that meets another at a right angle to the parameter, as in a pitchfork, has no straight way on.
            endsInAnother = to.filter(
                            point -> !mayJoin && head.coordinate < sizes.length && !isStraightOn(from, point, length))
                    .isPresent();
            if (endsInAnother) {
                break;
            } else if (to.isPresent()) {
                head = to.get();
                last = null;
                step = length / 64;
                stalls = 0;
                leastMove = Double.POSITIVE_INFINITY;
                return Optional.of(Interval.of(from.parameter()).hull(Interval.of(head.parameter())));
            }
        }
        return Optional.empty();
    }

    private static boolean isStraightOn(CurvePoint from, CurvePoint to, double length) {
        return IntStream.range(0, from.place.length).allMatch(i -> {
            double expected = from.tangent[i] * length;
            return Math.abs(to.place[i] - from.place[i] - expected) <= 0.25 * Math.abs(expected) + 1e-6 * to.size(i);
        });
    }

    private boolean isBeside(CurvePoint from, CurvePoint to) {
        return IntStream.range(0, sizes.length).allMatch(i -> Math.abs(to.place[i] - from.place[i]) <= 0.2 * sizes[i]);
    }
}
