package org.lindstedt.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.lindstedt.error.InputException;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Model;
import org.lindstedt.series.Recipe;

/** One Hopf point, followed in double precision as a second parameter changes. */
final class HopfCurve {
    private static final int STEPS = 400;

    private final Recipe recipe;
    private final String name;
    private final Model model;

    /** The Hopf point at one value, with its derivative by that value, or NaN if that is not known yet. */
    record Point(BigDecimal at, Crossing crossing, double slope) {
        private double predict(BigDecimal value) {
            return crossing.parameter() + slope * value.subtract(at).doubleValue();
        }

        private boolean leadsTo(BigDecimal value, Crossing other) {
            return Math.abs(other.parameter() - predict(value)) < 0.1 * Math.min(other.scale(), crossing.scale());
        }
    }

    HopfCurve(Recipe recipe, String name) {
        this.recipe = recipe;
        this.name = name;
        this.model = new Model(recipe.model());
    }

    Equations equations(BigDecimal value) {
        Map<String, String> settings = new LinkedHashMap<>(recipe.settings());
        settings.put(name, Notation.of(value));
        return model.bind(recipe.parameter(), settings);
    }

    /**
     * The point at another value, by steps along the tangent. A step is halved unless the point keeps its kind, and the
     * tangents at both of its ends lead to the other end; a neighbouring curve may lie where one of them points.
     */
    Optional<Point> follow(Point start, BigDecimal to) {
        BigDecimal length = to.subtract(start.at);
        Point at = Double.isNaN(start.slope) ? withSlope(start.at, start.crossing, length) : start;
        double done = 0;
        double step = 1;
        for (int i = 0; i < STEPS && step > 1e-7; i++) {
            double next = Math.min(1, done + step);
            BigDecimal value = next == 1 ? to : start.at.add(length.multiply(BigDecimal.valueOf(next)));
            Optional<Point> found = step(at, value);
            if (found.isPresent() && next == 1) {
                return found;
            } else if (found.isPresent()) {
                at = found.get();
                done = next;
            }
            step *= found.isPresent() ? 1.5 : 0.5;
        }
        return Optional.empty();
    }

    private Optional<Point> step(Point from, BigDecimal value) {
        Crossing before = from.crossing;
        return near(value, from.predict(value), before)
                .filter(c -> Math.abs(c.omega() / before.omega() - 1) < 0.1
                        && from.leadsTo(value, c)
                        && c.speed() * before.speed() > 0)
                .map(c -> withSlope(value, c, from.at.subtract(value)))
                .filter(point -> point.leadsTo(from.at, before));
    }

    /** The slope is a difference quotient over a small part of a step. It is zero if the curve does not go even so far. */
    private Point withSlope(BigDecimal value, Crossing crossing, BigDecimal step) {
        BigDecimal h = step.round(new MathContext(1)).movePointLeft(6);
        double slope = near(value.add(h), crossing.parameter(), crossing)
                .map(beside -> (beside.parameter() - crossing.parameter()) / h.doubleValue())
                .filter(Double::isFinite)
                .orElse(0.0);
        return new Point(value, crossing, slope);
    }

    private Optional<Crossing> near(BigDecimal value, double parameter, Crossing known) {
        try {
            return Crossing.near(
                    equations(value),
                    parameter,
                    known.omega(),
                    known.steadyState().state());
        } catch (InputException e) {
            return Optional.empty(); // the model is undefined at this value
        }
    }
}
