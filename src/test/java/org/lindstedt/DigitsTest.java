package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.Examples.assertAgree;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.Criticality;
import org.lindstedt.result.Format;
import org.lindstedt.result.Gauge;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.result.HopfSurvey;

/** Tiny values and true zeros. The values are closed forms, evaluated with mpmath where they are long. */
class DigitsTest {
    /** L1 = 3/4 (1/3 - c), and a_2 = -L1/2. */
    private static final String BAUTIN = "par a=-0.1, c=1/3; x' = a*x - y + x^2 + x*y - c*x^3; y' = x + a*y";

    /** Harmonic k of y is 2 I_k(eps)/(i k omega + exp(-i k omega)), with omega = 1 + eps^2. */
    private static final String SLAVED = """
            par mu=-0.1
            init y=1
            R = u^2 + v^2
            u' = (mu - R)*u - (1 + R)*v
            v' = (mu - R)*v + (1 + R)*u
            y' = -y(t - 1) + exp(u)
            """;

    /** omega = 1 + eps^2 - 0.3 sin(omega), and a = eps^2 - 0.3 cos(omega). */
    private static final String ROTATING = """
            par a=-1
            R = x^2 + y^2
            x' = (a - R)*x - (1 + R)*y + 0.3*x(t - 1)
            y' = (a - R)*y + (1 + R)*x + 0.3*y(t - 1)
            """;

    private static Lindstedt model(String text) {
        return Lindstedt.of(text).parameter("a");
    }

    private static void assertDigits(String expected, BigDecimal actual) {
        assertAgree(new BigDecimal(expected), actual, 29);
    }

