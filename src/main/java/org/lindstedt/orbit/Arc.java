package org.lindstedt.orbit;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.lindstedt.algebra.Brackets;
import org.lindstedt.field.Fields;

/**
 * A short stretch of a branch, in one basis. Its cycles are told apart by their distance along the tangent at its start,
 * and a fraction from 0 to 1 names one of them.
 *
 * @param endsAtFold whether the parameter turns back at its end
 */
record Arc(Corrector corrector, Metric metric, Constraints constraints, Point from, Point to, boolean endsAtFold) {
    /**
     * A cycle of the arc.
     *
     * @param tangent its derivative by the distance
     * @param sign that of the Jacobian
     */
    record Point(double distance, Profile profile, Profile tangent, int sign) {
        double parameter() {
            return profile.parameter();
        }
    }

    /** The arc of no length at the cycle that lies near a guess, heading in about that direction. See {@link Metric#within} for the reach. */
    static Optional<Arc> start(Problem problem, Corrector corrector, Profile guess, Profile direction, double reach) {
        Metric metric = Metric.at(problem, guess).within(reach);
        Constraints constraints = Constraints.across(guess, direction.times(1 / metric.length(direction)), metric);
        return point(corrector, metric, constraints, guess, 0)
                .map(point -> new Arc(corrector, metric, constraints, point, point, false));
    }

    private static Optional<Point> point(
            Corrector corrector, Metric metric, Constraints constraints, Profile guess, double distance) {
        try {
            return corrector.solve(guess, constraints).map(profile -> {
                Jacobian jacobian = corrector.jacobian(profile, metric, constraints);
                return new Point(distance, profile, jacobian.tangent(), jacobian.sign());
            });
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    /** The arc from this one's start to the cycle that lies near a guess, at that distance. */
    Optional<Arc> reaching(Profile guess, double distance) {
        return point(corrector, metric, constraints, guess, distance).map(end -> part(from, end, false));
    }

    /** The arc of no length at this one's end, heading the same way. */
    Arc continued(Problem problem, double reach) {
        Metric there = Metric.at(problem, to.profile).within(reach);
        Constraints across = Constraints.across(to.profile, to.tangent.times(1 / there.length(to.tangent)), there);
        Jacobian jacobian = corrector.jacobian(to.profile, there, across);
        Point start = new Point(0, to.profile, jacobian.tangent(), jacobian.sign());
        return new Arc(corrector, there, across, start, start, false);
    }

    Arc part(Point start, Point end, boolean atFold) {
        return new Arc(corrector, metric, constraints, start, end, atFold);
    }

    double length() {
        return to.distance - from.distance;
    }

    /** Hermite's cubic through the ends. */
    Profile guess(double s) {
        return from.profile
                .plus(s * s * (3 - 2 * s), to.profile.plus(-1, from.profile))
                .plus(length() * s * (1 - s) * (1 - s), from.tangent)
                .plus(length() * s * s * (s - 1), to.tangent);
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
        return point(corrector, metric, constraints, guess(s), from.distance + s * length())
                .orElseThrow(Arc::lost);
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

    /** The start of an arc at that fraction of this one, resolved to the limit of doubles. */
    Arc sharpenedAt(Problem problem, double s) {
        int degree = 2 * from.profile.basis().degree() + 1;
        Profile direction = from.tangent.plus(s, to.tangent.plus(-1, from.tangent));
        return start(problem, corrector, at(s).withDegree(degree), direction.withDegree(degree), metric.parameterStep())
                .orElseThrow(Arc::lost);
    }

    /** The whole stretch, resolved likewise. */
    Arc sharpened(Problem problem) {
        Arc start = sharpenedAt(problem, 0);
        int degree = start.from.profile.basis().degree();
        Profile chord = to.profile.withDegree(degree).plus(-1, start.from.profile);
        return start.reaching(
                        start.from.profile.plus(1, chord),
                        start.constraints.place().dot(chord))
                .orElseThrow(Arc::lost);
    }
}
