package org.lindstedt.series;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.hopf.HopfSearch;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.Accuracy.Estimate;
import org.lindstedt.series.Terms.Kind;
import org.lindstedt.series.Terms.Place;

class LossForecastTest {
    /** Harmonics of size 2^j with an error of 2^-300 of that, and coefficients of p with the same error but this growth. */
    private static LossForecast forecast(int order, double growthOfParameter) {
        List<Estimate> estimates = new ArrayList<>();
        for (int j = 0; j <= order; j++) {
            estimates.add(new Estimate(new Place(Kind.HARMONICS, 0, j), new Measurement(j, j - 300), true, false));
            estimates.add(new Estimate(
                    new Place(Kind.PARAMETER, 0, j), new Measurement(growthOfParameter * j, j - 300), true, false));
        }
        return new LossForecast(estimates, 0);
    }

    /** It is on the trend until its last order, which has that size. */
    private static IntToDoubleFunction probe(double last) {
        return j -> j < 400 ? j : last;
    }

    /** The truth doubles its rate at order 100, and the probe shows that, since its noise is still far below. */
    @Test
    void theProbeExtendsTheTrendForAsLongAsItIsRight() {
        assertTrue(forecast(100, 1).error(400, j -> 2 * j - 100, 0).isEmpty());
    }

    @Test
    void aProbeOnTheTrendIsNotNoise() {
        assertTrue(forecast(100, 1).error(400, probe(403), 260).isEmpty());
    }

    @Test
    void whatExceedsTheTrendIsError() {
        assertEquals(150 - 260, forecast(100, 1).error(400, probe(550), 260).orElseThrow(), 1e-9);
    }

    @Test
    void aSeriesThatGrowsMoreSlowlyLosesMore() {
        assertEquals(250 - 260, forecast(100, 0.75).error(400, probe(550), 260).orElseThrow(), 1e-9);
    }

    @Test
    void aFewOrdersHaveNoTrend() {
        assertTrue(forecast(6, 1).error(400, probe(550), 260).isEmpty());
    }

    /** Wright's equation loses 9 digits up to order 100, and 23 up to order 200. */
    @Test
    void aLateLossIsMetBeforeTheMainRunIsHalfDone() {
        Recipe recipe = Recipe.of("par a=1; x' = -a*x(t - 1)*(1 + x)");
        List<Integer> orders = new ArrayList<>();
        Team.run(
                1,
                () -> Expander.of(recipe, recipe.search(new HopfSearch(recipe.equations())))
                        .extendTo(240, orders::add));
        assertEquals(1, Collections.frequency(orders, 61));
        assertEquals(1, Collections.frequency(orders, 240));
    }
}
