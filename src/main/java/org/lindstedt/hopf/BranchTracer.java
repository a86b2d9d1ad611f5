package org.lindstedt.hopf;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

    private CurvePoint head;
    /** Half the length of the next arc, with the sign of the direction in the head's coordinate. */
    private double step;

    private double leastMove = Double.POSITIVE_INFINITY;
    private int stalls;
    private int steps;
    private boolean reachedZeroLag;

    BranchTracer(CurvePoint start, ParameterScale scale, int direction) {
        this.scale = scale;
        this.sizes = new double[start.place.length - 1];
        this.head = start;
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
        return Math.signum(step * head.parameterSlope());
    }

    /** Whether the curve ended because a delay would turn negative. */
    boolean reachedZeroLag() {
        return reachedZeroLag;
    }

    /** The next arc, unless the curve ends or is singular here. */
    Optional<Arc> advance() {
        steps++;
        double longest = 0.5 * Math.max(Math.abs(head.parameter()), scale.unit()) / Math.abs(head.parameterSlope());
        step = Math.copySign(Math.min(Math.abs(step), longest), step);
        double trial = step;
        for (int halvings = 0; stalls < STALLS && halvings < HALVINGS && !reachedZeroLag; halvings++, trial /= 2) {
            Optional<Arc> arc = enclose(head, trial);
            Optional<CurvePoint> end = arc.isPresent() ? end(arc.get(), trial) : Optional.empty();
            if (end.isPresent()) {
                double moved = Math.abs(end.get().parameter() - head.parameter());
                boolean isTiny = moved < scale.resolution(head.parameter());
                stalls = isTiny ? stalls + (moved < 0.99 * leastMove ? 1 : 0) : 0;
                leastMove = isTiny ? Math.min(moved, leastMove) : Double.POSITIVE_INFINITY;
                head = end.get();
                step = halvings == 0 ? 2 * trial : trial;
                chooseCoordinate();
                return arc;
            }
        }
        return Optional.empty();
    }

    /** The far end of an arc, or the place before it at which a delay reaches zero. */
    private Optional<CurvePoint> end(Arc arc, double half) {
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
    private static Optional<Arc> enclose(CurvePoint from, double half) {
        return from.moved(half)
                .flatMap(centre -> Arc.around(centre, Math.abs(half)))
                .filter(arc -> arc.tube().holds(from));
    }

    /** The parameter, unless a variable changes much faster for its size. */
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
        step *= head.tangent[best];
        head = head.by(best);
    }

    /**
     * Steps over a point at which no arc can be enclosed, as where two curves cross. It goes straight on if it can, and
     * else onto the curve in which this one ends. Returns the values of the parameter that were passed unseen.
     */
    Optional<Interval> leap() {
        CurvePoint from = head.by(sizes.length);
        double unit = heading() * scale.resolution(from.parameter());
        for (double part = 10; part <= 1e4 && !reachedZeroLag && unit != 0; part *= 10) {
            double length = part * unit;
            Optional<CurvePoint> to = from.moved(length)
                    .filter(point -> isStraightOn(from, point, length))
                    .or(() -> Station.solve(from.equations, from.parameter() + length, from.state())
                            .map(CurvePoint::of)
                            .filter(point -> isBeside(from, point)))
                    .filter(point ->
                            point.leastLag() >= 0 && enclose(point, length / 64).isPresent());
            if (to.isPresent()) {
                head = to.get();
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