    private static void assertZero(Coefficients coefficients, int index, String most) {
        assertEquals(0, coefficients.get(index).signum());
        BigDecimal bound = Objects.requireNonNull(coefficients.zeroBelow(index));
        assertTrue(bound.compareTo(new BigDecimal(most)) <= 0, "the bound is " + bound);
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "bigdecimal", "apfloat", "double"})
    void cancellationInAConstantKeepsTheVerdict(String field) {
        HopfPoint point = model("par a=1, h=1e-25; x' = -a*x(t - 1)*(1 + x) + 4*(1 - cos(h))/h^2*x^3")
                .field(field)
                .digits(10)
                .expand(2)
                .hopfPoint();
        assertEquals(new BigDecimal("0.8874776091"), point.lyapunov());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-((1 + 1e-80*a) - 1)*1e80*x(t - 1)*(1 + x)",
                "-1e-60/(sqrt(1 + 2e-60/a) - 1)*x(t - 1)*(1 + x)",
                "-a*x(t - 1)*(1 + (exp(1e-90*x) - 1)/1e-90)",
                "-a*x(t - 1)*(1 + x) + 1e60*sin(pi)*x^2 + (1/3*3 - 1)"
            })
    void wrightsEquationInDisguise(String rate) {
        assertAgree(
                Examples.model("wright").expand(6),
                model("par a=1; x' = " + rate).expand(6),
                29);
    }

    @ParameterizedTest
    @CsvSource({
        "1/3 - 1e-60, 7.5e-61",
        "1/3 + exp(-300), -3.8611501668090103358661464408003e-131",
        "cos(1e-60)/3, 1.25e-121",
        "tanh(100)/3, 6.9194826336836876532434072848954e-88",
        "0.33333333333333333333333333333333333333333333333333333333333333333333333333333333, 2.5e-81"
    })
    void aTinyLyapunovCoefficientDecides(String c, String expected) {
        Series series = model(BAUTIN).set("c", c).expand(2);
        BigDecimal lyapunov = Objects.requireNonNull(series.hopfPoint().lyapunov());
        assertDigits(expected, lyapunov);
        assertDigits(expected, series.parameter().get(2).multiply(BigDecimal.valueOf(-2)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"x(t - 1e-60)^3/3 | 1.25e-121", "z^3/3; z' = 1e20*(x - z) | 3.33333333333333333333333333333333e-41"
            })
    void soDoesATinyLagOrAFastRate(String term, String expected) {
        HopfPoint point = model(BAUTIN.replace("c*x^3", term)).expand(2).hopfPoint();
        assertDigits(expected, Objects.requireNonNull(point.lyapunov()));
    }

    @Test
    void aFixedPrecisionDoesNotCallItDegenerate() {
        Lindstedt tiny = model(BAUTIN).set("c", "1/3 - 1e-60").field("double");
        assertEquals(
                MathematicsException.Reason.OUTSIDE_FIELD,
                assertThrows(MathematicsException.class, () -> tiny.expand(2)).reason());
    }

    @ParameterizedTest
    @CsvSource({"binary, 1e-70, 1e-70", "bigdecimal, h^4, 1e-120", "apfloat, 1 - cos(h), 5e-61"})
    void aTinyHopfValue(String field, String shift, String expected) {
        Lindstedt model = model("par a=-0.1, h=1e-30; b = a - (" + shift + "); x' = b*x - y - x^3; y' = x + b*y + x^2")
                .field(field);
        assertDigits(expected, model.expand(2).hopfPoint().value());
    }

    @Test
    void aTinyEquilibrium() {
        HopfSurvey survey =
                model("par a=1; x' = -a*(exp(x(t - 1)) - 1) + exp(-200)").hopfPoints("1", "2");
        assertDigits(
                "8.8101589183142829476086468836876e-88",
                Objects.requireNonNull(survey.points().get(0).equilibrium().get("x")));
        assertDigits(
                "1.3838965267367375306486814569791e-87",
                Objects.requireNonNull(survey.equilibria().get(0).state().get("x")));
    }

    @Test
    void aPointWithNoSeriesKeepsItsTinyValue() {
        HopfPoint resonant = model(
                        "par a=-0.1; b = a - 1e-70; x' = b*x - y - x^3; y' = x + b*y; u' = -2*v + x^2; v' = 2*u")
                .hopfPoints("-1", "1")
                .points()
                .get(0);
        assertNull(resonant.lyapunov());
        assertDigits("1e-70", resonant.value());
    }

    @ParameterizedTest
    @CsvSource({"1e-40, -3.6475626111241597719796606755502e-81", "exp(-200), -6.9857010149357426536258261203262e-175"})
    void aTinyAsymmetryMovesTheFrequency(String h, String expected) {
        Series series = model("par a=1; x' = -a*tanh(x(t - 1)) + " + h + "*x^2").expand(2);
        assertDigits(expected, series.omega().get(2));
    }

    /** Here eps^2 (1 + q eps/(2 pi))^2 is the square of the radius, which is a. */
    @Test
    void aTinyProjection() {
        Series series = model("par a=-0.1; R = x^2 + y^2; x' = (a - R)*x - y; y' = (a - R)*y + x")
                .gauge(Gauge.casalFreedman("1", "1e-70*pi", "1"))
                .expand(3);
        assertDigits("1e-70", series.parameter().get(3));
    }

    @Test
    void aSweepTellsTinyFromZero() throws IOException {
        Sweep sweep = model(BAUTIN.replace("c*x^3", "(1/3 - 1e-60*c)*x^3")).sweep("c", "-1/3", "2/3", 4, 2);
        List<Criticality> verdicts = sweep.run().stream()
                .map(point -> Objects.requireNonNull(point.series()).hopfPoint().criticality())
                .toList();
        assertEquals(
                List.of(
                        Criticality.SUPERCRITICAL,
                        Criticality.DEGENERATE,
                        Criticality.SUBCRITICAL,
                        Criticality.SUBCRITICAL),
                verdicts);
        StringWriter text = new StringWriter();
        sweep.write(Format.TEXT, text);
        assertTrue(text.toString().contains("|L1| < 1e-"), text.toString());
    }

    @Test
    void eachZeroStatesItsBound() {
        Series series = model(BAUTIN).expand(4);
        assertEquals(Criticality.DEGENERATE, series.hopfPoint().criticality());
        BigDecimal bound = new BigDecimal("1e-30");
        Map<String, BigDecimal> bounds = Map.of("a", bound, "x*", BigDecimal.ZERO, "y*", BigDecimal.ZERO, "L1", bound);
        assertEquals(bounds, series.zeroBelow());
        assertEquals(bound, model(BAUTIN).hopfPoints().zeroBelow().get("L1"));
        assertEquals(bounds, model(BAUTIN).field("apfloat").expand(32).zeroBelow());
        assertTrue(series.toString(Format.TEXT).contains("0 stands for |a| < 1e-30, |L1| < 1e-30."));
        JsonObject entry = json(series.toString(Format.JSON)).getAsJsonObject("zero_below");
        assertEquals(
                "[\"1e-30\",\"0\",\"1e-30\",\"0\",null]", entry.get("parameter").toString());
        assertEquals(
                bounds,
                Series.read(Path.of("src/test/resources/format-1/zero-below.json"))
                        .zeroBelow());
        assertEquals(
                entry,
                json(Series.fromJson(series.toString(Format.JSON)).toString(Format.JSON))
                        .get("zero_below"));
    }

    @Test
    void aSeriesThatEndsBesideOneThatDiverges() {
        Series series = Lindstedt.of(SLAVED).expand(100);
        assertDigits("-281998661034834997081.55602032074", series.cos("y", 99).get(2));
        for (int j = 3; j <= 100; j++) {
            assertZero(series.parameter(), j, "1e-30");
            assertZero(series.cos("u", j), 3, "1e-30");
        }
    }

    /** The coefficients fall while the noise grows, so 50 digits are lost. */
    @Test
    void aCircleWithADelay() {
        Series series = Lindstedt.of(ROTATING).expand(100);
        assertDigits(
                "-6.1421991117078529749494747832632e-22", series.parameter().get(100));
        assertDigits("1.3509817953448650740275159111643e-21", series.omega().get(100));
        assertZero(series.sin("y", 100), 5, "1e-20");
    }

    /** In both gauges R = eps^2 in these units, so a = eps^2 + eps^32 and omega = 1 + eps^6, each times the rate. */
    @ParameterizedTest
    @CsvSource({
        "binary, true, 1, 1",
        "binary, false, 1e9, 1",
        "binary, true, 1e-6, 1e7",
        "bigdecimal, false, 1, 1",
        "apfloat, true, 1, 1e-3"
    })
    void aSparseSeries(String field, boolean harmonic, BigDecimal rate, BigDecimal length) {
        Series series = model("par a=-0.1*" + rate + ", k=" + rate + "; R = (x^2 + y^2)/" + length + "^2;"
                        + "g = a - k*(R + R^16); w = k*(1 + R^3); x' = g*x - w*y; y' = g*y + w*x")
                .field(field)
                .gauge(harmonic ? Gauge.HARMONIC : Gauge.casalFreedman("1"))
                .expand(34);
        for (int j = 0; j <= 34; j++) {
            BigDecimal unit = rate.divide(length.pow(j));
            assertAgree(
                    j == 2 || j == 32 ? unit : BigDecimal.ZERO,
                    series.parameter().get(j),
                    29);
            assertAgree(
                    j == 0 || j == 6 ? unit : BigDecimal.ZERO, series.omega().get(j), 29);
        }
        assertZero(
                series.parameter(),
                34,
                rate.divide(length.pow(34)).movePointLeft(29).toString());
    }

    /** A linear centre has a = 0 and a constant period, and each Z_j(0) of its reference cancels in this gauge. */
    @Test
    void roundingsAreNotTakenForASeries() {
        Series series = model("par a=-0.1; u = x + y + 1 - exp(y); x' = a*u - y + (exp(y) - 1)*(u + a*y); y' = u + a*y")
                .gauge(Gauge.casalFreedman("1"))
                .expand(20);
        Convergence study = series.convergence();
        assertEquals("y", study.quantity());
        assertEquals(List.of(), study.singularities());
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 22, 30})
    void apfloatAtAZeroOfTheSine(int digits) {
        Lindstedt model = model("par a=1; x' = -a*tanh(x(t - 1)) + 0.1*sin(pi + x)");
        assertAgree(
                model("par a=1; x' = -a*tanh(x(t - 1)) - 0.1*sin(x)").expand(4),
                model.field("apfloat").digits(digits).expand(4),
                digits - 1);
    }
}
