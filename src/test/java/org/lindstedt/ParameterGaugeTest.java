package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.Examples.assertAgree;
import static org.lindstedt.Examples.circle;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.Rationals;
import org.lindstedt.result.Format;
import org.lindstedt.result.Gauge;
import org.lindstedt.result.Language;
import org.lindstedt.result.Method;

class ParameterGaugeTest {
    private static final Field<BigDecimal> FIELD = Fields.bigDecimal(150);

    private static Lindstedt model(String name) {
        return Examples.model(name).gauge(Gauge.PARAMETER);
    }

    private static PowerSeries<BigDecimal> composed(List<BigDecimal> outer, PowerSeries<BigDecimal> inner) {
        PowerSeries<BigDecimal> sum = PowerSeries.of(List.of(BigDecimal.ZERO));
        for (int j = inner.order(); j >= 0; j--) {
            sum = sum.times(FIELD, inner, inner.order()).withConstant(outer.get(j));
        }
        return sum;
    }

    /** The coefficients of eps^0 to eps^order in harmonic k of a variable. */
    private static PowerSeries<BigDecimal> cosine(Series series, String variable, int k) {
        return PowerSeries.of(
                series.order(),
                n -> n < Math.max(1, k)
                        ? BigDecimal.ZERO
                        : series.cos(variable, n - 1).get(k));
    }

    /** The harmonic gauge's eps is the first harmonic, so its series in that are those of this gauge. */
    @ParameterizedTest
    @CsvSource({
        "wright,110",
        "mackey-glass,60",
        "sir,30",
        "duffing,30",
        "neutral-logistic,30",
        "neurons,20",
        "state-dependent,14"
    })
    void itIsTheHarmonicSeriesInAnotherEps(String name, int order) {
        Series harmonic = Examples.model(name).digits(90).expand(order);
        Series series = model(name).digits(90).expand(order);
        String first = series.variables().get(0);
        String last = series.variables().get(series.variables().size() - 1);
        PowerSeries<BigDecimal> epsilon = cosine(series, first, 1);
        for (List<List<BigDecimal>> pair : List.<List<List<BigDecimal>>>of(
                List.of(harmonic.omega(), series.omega()),
                List.of(harmonic.equilibrium(last), series.equilibrium(last)),
                List.of(cosine(harmonic, last, 3), cosine(series, last, 3)))) {
            PowerSeries<BigDecimal> expected = composed(pair.get(0), epsilon);
            for (int j = 0; j <= order; j++) {
                BigDecimal own = pair.get(1).get(j);
                BigDecimal allowed = own.abs().movePointLeft(40).max(new BigDecimal("1e-75"));
                assertTrue(expected.get(j).subtract(own).abs().compareTo(allowed) <= 0, j + ": " + own);
            }
        }
        assertEquals(name.equals("duffing") ? -1 : 1, series.parameter().get(2).intValueExact());
        assertEquals(BigDecimal.ZERO, series.parameter().zeroBelow(order));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bigdecimal", "apfloat", "exact", "double"})
    void everyFieldGivesIt(String field) {
        Series series = model("wright").field(field).expand(7);
        assertTrue(series.digits() >= 12);
        assertAgree(model("wright").expand(7), series, series.digits() - 2);
    }

    @Test
    void anExtensionIsTheSameSeries() {
        Expansion expansion = model("car-following").expansion();
        assertEquals(
                model("car-following").expand(9).truncate(1).toString(),
                expansion.extendTo(1).toString());
        expansion.extendTo(35);
        assertAgree(model("car-following").expand(70), expansion.extendTo(70), 28);
    }

    @Test
    void theRootOfTheSecondCoefficientStaysASymbol() {
        Series wright = model("wright").field("exact").expand(2);
        assertEquals("sqrt(40/(3*pi - 2))", wright.cos("x", 0).formulas().get(1));
        assertEquals("8/(3*pi - 2)", wright.cos("x", 1).formulas().get(2));
        assertTrue(wright.export(Language.EXPRESSION).startsWith("eps = sqrt(a - pi/2)\n"));
        assertTrue(wright.export(Language.LATEX).contains("\\sqrt{a - \\frac{\\pi}{2}}"));
        Series rational = Lindstedt.of(circle("a + 2*R", ""))
                .gauge(Gauge.PARAMETER)
                .field(new Rationals())
                .expand(4);
        assertEquals(List.of("0", "sqrt(1/2)"), rational.cos("x", 0).formulas());
        assertTrue(rational.export(Language.EXPRESSION).startsWith("eps = sqrt(-a)\n"));
        assertTrue(rational.truncate(0).toString().contains("eps = sqrt(-a)"));
        assertEquals(
                Gauge.PARAMETER, Series.fromJson(rational.toString(Format.JSON)).gauge());
    }

    /** The last fraction is from the classical recursion for x'' + x = mu (1 - x^2) x', in rational arithmetic. */
    @Test
    void theFrequencyOfVanDerPolIsExact() {
        List<String> omega =
                model("van-der-pol").field("exact").expand(80).omega().formulas();
        assertEquals(
                List.of("-1/16", "17/3072", "28160413/2293235712000"),
                List.of(omega.get(4), omega.get(8), omega.get(20)));
        assertEquals(
                "17051750850165789009354504296785415997209064347866818298248602196500986529641615312964973920689169"
                        + "062813216824722938753227553972517713616164653858677042571410415181/"
                        + "74011145764677808038228979357999904770841946660431936355673573700179394618638050869582638048804"
                        + "0294222946001150777689155930101520511652442669056000000000000000000000000000000000",
                omega.get(80));
    }

    @Test
    void plainSumsReachThePapersExample() {
        Orbit orbit = model("car-following")
                .digits(40)
                .expand(100)
                .branch()
                .method(Method.SERIES)
                .orbitAt("1.8");
        assertAgree(new BigDecimal("7.7948432116354717618376"), orbit.period(), 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "exact", "double"})
    void aDegeneratePointIsRefused(String field) {
        Lindstedt bautin =
                Lindstedt.of(circle("a - R^2", "")).gauge(Gauge.PARAMETER).field(field);
        assertTrue(assertThrows(MathematicsException.class, () -> bautin.expand(6))
                .getMessage()
                .contains("harmonic gauge"));
    }

    /** The series ends at the fold at a = -2.5e-13, and the branch goes on to R = 1/2. */
    @Test
    void anOrbitIsFoundPastAFoldNextToTheHopfPoint() {
        Series series = Lindstedt.of(circle("a + 1e-6*R - R^2", ""))
                .gauge(Gauge.PARAMETER)
                .expand(20);
        assertEquals(Math.sqrt(0.5), series.orbitAt("0.2499995").max("x").doubleValue(), 1e-11);
        assertEquals(0.5, series.orbitAt("0.25").epsilon().doubleValue(), 1e-12);
    }
}
