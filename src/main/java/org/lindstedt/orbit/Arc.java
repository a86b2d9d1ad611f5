package org.lindstedt.orbit;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Brackets;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.field.Fields;

/**
 * A short stretch of a branch, in one basis. Its cycles are told apart by their distance along the tangent at its start,
 * and a fraction from 0 to 1 names one of them.
 *
 * @param motion that of its mesh, if the mesh does not stand still
 * @param endsAtFold whether the parameter turns back at its end
 */
record Arc(
        Corrector corrector,
        Metric metric,
        Constraints constraints,
        @Nullable MeshMotion motion,
        Point from,
        Point to,
        boolean endsAtFold) {
    /**
     * A cycle of the arc.
     *
     * @param tangent the derivative of its coefficients by the distance
     * @param direction the same if the mesh stood still
     * @param sign that of the Jacobian
     */
    record Point(double distance, Profile profile, Profile tangent, Profile direction, int sign) {
        double parameter() {
            return profile.parameter();
        }
    }

    /**
     * The arc of no length at the cycle that lies near a guess, heading in about that direction. See {@link
     * Metric#within} for the reach.
     */
    static Optional<Arc> start(Problem problem, Corrector corrector, Profile guess, Profile direction, double reach) {
        Metric metric = Metric.at(problem, guess).within(reach);
        Constraints constraints = Constraints.across(guess, direction.times(1 / metric.length(direction)), metric);
        try {
            return corrector.solve(guess, constraints).map(profile -> at(corrector, metric, constraints, profile));
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    /** The arc of no length at a cycle. Its mesh will move if that allows far longer steps. */
    private static Arc at(Corrector corrector, Metric metric, Constraints constraints, Profile cycle) {
        Jacobian jacobian = corrector.jacobian(cycle, metric, constraints);
        Profile direction = jacobian.tangent();
        if (cycle.basis() instanceof Mesh mesh) {
            MeshMotion motion = MeshMotion.following(cycle, mesh, direction, metric.units());
            Profile tangent = direction.plus(1, motion.transport(cycle));
            double length = Math.max(metric.length(tangent), motion.strain());
            if (motion.sweep() > 15 * length) {
                Point start =
                        new Point(0, cycle, tangent.times(1 / length), direction.times(1 / length), jacobian.sign());
                return new Arc(corrector, metric, constraints, motion.times(1 / length), start, start, false);
            }
        }
        Point start = new Point(0, cycle, direction, direction, jacobian.sign());
        return new Arc(corrector, metric, constraints, null, start, start, false);
    }

    /** The arc of no length at this one's end, heading the same way. */
    Arc continued(Problem problem, double reach) {
        Metric there = Metric.at(problem, to.profile).within(reach);
        Profile direction = to.direction.times(1 / there.length(to.direction));
        return at(corrector, there, Constraints.across(to.profile, direction, there), to.profile);
    }

    /** The cycle at a distance that lies near a guess. Along the arc each constraint changes at a steady rate. */
    private Optional<Point> point(Profile guess, double distance) {
        try {
            return corrector.solve(guess, constraints).map(cycle -> {
                Jacobian jacobian = corrector.jacobian(cycle, metric, constraints);
                if (motion == null) {
                    Profile tangent = jacobian.tangent();
                    return new Point(distance, cycle, tangent, tangent, jacobian.sign());
                }
                Profile transport = motion.transport(cycle);
                Profile rest = from.tangent.plus(-1, transport);
                Profile direction = jacobian.tangent().times(constraints.place().dot(rest));
                Profile tangent =
                        direction.plus(1, transport).plus(constraints.phase().dot(rest), jacobian.shift());
                return new Point(distance, cycle, tangent, direction, jacobian.sign());
            });
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private Profile placed(Profile coefficients, double distance) {
        return motion == null ? coefficients : motion.moved(coefficients, distance);
    }

    /** Where the tangent at the start leads. */
    Profile predicted(double distance) {
        return placed(from.profile.plus(distance, from.tangent), distance);
    }

    /** The arc from this one's start to that distance. */
    Optional<Arc> reaching(double distance) {
        return point(predicted(distance), distance).map(end -> part(from, end, false));
    }

    Arc part(Point start, Point end, boolean atFold) {
        return new Arc(corrector, metric, constraints, motion, start, end, atFold);
    }

    double length() {
        return to.distance - from.distance;
    }

    boolean changesSign() {
        return from.sign != to.sign;
    }

    /** Whether the tangent stays as it is, on ever shorter arcs about the change of sign, down to that length. */
    boolean isStraight(double shortest) {
        if (length() <= shortest) {
            return true;
        }
        Point middle = point(0.5);
        return metric.distance(from.tangent, middle.tangent) < 0.25
                && (middle.sign == from.sign ? part(middle, to, false) : part(from, middle, false))
                        .isStraight(shortest);
    }

    /** Hermite's cubic through the ends. */
    Profile guess(double s) {
        return placed(
                from.profile
                        .plus(s * s * (3 - 2 * s), to.profile.plus(-1, from.profile))
                        .plus(length() * s * (1 - s) * (1 - s), from.tangent)
                        .plus(length() * s * s * (s - 1), to.tangent),
                from.distance + s * length());
    }

    private double guessedParameter(double s) {
        return from.parameter()
                + s * s * (3 - 2 * s) * (to.parameter() - from.parameter())
                + length() * s * (1 - s) * ((1 - s) * from.tangent.parameter() - s * to.tangent.parameter());
    }

    Profile at(double s) {
        return s == 0
                ? from.profile
                : s == 1 ? to.profile : corrector.solve(guess(s), constraints).orElseThrow(Arc::lost);
    }

    private Point point(double s) {
        return point(guess(s), from.distance + s * length()).orElseThrow(Arc::lost);
    }

    private static ArithmeticException lost() {
        return new ArithmeticException("Newton's method does not converge between two cycles of the branch");
    }

    /** The point at which the parameter turns back, given that its derivative changes sign. */
    Point fold() {
        return point(root(s -> (s == 0 ? from : s == 1 ? to : point(s)).tangent.parameter(), -24));
    }

    /** The fraction at which Hermite's cubic has that value of the parameter. */
    double guessedFraction(double value) {
        return root(s -> guessedParameter(s) - value, -40);
    }

    /** The fraction at which the branch itself has it. */
    double fraction(double value) {
        return root(s -> at(s).parameter() - value, -34);
    }

    /** The zero between 0 and 1, or else the end that is nearer to being one. */
    private static double root(DoubleUnaryOperator f, double goal) {
        double first = f.applyAsDouble(0);
        double last = f.applyAsDouble(1);
        if (Math.signum(first) * Math.signum(last) >= 0) {
            return Math.abs(first) < Math.abs(last) ? 0 : 1;
        }
        return Brackets.root(Fields.doubles(), s -> f.applyAsDouble(s - 1), 1.0, 2.0, goal) - 1;
    }

    /** The cycle at a fraction of the arc, resolved to the limit of doubles. */
    Profile refinedAt(double s) {
        return corrector.solve(padded(at(s)), paddedConstraints()).orElseThrow(Arc::lost);
    }

    /** The whole stretch, resolved likewise. */
    Arc refined() {
        UnaryOperator<Point> longer =
                p -> new Point(p.distance, padded(p.profile), padded(p.tangent), padded(p.direction), p.sign);
        Arc guess = new Arc(
                corrector, metric, paddedConstraints(), motion, longer.apply(from), longer.apply(to), endsAtFold);
        return guess.part(guess.point(0), guess.point(1), endsAtFold);
    }

    private Constraints paddedConstraints() {
        return new Constraints(padded(constraints.phase()), padded(constraints.place()));
    }

    private static Profile padded(Profile profile) {
        return profile.withDegree(2 * profile.basis().degree() + 1);
    }
}
