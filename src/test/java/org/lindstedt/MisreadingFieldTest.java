package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.field.Boxes;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.CriticalityChange;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.result.Method;
import org.lindstedt.result.PrecisionStudy;

/**
 * Every step runs in the user's field. The field here takes a few decimals for slightly different ones, and a step shows
 * that in a known way only if it computes in it. The difference lies beyond doubles, which may serve for guesses.
 */
class MisreadingFieldTest {
    /** The equilibrium is c, the Hopf point a = pi/(2b), and only the nonlinear terms have q. */
    private static final String MODEL =
            "par a=1, b=1.03, c=0.37, q=0.83; init x=0.4; x' = -a*b*(x(t-1) - c)*(1 + q*(x - c))";

    private static final BigDecimal SHIFT = new BigDecimal("1e-18");
    private static final String AT = "1.53";

    private final Boxes field = new Boxes(10, false);
    private final Lindstedt plain = Lindstedt.of(MODEL).parameter("a").digits(40);
    private final Lindstedt own = plain.field(field);

    private void misread(BigDecimal value, BigDecimal factor) {
        field.misread().put(value, value.multiply(factor));
    }

    /** Makes the field misread a constant, and gives the model that it then computes. */
    private Lindstedt misreading(String name, String value) {
        BigDecimal right = new BigDecimal(value);
        misread(right, BigDecimal.ONE.add(SHIFT));
        return plain.set(name, field.misread().get(right).toString());
    }

    private static void assertShifted(BigDecimal right, BigDecimal shifted, BigDecimal actual) {
        assertThrows(AssertionError.class, () -> Examples.assertAgree(right, shifted, 22));
        Examples.assertAgree(shifted, actual, 24);
    }

    private static BigDecimal period(Series series, Method method) {
        return series.branch().method(method).tolerance("1e-26").orbitAt(AT).period();
    }

    @Test
    void theHopfPoint() {
        Function<Lindstedt, BigDecimal> value =
                model -> model.hopfPoints().points().get(0).value();
        assertShifted(value.apply(plain), value.apply(misreading("b", "1.03")), value.apply(own));
    }

    @Test
    void aHopfPointThatHasNoSeries() {
        misreading("b", "1.03");
        HopfPoint point = Lindstedt.of(Examples.circle("a - 1.03 - R", "u' = -2*v; v' = 2*u + x*x"))
                .field(field)
                .hopfPoints("1", "2")
                .points()
                .get(0);
        assertNull(point.lyapunov());
        Examples.assertAgree(field.misread().get(new BigDecimal("1.03")), point.value(), 24);
    }

    @Test
    void theEquilibria() {
        Function<Lindstedt, BigDecimal> x =
                model -> model.hopfPoints().equilibria().get(0).state().get("x");
        assertShifted(x.apply(plain), x.apply(misreading("c", "0.37")), x.apply(own));
    }

    /** Past order 30 the series is checked in another way. */
    @ParameterizedTest
    @ValueSource(ints = {8, 32})
    void theSeries(int order) {
        Series shifted = misreading("q", "0.83").expand(order);
        Series series = own.expand(order);
        assertShifted(
                plain.expand(order).parameter().get(order),
                shifted.parameter().get(order),
                series.parameter().get(order));
        Examples.assertAgree(shifted, series, 39);
    }

    /** Reading the constants in the field is not enough. Thrice the order takes eight times the products. */
    @Test
    void theProductsOfTheRecursion() {
        own.expand(10);
        long few = field.products().sumThenReset();
        own.expand(30);
        assertTrue(field.products().sum() > 5 * few, few + " and then " + field.products());
    }

    @Test
    void aFieldOfFixedPrecisionLosesWhatItMisreads() {
        Boxes fixed = new Boxes(30, true, field.products(), field.misread());
        assertTrue(plain.field(fixed).expand(6).digits() > 24);
        misreading("q", "0.83");
        assertEquals(17, plain.field(fixed).expand(6).digits(), 1);
    }

    /** The series is too short for the tolerance, so a sum must first compute it again. */
    @ParameterizedTest
    @EnumSource(Method.class)
    void anOrbit(Method method) {
        BigDecimal shifted = period(misreading("b", "1.03").expand(4), Method.NEWTON);
        assertShifted(period(plain.expand(4), Method.NEWTON), shifted, period(own.expand(4), method));
    }

