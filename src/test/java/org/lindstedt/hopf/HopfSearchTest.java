package org.lindstedt.hopf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.Examples;
import org.lindstedt.Lindstedt;
import org.lindstedt.Series;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.error.MathematicsException.Reason;
import org.lindstedt.field.interval.Interval;
import org.lindstedt.model.Model;
import org.lindstedt.result.Format;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.result.HopfSurvey;

class HopfSearchTest {
    /** The roots mu +- i. */
    private static final String CIRCLE = "; x' = mu*x - y - x*(x^2+y^2); y' = x + mu*y - y*(x^2+y^2)";

    private static HopfSearch search(String text) {
        return new HopfSearch(new Model(text).bind(null, Map.of()));
    }

    private static void assertValues(HopfSurvey survey, String... values) {
        Examples.assertAgree(
                List.of(values).stream().map(BigDecimal::new).toList(),
                survey.points().stream().map(HopfPoint::value).toList(),
                14);
    }

    private static MathematicsException refusal(String text) {
        return assertThrows(MathematicsException.class, () -> Lindstedt.of(text).expand(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "par a=0.5; x' = -x - a*x(t - 1000) + x^2|1.0000049249352856495",
                "par a=0.5; x' = 1000*(-x - a*sin(x(t - 1)))|1.0000049249352856495",
                "par tau=0.1; x' = -1e4*x - 2e4*x(t-tau) - x^3|1.2091995761561452e-4",
                "par tau=1000; x' = -1e4*x - 2e4*x(t-tau) - x^3|1.2091995761561452e-4",
                "par a=1; x' = -a*x(t-1)*(1+x); y' = 1e4*(-y + 0.5*y(t-1)) + x|1.5707963267948966",
                "par tau=0.1; x'' = -x + 0.3*(x(t-tau) - x) - x^3|2.4836470664490253",
                "par a=-0.1; x' = (1e-8*a)*x - y - x^3; y' = x|0",
                "par tau=1; init x=10, y=5; x' = 3*x*(1-x/100) - x*y/(x+2) - 0.02*x;"
                        + "y' = 2*y*(1 - y(t-tau))/(x(t-tau)+2)|79.32781507377394829"
            })
    void aSeriesTakesThePointAtWhichStabilityChanges(String text, BigDecimal value) {
        HopfPoint point = Lindstedt.of(text).expand(2).hopfPoint();
        Examples.assertAgree(value, point.value(), 15);
        assertTrue(point.changesStability());
    }

    private static void assertPoints(HopfSearch.Found found, double... values) {
        assertArrayEquals(
                values,
                found.crossings().stream().mapToDouble(Crossing::parameter).toArray(),
                1e-9);
    }

    @Test
    void hodgkinHuxleyIsFollowedThroughItsRemovableSingularities() {
        String text = """
                am = 0.1*(v+40)/(1-exp(-(v+40)/10)); bm = 4*exp(-(v+65)/18)
                ah = 0.07*exp(-(v+65)/20); bh = 1/(1+exp(-(v+35)/10))
                an = 0.01*(v+55)/(1-exp(-(v+55)/10)); bn = 0.125*exp(-(v+65)/80)
                v' = I - 120*m^3*h*(v-50) - 36*n^4*(v+77) - 0.3*(v+54.4)
                m' = am*(1-m) - bm*m; h' = ah*(1-h) - bh*h; n' = an*(1-n) - bn*n
                init v=-65, m=.05, h=.6, n=.32
                """;
        HopfSearch.Found found = search(text + "par I=0").within(0, 200);
        assertPoints(found, 9.779337995, 154.526333666);
        assertEquals(200, found.to());
        assertTrue(found.notes().get(0).contains("0/0"), found.notes().get(0));
        assertEquals(9.779337995, search(text + "par I=50").preferred().parameter(), 1e-9);
        assertEquals(154.526333666, search(text + "par I=0").nearest(150).parameter(), 1e-9);
    }

    @Test
    void wangBuzsakiIsFollowedRoundItsFoldsAndThroughTwoSingularities() {
        String text = """
                am = 0.1*(v+35)/(1-exp(-(v+35)/10)); bm = 4*exp(-(v+60)/18)
                ah = 0.07*exp(-(v+58)/20); bh = 1/(1+exp(-(v+28)/10))
                an = 0.01*(v+34)/(1-exp(-(v+34)/10)); bn = 0.125*exp(-(v+44)/80)
                v' = I - 35*(am/(am+bm))^3*h*(v-55) - 9*n^4*(v+90) - 0.1*(v+65)
                h' = 5*(ah*(1-h) - bh*h); n' = 5*(an*(1-n) - bn*n)
                par I=0; init v=-64, h=.78, n=.09
                """;
        assertEquals(25.1294094665, search(text).preferred().parameter(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, -0.01, 0.02})
    void aPointBeyondOrBesideARemovableSingularityIsFound(double z) {
        String text = "par p=3; init z=3; z' = p - z/(1-exp(-z)); mu = (z - (%s))*(z - 8)".formatted(z) + CIRCLE;
        assertEquals(-z / Math.expm1(-z), search(text).preferred().parameter(), 1e-9);
    }

    @Test
    void aPointIsNotTakenIfTheSearchGaveUpNearer() {
        // Below a = 0.7 a pair slides along the axis about 1e-12 from it.
        String slow = "; g = 1e-12 + exp(-60*(a - 1.3)^2); u' = -g*u - a*v; v' = a*u - g*v";
        MathematicsException e = refusal("par a=1; mu = a - 1.6" + slow + CIRCLE);
        assertEquals(Reason.ACCURACY, e.reason());
        assertTrue(e.getMessage().contains("There is one at a = 1.6"), e.getMessage());
    }

    @Test
    void noHopfPointIsNoFindingIfTheSearchGaveUp() {
        HopfSearch search = search("par a=0.5; x' = -1e-12*x - a*y - x^3; y' = a*x");
        String message = assertThrows(MathematicsException.class, () -> search.within(0.5, 2))
                .getMessage();
        assertTrue(message.startsWith("the search gave up, so a point may have been missed"), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"r=0.5", "r=0", "r=-1", "r=-100", "r=1e-4", "r=0.5; init x=1, y=1, z=1"})
    void aBranchThatCrossesTheFirstIsTried(String start) {
        HopfSearch search = search("par " + start + "; x' = 10*(y-x); y' = r*x - y - x*z; z' = x*y - 8/3*z");
        HopfSearch.Found found = search.around(search.preferred());
        assertPoints(found, 470.0 / 19);
        String notes = String.join("; ", found.notes());
        assertTrue(notes.matches("the search is not certain (at r =|for r from 0.9999+ to) 1: [^;]*cross"), notes);
    }

    @ParameterizedTest
    @CsvSource({"1e4,2", "1e4,1e4", "1e8,2", "1e8,1e8"})
    void aFoldIsPassedAtAnyRate(double rate, double end) {
        HopfSearch.Found found = search(
                        "par p=0; init z=-1; z' = p + %s*(z - z^3); mu = z^2 - 1 - 1/%1$s".formatted(rate) + CIRCLE)
                .within(-end, end);
        assertEquals(2, found.crossings().size());
        assertEquals(Math.sqrt(1 + 1 / rate), found.crossings().get(1).parameter(), 1e-14 * rate);
        assertEquals(List.of(), found.notes());
    }

    @Test
    void aBranchThatIsLeftOutsideTheRangeIsNoted() {
        // The branch turns back at a corner at p = 5, which no arc can enclose.
        HopfSearch.Found found = search("par p=0; z' = p - 5 + sqrt((z - 5)^2); mu = p - 0.5" + CIRCLE)
                .within(0, 1);
        assertTrue(
                found.notes().stream().anyMatch(note -> note.contains("may fold back")),
                found.notes().toString());
    }

    @Test
    void theNearestPointMayLieBeyondAFold() {
        HopfSearch search = search("par p=0; init z=-1; z' = p + z - z^3; mu = (z + 1.1)*(z - 1.02)" + CIRCLE);
        assertEquals(0.041208, search.nearest(0.041208).parameter(), 1e-12);
        assertEquals(0.041208, search.nearest(0).parameter(), 1e-12);
        assertEquals(-0.231, search.nearest(-0.1).parameter(), 1e-12);
        assertEquals(-0.231, search.preferred().parameter(), 1e-12);
    }

    @Test
    void aSlowPairIsNotTakenForRootsAtZero() {
        String circle = "; x' = m*x - w*y - x*(x^2+y^2); y' = w*x + m*y - y*(x^2+y^2)";
        assertValues(Lindstedt.of("par p=0; m = p - 1e8; w = 1" + circle).hopfPoints(), "1e8");
        assertEquals(
                1e8, search("par p=0; m = p - 1e8; w = 1" + circle).nearest(1e8).parameter(), 1e-7);
        assertValues(
                Lindstedt.of("par p=0; m = p - 1; w = 1e-9; u' = -1e9*u + x" + circle)
                        .hopfPoints(),
                "1");
    }

    @Test
    void aListDoesNotGoOnAlongTheBranchInWhichItsOwnEnds() {
        // The branch p = z^4 - z^2 folds at p = -1/4 and ends at p = 0 in z = 0, which has a point at p = 3.
        assertPoints(
                search("par p=1; init z=1.3; z' = z*(p + z^2 - z^4); mu = p - 3 + z^2/2" + CIRCLE)
                        .within(0.5, 10),
                2);
    }

    @Test
    void aWindowAndAClosePairAreFound() {
        assertValues(
                Lindstedt.of("par a=0.5; mu = -1 + 2*exp(-(20*(a-3.1))^2)" + CIRCLE)
                        .hopfPoints("0", "6"),
                "3.058372269442115",
                "3.141627730557885");
        assertValues(Lindstedt.of("par a=0.5; mu = 1e-12 - (a-1)^2" + CIRCLE).hopfPoints(), "0.999999", "1.000001");
    }

    @Test
    void aPointBesideTheEndOfItsBranchIsFound() {
        HopfSurvey survey = Lindstedt.of("par tau=2.8; init Q=1.1; f(u) = 8*0.0808^2/(0.0808^2 + u^2)*u;"
                        + "Q' = -0.022*Q - f(Q) + 2*exp(-0.1*tau)*f(Q(t-tau))")
                .hopfPoints("0", "7");
        Examples.assertAgree(
                new BigDecimal("6.8743646009621599885"), survey.points().get(1).value(), 19);
        assertEquals(List.of(0.0, 7.0), List.of(survey.from(), survey.to()));
    }

    @Test
    void aPointIsListedOnce() {
        assertValues(
                Lindstedt.of("par b=0.2; x' = -y - z; y' = x + b*y; z' = b + z*(x - 4)")
                        .hopfPoints(),
                "0");
    }

    @Test
    void aClosedBranchIsWalkedOnceRoundItsFolds() {
        HopfSurvey survey = Lindstedt.of("par a=0.1; init z=1; mu = a - 0.6; z' = 1 - a^2 - z^2" + CIRCLE)
                .hopfPoints("-2", "2");
        assertEquals(
                List.of(-0.8, 0.8),
                survey.points().stream()
                        .map(point -> point.equilibrium().get("z").doubleValue())
                        .sorted()
                        .toList());
        assertEquals(List.of(), survey.notes());
    }

    @Test
    void aBranchThatFoldsOutsideTheRangeIsFollowedBackIn() {
        // z - z^3 + a = 0 has its folds at a = +-0.385, and z = -1.1 is on the lowest sheet.
        assertValues(
                Lindstedt.of("par a=0.1; init z=1; mu = -z - 1.1; z' = a + z - z^3" + CIRCLE)
                        .hopfPoints("-0.3", "0.3"),
                "-0.231");
    }

    @ParameterizedTest
    @CsvSource({"1e-8,false", "1e-14,false", "1e-40,false", "-1e-14,true", "-1e-40,true", "0,"})
    void aWeakModeDecidesStability(String rate, Boolean stable) {
        HopfSurvey survey = Lindstedt.of(
                        "par a=-0.1; mu = a; u' = %s*u - 1.7*v; v' = 1.7*u + %1$s*v".formatted(rate) + CIRCLE)
                .hopfPoints();
        assertEquals(stable, survey.equilibria().get(0).stable());
        assertEquals(stable == null, survey.points().get(0).stabilityUndecided());
        assertEquals(Boolean.TRUE.equals(stable), survey.points().get(0).changesStability());
    }

    @Test
    void anUndecidedVerdictIsSaidAndSaved(@TempDir Path folder) throws IOException {
        Series series = Lindstedt.of("par a=-0.1; mu = a; u'' = -3*u" + CIRCLE).expand(2);
        assertTrue(series.toString(Format.TEXT).contains("cannot be told"));
        Path file = Files.writeString(folder.resolve("series.json"), series.toString(Format.JSON));
        assertTrue(Series.read(file).hopfPoint().stabilityUndecided());
    }

    @Test
    void anUndampedModeDoesNotHideThePointsOfItsBlock() {
        // x + y is undamped, and d = x - y obeys d'' + (1 - a) d' + 3 d = 0.
        HopfSearch.Found found = search("par a=0.5; f = (x - y) + (1 - a)*(x' - y')/2; x'' = -x - f; y'' = -y + f")
                .within(0, 2);
        assertEquals(1, found.crossings().size());
        assertEquals(1, found.crossings().get(0).parameter(), 1e-13);
        assertNull(found.crossings().get(0).areOthersStable());
        assertTrue(found.notes().get(0).contains("rest on the imaginary axis"));
    }

    @Test
    void aDoublePairIsNamed() {
        assertEquals(
                Reason.DOUBLE_PAIR,
                refusal(
                                "par a=1; f(u) = (3*u - x - y - z)/9; x' = f(x) - a*x(t-1); y' = f(y) - a*y(t-1); z' = f(z) - a*z(t-1)")
                        .reason());
    }

    @Test
    void noHopfPointIsAFindingWithItsRange() {
        MathematicsException e = refusal("par tau=1; x' = -x - 0.999*x(t - tau)");
        assertEquals(Reason.NO_HOPF_POINT, e.reason());
        assertTrue(e.getMessage().startsWith("no Hopf point for tau from 0 to 1e6;"), e.getMessage());
    }

    @Test
    void aSearchThatRunsOutOfWorkIsCompleteInTheRangeThatItReports() {
        BranchSearch search = new BranchSearch(
                search("par tau=1; x' = -x(t - tau)").equilibria().get(0),
                new ParameterScale(1),
                new Interval(0, 1e5),
                0,
                20_000);
        List<Crossing> all = search.all();
        double to = search.coverage().searched().orElseThrow().high();
        assertTrue(to > 10 && to < 1e5);
        assertEquals((int) Math.ceil((to - Math.PI / 2) / (2 * Math.PI)), all.size());
        assertTrue(search.coverage().notes().get(0).startsWith("the search gave up above tau = "));
    }

    @Test
    void aSeriesTakesNoOtherPointWhenTheSearchGivesUp() {
        // A pair slides along the axis 1e-12 from it, which takes too many cells, and crosses at a = 1.
        String text = "par a=0.5; x' = 1e-12*(a - 1)*x - a*y - x^3; y' = a*x";
        MathematicsException e = refusal(text);
        assertEquals(Reason.ACCURACY, e.reason());
        assertTrue(e.getMessage().contains("gave up above a = 0.5"), e.getMessage());
    }

    @Test
    void aNeutralGainOfOneEndsTheRange() {
        // omega = 1/sqrt(1 - c^2), so the points pile up at c = 1.
        HopfSearch.Found found =
                search("par c=0.25; x' = -x(t - 1) - c*x'(t - 1)").within(0, 2);
        assertTrue(found.to() > 0.99 && found.to() < 1);
        double omega = 1 / Math.sqrt(1 - found.to() * found.to());
        assertEquals(
                (int) Math.ceil((omega - Math.atan2(1, -found.to() * omega)) / (2 * Math.PI)),
                found.crossings().size());
        assertFalse(search("par tau=1; x' = -x(t - tau) - 1.5*x'(t - tau)")
                .equilibria()
                .get(0)
                .isStable());
    }
}
