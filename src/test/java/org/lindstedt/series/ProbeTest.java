package org.lindstedt.series;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.hopf.HopfSearch;
import org.lindstedt.parallel.Team;

class ProbeTest {
    private static final int ORDER = 60;

    /** On this circle the first harmonic shares its rows with lanes that are 20 digits larger. */
    @Test
    void theProbeLosesNoFewerDigitsThanALongRun() {
        Recipe recipe = Recipe.of("par a=-1; R = x^2 + y^2; x' = (a - R)*x - (1 + R)*y + 0.3*x(t - 1);"
                + "y' = (a - R)*y + (1 + R)*x + 0.3*y(t - 1)");
        double understated = Team.run(1, () -> {
            Crossing crossing = recipe.search(new HopfSearch(recipe.equations()));
            SeriesData truth = Expander.of(recipe.with(recipe.gauge(), 60, recipe.field()), crossing)
                    .extendTo(ORDER, j -> {});
            return lost(truth, crossing, Fields.binary(57)) - lost(truth, crossing, Fields.binary(14));
        });
        assertTrue(understated < 2, "the probe understates the loss by " + understated + " digits");
    }

    private static double lost(SeriesData truth, Crossing crossing, Field<?> field) {
        BigDecimal right = truth.terms().parameter().get(ORDER);
        BigDecimal own = FixedPrecisionExpander.unchecked(truth, crossing, field)
                .parameter()
                .get(ORDER);
        return field.digits() + (Decimals.log2Abs(own.subtract(right)) - Decimals.log2Abs(right)) / Decimals.LOG2_10;
    }
}
