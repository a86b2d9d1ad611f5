package org.lindstedt.hopf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.Examples;
import org.lindstedt.Lindstedt;
import org.lindstedt.error.InputException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.error.MathematicsException.Reason;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Model;
import org.lindstedt.result.HopfSurvey;

/** Points that a list must not lose, and failures that must name their own cause. */
class CompletenessTest {
    private static final String CIRCLE = "; x' = mu*x - y - x*(x^2+y^2); y' = x + mu*y - y*(x^2+y^2)";
    private static final String PITCHFORK = "; x' = 1.5*x - p*x(t-1) - x^3";
    private static final String RING =
            "; x1' = -x1 - g*tanh(x3(t-tau)); x2' = -x2 - g*tanh(x1(t-tau)); x3' = -x3 - g*tanh(x2(t-tau))";

    private static Equations equations(String text) {
        return new Model(text).bind(null, Map.of());
    }

    private static HopfSearch search(String text) {
        return new HopfSearch(equations(text));
    }

    private static void assertValues(HopfSurvey survey, double... values) {
        assertArrayEquals(
                values,
                survey.points().stream()
                        .mapToDouble(point -> point.value().doubleValue())
                        .toArray(),
                1e-10);
    }

    @Test
    void aListHoldsTheWholeBranchOfTheGuess() {
        HopfSurvey survey = Lindstedt.of("par p=2; init x=0" + PITCHFORK).hopfPoints("-12", "12");
        assertValues(survey, -10.9614176834, -4.63221399618, 1.20440370643, 7.80609512058);
        assertTrue(survey.notes().stream().anyMatch(note -> note.endsWith("another has those at p = 1.2044")));
    }

    @Test
    void theDefaultListHoldsTheBranchOfTheGuessAndThePointOfTheSeries() {
        Lindstedt model = Lindstedt.of("par p=4; init x=0" + PITCHFORK);
        assertEquals(1.20440370643, model.expand(2).hopfPoint().value().doubleValue(), 1e-10);
        assertValues(model.hopfPoints(), 1.20440370643, 7.80609512058);
    }

    /** From this guess Newton's method leads to (0, 1), which is unstable at every delay. */
    @Test
    void theDefaultListOnlyCountsThePointsOfAnEquilibriumFarFromTheGuess() {
        HopfSurvey survey = Lindstedt.of("par tau=1; init x=10, y=5; x' = 3*x*(1-x/100) - x*y/(x+2) - 0.02*x;"
                        + "y' = 2*y*(1 - y(t-tau))/(x(t-tau)+2)")
                .hopfPoints();
        assertValues(survey, 79.32781507377);
        assertTrue(
                survey.notes().stream().anyMatch(note -> note.contains("has 26 more")),
                survey.notes().toString());
    }

    @Test
    void aListIsCompleteThroughABranchPointUnderThreeDelays() {
        List<Crossing> all = search(
                        "par p=1; x' = -0.225*x - 0.455*x(t-56.133) + 0.564*x(t-6.254) - p*x(t-1.288) - x^3")
                .within(-3, 3)
                .crossings();
        assertEquals(
                21,
                all.stream()
                        .filter(point -> point.steadyState().state()[0] == 0)
                        .count());
    }

    @Test
    void aListFromTheMiddleSheetStaysOnItsBranch() {
        // The branch p = z^4 - z^2 ends at p = 0 in z = 0, which has a point at p = 3.
        Lindstedt model =
                Lindstedt.of("par p=-0.1875; init z=0.5; z' = z*(p + z^2 - z^4); mu = p - 3 + z^2/2" + CIRCLE);
        assertValues(model.hopfPoints("-1", "10"), 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"p + exp(-exp(p + 3))", "p + exp(-(p/2e-4)^2)", "p/(1 + exp(-1e10*p))", "p + exp(-1e9)"})
    void aVanishingExponentialIsHarmless(String gain) {
        HopfSurvey survey =
                Lindstedt.of("par p=1; x' = -(" + gain + ")*x(t-1) - x^3").hopfPoints("0.5", "30");
        assertValues(survey, Math.PI / 2, 5 * Math.PI / 2, 9 * Math.PI / 2, 13 * Math.PI / 2, 17 * Math.PI / 2);
        assertEquals(List.of(), survey.notes());
    }

