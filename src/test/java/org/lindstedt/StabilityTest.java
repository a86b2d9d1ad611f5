package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.Examples.assertAgree;
import static org.lindstedt.Examples.circle;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lindstedt.result.Format;
import org.lindstedt.result.Multiplier;
import org.lindstedt.result.Stability;
import org.lindstedt.result.StabilityChange;

/** The multipliers of circles, which are exp(2 pi lambda) for each rate lambda across them. */
class StabilityTest {
    private static Stability stability(String model, String at) {
        return Lindstedt.of(model).expand(20).orbitAt(at).stability().orElseThrow();
    }

    private static List<StabilityChange> changes(String model, String to) {
        return Lindstedt.of(model)
                .expand(20)
                .branch()
                .stability()
                .diagram(to, 3)
                .stabilityChanges();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a - R | u' = (R-0.3)*u - 40.3*v; v' = 40.3*u + (R-0.3)*v   | 0.5 | 0.2
            a - R | u' = (R-0.3)*u - 1e10*v; v' = 1e-4*u + (R-0.3)*v   | 0.5 | 0.2
            a - R | u' = (R-0.6)*u - 40.3*v; v' = 40.3*u + (R-0.6)*v   | 0.5 | -0.1
            a - R | u' = 1e-8*u - 1.7*v; v' = 1.7*u + 1e-8*v           | 0.5 | 1e-8
            a - R | u' = (20*x - 0.01)*u + v; v' = (-20*x - 0.02)*v    | 1   | -0.01
            a - R | z' = z*((exp(1e-17*R) - 1)*1e17 - 0.5)             | 0.9 | 0.4
            a - R | w' = 1e20 - w + R; z' = z*(w - 1e20 - 0.5); init w=1e20 | 0.9 | 0.4
            a - R | z' = 100*z + R                                     | 0.5 | 100
            a - R | z' = -1e9*(z - x)                                  | 0.5 | -1
            a + R | z' = -z                                            | -10 | 20
            a + R | z' = -z                                            | -90 | 180
            a - R | z' = -300*z                                        | 100 | -200
            """)
    void theLeadingMultiplierHasItsDigits(String growth, String others, String at, String rate) {
        Stability stability = stability(circle(growth, others), at);
        MathContext digits = MathContext.DECIMAL64;
        Multiplier mu = stability.multipliers().get(0);
        BigDecimal exponent =
                BigDecimalMath.pi(digits).multiply(new BigDecimal(rate)).multiply(BigDecimal.valueOf(2));
        assertAgree(
                BigDecimalMath.exp(exponent, digits),
                mu.re().pow(2).add(mu.im().pow(2)).sqrt(digits),
                6);
        assertEquals(rate.startsWith("-"), stability.stable());
    }

    /** The modulus is from time integration. */
    @Test
    void aFastModeBesideADelayIsResolved() {
        Stability stability = stability(
                "par a=1; x' = -a*x(t-1)*(1+x) + 0.1*u; u' = (x^2-0.1)*u - 150*v + 0.1*x; v' = 150*u + (x^2-0.1)*v",
                "1.8");
        assertEquals(false, stability.stable());
        assertEquals(6.28, stability.multipliers().get(0).modulus(), 0.01);
    }

    @Test
    void nextToTheHopfPointTheDirectionOfTheBranchDecides() {
        assertEquals(true, stability(circle("a + 1e-7*R - R^2", ""), "1e-15").stable());
        assertEquals(false, stability(circle("a + 1e-7*R - R^2", ""), "-1e-15").stable());
        assertEquals(true, stability(circle("a - R", ""), "1e-40").stable());
    }

    @Test
    void whatCannotBeToldIsUndecided() {
        Stability neutral = stability(circle("a - R", "u' = (R-0.5)*u - 1.7*v; v' = 1.7*u + (R-0.5)*v"), "0.5");
        assertNull(neutral.stable());
        assertEquals(1, neutral.multipliers().get(0).modulus(), 1e-8);
        Orbit tooFast = Lindstedt.of(circle("a - R", "u' = (R-0.3)*u - 1e7*v; v' = 1e7*u + (R-0.3)*v"))
                .expand(20)
                .orbitAt("0.5");
        assertEquals(new Stability(null, List.of()), tooFast.stability().orElseThrow());
        assertTrue(tooFast.toString().contains("stability undecided"));
        assertTrue(tooFast.toString(Format.JSON).matches("(?s).*\"stable\": null,\\s*\"multiplier\": null.*"));
    }

    /** The delay acts on the phase alone, so the only multiplier but 0 is exp(-2 a T), which is 5e-14. */
    @Test
    void aMultipleZeroDoesNotPassForMultipliers() {
        Stability stability =
                stability("par a=-0.1; R=x^2+y^2; w=1/(1+0.255*delay(R,3.89)); x'=(a-R)*x-w*y; y'=w*x+(a-R)*y", "1.7");
        assertEquals(true, stability.stable());
        assertTrue(stability.multipliers().stream().allMatch(mu -> mu.modulus() < 1e-13), stability.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a - R - 0.3*sin(4*R)       | z' = -z                     | 1.5 | FOLD         | 0.804808 0.765988
            a - (R^3 - 3*R^2 + 2.97*R) | z' = -z                     | 2   | FOLD         | 0.972 0.968
            a + 1e-7*R - R^2           | z' = -z                     | 0.1 | FOLD         | -2.5e-15
            a - R                      | z' = (R - 0.001)*z          | 1   | BRANCH_POINT | 0.001
            a - R                      | z' = (1e-4 - (R - 0.5)^2)*z | 1   | BRANCH_POINT | 0.49 0.51
            a - R | z' = (0.01 - 4*(R - 0.65)^2)*z; w' = x - 0.01*w      | 1 | BRANCH_POINT | 0.6 0.7
            a - R | z' = (1e-5 - 10*(R - 0.4325)^2)*z; w' = -0.001*w     | 1 | BRANCH_POINT | 0.4315 0.4335
            """)
    void aDiagramFindsTheChangesBetweenItsPoints(
            String growth, String others, String to, StabilityChange.Kind kind, String values) {
        List<StabilityChange> changes = changes(circle(growth, others), to);
        String[] expected = values.split(" ");
        assertEquals(
                Collections.nCopies(expected.length, kind),
                changes.stream().map(StabilityChange::kind).toList());
        for (int i = 0; i < expected.length; i++) {
            assertAgree(new BigDecimal(expected[i]), changes.get(i).at(), 5);
        }
    }

    @Test
    void aReportFollowsABranchThatEndsSoon() {
        String page = Lindstedt.of("par a=1; x' = -0.5*x - a*tanh(y(t-1)) + 0.3*x^2; y' = -y + x")
                .expand(20)
                .report();
        assertTrue(page.contains("Bifurcation diagram") && page.contains(", stable"));
    }
}
