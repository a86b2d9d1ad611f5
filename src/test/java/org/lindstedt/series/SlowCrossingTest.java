package org.lindstedt.series;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lindstedt.Examples.assertAgree;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lindstedt.field.Fields;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.parallel.Team;

/** The roots cross at the speed h/2, and so doubles give the point to a few digits only. */
class SlowCrossingTest {
    @ParameterizedTest
    @CsvSource({"binary, 1e-8, 0", "apfloat, 1e-8, 0.25", "bigdecimal, 1e-10, 0"})
    void thePointIsPolished(String field, BigDecimal h, BigDecimal value) {
        Recipe plain = Recipe.of("par a=-0.1; x' = " + h + "*(a - " + value + ")*x - y - x^3; y' = x");
        Recipe recipe = plain.with(plain.gauge(), 30, Fields.named(field, 30));
        Crossing crossing = Crossing.near(recipe.equations(), value.doubleValue() + 1e-6, 1, new double[2])
                .orElseThrow();
        SeriesData series = Team.run(1, () -> Expander.of(recipe, crossing).extendTo(2, j -> {}));
        assertAgree(value, series.hopf().value(), 29);
        assertEquals(0, BigDecimal.ONE.compareTo(series.hopf().omega()));
        assertAgree(new BigDecimal("0.75").divide(h), series.terms().parameter().get(2), 29);
    }
}