    /** The series is right here, so only the defect can make the orbit that of the other model. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "NEWTON"})
    void theDefectOfAnOrbit(Method method) {
        Series series = own.expand(20);
        BigDecimal right = period(series, method);
        assertShifted(right, period(misreading("b", "1.03").expand(20), method), period(series, method));
    }

    /** The model is right here and a coefficient is misread, so the sum is off by at least that much. */
    @ParameterizedTest
    @EnumSource(names = {"SERIES", "PADE"})
    void theSumOfASeries(Method method) {
        Series series = own.digits(70).expand(24);
        Branch branch = series.branch().method(method);
        assertEquals(0, branch.orbitAt(AT).errorEstimate().doubleValue(), 1e-21);
        misread(series.omega().get(0), BigDecimal.ONE.add(SHIFT));
        misread(series.period().get(0), BigDecimal.ONE.subtract(SHIFT));
        double error = branch.orbitAt(AT).errorEstimate().doubleValue();
        assertTrue(error > 9e-19 && error < 1e-15, "an error of " + error);
    }

    @Test
    void aDiagram() {
        Function<Lindstedt, Diagram> diagram =
                model -> model.expand(20).branch().tolerance("1e-26").diagram(AT, 2);
        Diagram right = diagram.apply(plain);
        Diagram shifted = diagram.apply(misreading("c", "0.37"));
        Diagram actual = diagram.apply(own);
        for (Function<Diagram, BigDecimal> value : List.<Function<Diagram, BigDecimal>>of(
                of -> of.orbits().get(1).mean("x"),
                of -> of.equilibria().get(1).state().get("x"))) {
            assertShifted(value.apply(right), value.apply(shifted), value.apply(actual));
        }
    }

    /** Coefficients that double once more in each order have half the radius. */
    @Test
    void theConvergenceStudy() {
        Series series = Lindstedt.of(Examples.circle("a - 0.79*R/(1 + 0.37*R)", ""))
                .field(field)
                .digits(60)
                .expand(30);
        Convergence right = series.convergence();
        for (int j = 2; j <= series.order(); j += 2) {
            misread(series.parameter().get(j), BigDecimal.valueOf(2).pow(j));
        }
        Convergence study = series.convergence();
        assertEquals(2, right.radius().doubleValue() / study.radius().doubleValue(), 0.04);
        assertEquals(1 / Math.sqrt(0.37), right.radius().doubleValue(), 1e-12);
    }

    /** The study needs 60 digits, so it computes this series again. The radius goes as 1/q. */
    @Test
    void theSeriesOfAConvergenceStudy() {
        Series series = own.expand(30);
        double right = series.convergence().radius().doubleValue();
        misread(new BigDecimal("0.83"), new BigDecimal("1.1"));
        assertEquals(1.1, right / series.convergence().radius().doubleValue(), 0.02);
    }

    @Test
    void thePrecisionStudy() {
        misreading("q", "0.83");
        PrecisionStudy.Run run =
                plain.precision(6, List.of(field.withDigits(30))).runs().get(0);
        assertEquals(17.5, run.orders().get(run.orders().size() - 1).parameter(), 1);
    }

    @Test
    void aSweep() {
        Function<Lindstedt, BigDecimal> last = model -> model.sweep("c", "0.3", "0.4", 2, 2)
                .run()
                .get(1)
                .series()
                .parameter()
                .get(2);
        assertShifted(last.apply(plain), last.apply(misreading("q", "0.83")), last.apply(own));
    }

    /** The Lyapunov coefficient changes its sign where b passes the constant. */
    @Test
    void aChangeOfCriticality() {
        misread(new BigDecimal("0.83"), new BigDecimal("1.1"));
        List<CriticalityChange> changes = Lindstedt.of(Examples.circle("a + b*R - 0.83*R", "par b=0.5"))
                .parameter("a")
                .field(field)
                .sweep("b", "0.5", "1", 2, 2)
                .criticalityChanges();
        assertEquals(0.913, changes.get(0).at().doubleValue(), 1e-3);
    }
}
