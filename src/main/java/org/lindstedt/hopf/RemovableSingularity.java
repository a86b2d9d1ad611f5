package org.lindstedt.hopf;

import java.util.Optional;
import java.util.OptionalDouble;
import org.lindstedt.field.interval.CentredForm;
import org.lindstedt.model.Node;

/**
 * Recognises a 0/0 on a curve of equilibria, such as that of x / (1 - exp(-x)). The model is smooth there, but its
 * enclosures are not: arcs shrink faster than their distance from it, and never arrive.
 */
final class RemovableSingularity {
    /** Arcs are held back if the zero of a divisor is so many of their radii ahead. From one behind they grow anyway. */
    private static final double CRAWL = 100;

    /** The quotient is watched until this part of the way to that zero is left. */
    private static final double APPROACH = 1e-3;

    private static final int SECANT_STEPS = 24;

    private RemovableSingularity() {}

    /** How far from a point, in its coordinate, lies a 0/0 that held back the enclosed arc which ends there. */
    static OptionalDouble near(CurvePoint point, EquilibriumArc last, double direction) {
        CentredForm[] values = last.linear.values();
        for (int i = 0; i < values.length; i++) {
            Node node = point.equations.graph().node(i);
            if (node.op() == Node.Op.DIVIDE && node.varies()) {
                double divisor = stepToZero(values[node.right()]);
                double ahead = divisor / point.tangent[last.centre().coordinate];
                boolean isSuspect = Double.isFinite(ahead)
                        && Math.abs(divisor) > (ahead * direction > 0 ? CRAWL : 4 * CRAWL) * last.radius()
                        && Math.abs(stepToZero(values[node.left()]) - divisor) < 0.6 * Math.abs(divisor);
                OptionalDouble offset = isSuspect ? approach(point, i, node.right(), ahead) : OptionalDouble.empty();
                if (offset.isPresent()) {
                    return offset;
                }
            }
        }
        return OptionalDouble.empty();
    }

    private static double stepToZero(CentredForm f) {
        return -f.centre().middle() / f.slope().middle();
    }

    /** The secant method on the divisor, damped so as not to hit its zero. At a pole the quotient would grow. */
    private static OptionalDouble approach(CurvePoint start, int quotient, int divisor, double guess) {
        CurvePoint at = start;
        double offset = 0;
        double move = guess / 2;
        for (int i = 0; i < SECANT_STEPS && Double.isFinite(move); i++) {
            Optional<CurvePoint> next = at.moved(move);
            if (next.isEmpty() || Math.abs(next.get().value(quotient)) > 1.25 * Math.abs(start.value(quotient))) {
                break;
            }
            double step = move
                    * next.get().value(divisor)
                    / (at.value(divisor) - next.get().value(divisor));
            offset += move;
            if (Math.abs(step) < APPROACH * Math.abs(offset)) {
                return OptionalDouble.of(offset + step);
            }
            at = next.get();
            move = 0.9 * step;
        }
        return OptionalDouble.empty();
    }
}
