package org.lindstedt.study;

import java.math.BigDecimal;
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

    /** The point at one value, from that at another. A step is halved unless the point moves little and keeps its kind. */
    Optional<Crossing> follow(Crossing start, BigDecimal from, BigDecimal to) {
        Crossing at = start;
        double done = 0;
        double step = 1;
        double slope = 0;
        for (int i = 0; i < STEPS && step > 1e-7; i++) {
            double next = Math.min(1, done + step);
            BigDecimal value = next == 1 ? to : from.add(to.subtract(from).multiply(BigDecimal.valueOf(next)));
            Crossing before = at;
            double expected = at.parameter() + slope * (next - done);
            Optional<Crossing> found = near(value, expected, before)
                    .filter(c -> Math.abs(c.omega() / before.omega() - 1) < 0.1
                            && Math.abs(c.parameter() - expected) < 0.1 * Math.min(c.scale(), before.scale())
                            && c.speed() * before.speed() > 0);
            if (found.isPresent() && next == 1) {
                return found;
            } else if (found.isPresent()) {
                at = found.get();
                slope = (at.parameter() - before.parameter()) / (next - done);
                done = next;
            }
            step *= found.isPresent() ? 1.5 : 0.5;
        }
        return Optional.empty();
    }

    private Optional<Crossing> near(BigDecimal value, double parameter, Crossing known) {
        try {
            return Crossing.near(
                    equations(value), parameter, known.omega(), known.station().state());
        } catch (InputException e) {
            return Optional.empty(); // the model is undefined at this value
        }
    }
}