    @Test
    void anUnderflowThatCouldBeBroughtBackIsRefused() {
        assertThrows(
                InputException.class,
                () -> Lindstedt.of("par p=1; x' = -(p + exp(-100000001)/exp(-1e8))*x(t-1) - x^3")
                        .expand(2));
    }

    @Test
    void aTermThatNoPrecisionShowsDoesNotRaiseIt() {
        String text = "par p=1; x' = -(p + exp(-62500) + %s)*x(t-1) - x^3";
        assertTrue(Spread.of(search(text.formatted("0")).preferred()).digits() < 10);
        assertTrue(Spread.of(search(text.formatted("1e-60")).preferred()).digits() >= 60);
    }

    @Test
    void aFailureToRefineNamesItsCause() {
        // The model is undefined from just above the point, where the difference quotient looks.
        Crossing crossing = search("par p=0.5; mu = p - 1 + 1e-30*sqrt(1 + 1e-9 - p)" + CIRCLE)
                .preferred();
        MathematicsException e =
                assertThrows(MathematicsException.class, () -> Bifurcation.polish(crossing, Fields.doubles()));
        assertEquals(Reason.ACCURACY, e.reason());
        assertFalse(e.getMessage().contains("zero speed"), e.getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"(p-1)^3", "-(p-1)^2", "(p-1.1)^2"})
    void zeroSpeedIsNamedWhereItIsSeen(String rate) {
        Lindstedt model = Lindstedt.of("par p=0.3; mu = " + rate + CIRCLE);
        assertEquals(
                Reason.NO_CROSSING,
                assertThrows(MathematicsException.class, () -> model.expand(2)).reason());
    }

    @ParameterizedTest
    @CsvSource({"2,0", "2-1e-17,1.6666666666666667e-18"})
    void aPointWithinRoundingOfTheEndOfItsBranchIsListed(String gain, BigDecimal tau) {
        HopfSurvey survey = Lindstedt.of("par tau=0.1, g=" + gain + RING).hopfPoints("0", "1");
        assertEquals(1, survey.points().size());
        Examples.assertAgree(tau, survey.points().get(0).value(), 15);
        assertEquals(tau.signum(), survey.points().get(0).value().signum());
    }

    @Test
    void aCrossingJustBeyondTheEndOfItsBranchIsOnlyNoted() {
        HopfSurvey survey = Lindstedt.of("par tau=0.1, g=2+1e-17" + RING).hopfPoints("0", "2");
        assertValues(survey, 1.2091995761561452);
        assertTrue(
                survey.notes().get(0).contains("tau = -1.6667e-18"),
                survey.notes().get(0));
    }

    @Test
    void pointsThatPileUpAtZeroDoNotHideTheOthers() {
        HopfSearch.Found found = search("par p=1; init x=1; x' = 1 - p*x; y' = -y(t-1)*x^2/4 - y^3")
                .within(0, 2);
        assertEquals(
                1 / Math.sqrt(2 * Math.PI),
                found.crossings().get(found.crossings().size() - 1).parameter(),
                1e-12);
        assertEquals(2, found.to());
        assertTrue(found.notes().get(0).startsWith("the search gave up below"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e11})
    void anUnstableStartIsLeftWithoutResolvingItsCrossings(double rate) {
        Crossing point = search("par tau=1; x' = -%s*(x + 2*x(t-tau)) - x^3".formatted(rate))
                .preferred();
        assertEquals(1.2091995761561452, point.parameter() * rate, 1e-12);
    }

    @Test
    void equilibriaThatOnlyRoundingPartsAreTheSame() {
        Equations equations = equations("par p=1; x' = 1 - exp(x) - p*x(t-1); y' = x^14 - y");
        SteadyState zero = SteadyState.solve(equations, 1, new double[] {0, 0}).orElseThrow();
        assertEquals(
                List.of(),
                new HopfSearch(equations).equilibria().stream().skip(1).toList());
        assertTrue(zero.isSame(
                SteadyState.solve(equations, 1, new double[] {0.3, 1}).orElseThrow()));
    }
}
