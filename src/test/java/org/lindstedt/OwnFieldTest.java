package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Boxes;
import org.lindstedt.result.Format;
import org.lindstedt.result.Method;

/** {@link MisreadingFieldTest} shows that the results of these steps come from the field. */
class OwnFieldTest {
    private final LongAdder products = new LongAdder();
    private final Lindstedt plain =
            Examples.model("mackey-glass").set("beta", "3").digits(40);

    private <R> R inTheField(Supplier<R> step) {
        products.reset();
        R result = step.get();
        assertTrue(products.sum() > 100);
        return result;
    }

    @Test
    void everyStepRunsInIt() {
        Lindstedt own = plain.field(new Boxes(10, false, products));
        assertEquals(plain.hopfPoints(), inTheField(own::hopfPoints));
        Series expected = plain.expand(32);
        Series series = inTheField(() -> own.expand(32));
        Examples.assertAgree(expected, series, 39);
        assertTrue(series.toString(Format.JSON).contains("\"boxes\""));
        for (Method method : List.of(Method.PADE, Method.NEWTON)) {
            Examples.assertAgree(
                    expected.branch().tolerance("1e-20").orbitAt("0.4").period(),
                    inTheField(() -> series.branch()
                                    .method(method)
                                    .tolerance("1e-15")
                                    .orbitAt("0.4"))
                            .period(),
                    15);
        }
        assertEquals(
                expected.convergence().radius(), inTheField(series::convergence).radius());
        assertNull(
                inTheField(() -> own.sweep("n", "9", "10", 2, 2).run()).get(1).error());
    }

    @Test
    void aFixedPrecisionShowsOnlyRightDigits() {
        Lindstedt own = plain.field(new Boxes(20, true, products));
        Series series = own.expand(12);
        assertTrue(series.digits() > 10 && series.digits() <= 20);
        Series expected = plain.expand(12);
        for (int j = 0; j <= 12; j += 2) {
            assertRight(expected.parameter().get(j), series.parameter().get(j));
        }
        assertRight(
                plain.hopfPoints().equilibria().get(0).state().get("x"),
                own.hopfPoints().equilibria().get(0).state().get("x"));
        assertRight(
                expected.branch().tolerance("1e-30").orbitAt("0.4").period(),
                series.orbitAt("0.4").period());
        assertThrows(
                MathematicsException.class,
                () -> series.branch().tolerance("1e-30").orbitAt("0.4"));
    }

    private static void assertRight(BigDecimal truth, BigDecimal shown) {
        assertTrue(truth.subtract(shown).abs().compareTo(shown.ulp()) <= 0, shown + " for " + truth);
    }
}
