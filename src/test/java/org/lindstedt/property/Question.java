package org.lindstedt.property;

import static org.lindstedt.property.Reals.plain;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lindstedt.result.Method;

/**
 * What is asked of a model. Values are those of b.
 *
 * @param range the ends for the list of Hopf points, or none for the default
 * @param near which Hopf point to take, or null for the default
 * @param points the cycles of a diagram with stability, or 0 for a single orbit
 */
record Question(
        Circle circle,
        List<BigDecimal> range,
        @Nullable BigDecimal near,
        BigDecimal target,
        Method method,
        @Nullable BigDecimal tolerance,
        int points) {

    /** As a value of the model's parameter. */
    String value(BigDecimal b) {
        return plain(circle.parameter().outer(b));
    }

    BigDecimal hopf() {
        return circle.hopfNear(near == null ? circle.start() : near);
    }

    String commands() {
        return "lindstedt hopf model.ode"
                + (range.isEmpty() ? "" : " --range=" + value(range.get(0)) + ":" + value(range.get(1)))
                + "\nlindstedt "
                + (points == 0
                        ? "orbit model.ode --at="
                        : "diagram model.ode --stability --points " + points + " --to=")
                + value(target)
                + (near == null ? "" : " --near=" + value(near))
                + (method == Method.AUTO ? "" : " --method " + method)
                + (tolerance == null ? "" : " --tolerance " + plain(tolerance));
    }
}
