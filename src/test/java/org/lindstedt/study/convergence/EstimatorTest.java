package org.lindstedt.study.convergence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;

/** Series with known singularities: each estimate must lie within its own doubt of the truth. */
class EstimatorTest {
    private static final Field<BigDecimal> FIELD = Fields.bigDecimal(90);

    /** (1 + b z + c z^2)^(1/2) exp(z), by the recurrence of the square root. */
    private static PowerSeries<BigDecimal> series(String b, String c) {
        BigDecimal[] square = {BigDecimal.ONE, new BigDecimal(b), new BigDecimal(c)};
        BigDecimal[] root = Vectors.zeros(FIELD, 61);
        BigDecimal[] exp = Vectors.zeros(FIELD, 61);
        root[0] = BigDecimal.ONE;
        exp[0] = BigDecimal.ONE;
        for (int n = 1; n < root.length; n++) {
            BigDecimal rest = FIELD.subtract(
                    n < 3 ? square[n] : BigDecimal.ZERO, product(root, root).get(n));
            root[n] = FIELD.divide(rest, BigDecimal.valueOf(2));
            exp[n] = FIELD.divide(exp[n - 1], BigDecimal.valueOf(n));
        }
        return product(root, exp);
    }

    private static PowerSeries<BigDecimal> product(BigDecimal[] a, BigDecimal[] b) {
        return PowerSeries.of(List.of(a)).times(FIELD, PowerSeries.of(List.of(b)), a.length - 1);
    }

    private static void assertFinds(double re, double im, Pole pole, double mostDoubt) {
        assertTrue(pole.doubt() < mostDoubt, pole.toString());
        assertTrue(pole.distance(new Pole(re, im, 0, 0, 0)) <= pole.doubt() + 1e-14, pole.toString());
        assertEquals(0.5, pole.exponent(), pole.exponentDoubt() + 1e-12);
    }

    @Test
    void aRealBranchPoint() {
        PowerSeries<BigDecimal> c = series("0.5", "0");
        assertFinds(-2, 0, new RatioTests<>(FIELD, c).dombSykes().orElseThrow(), 1e-6);
        assertFinds(
                -2,
                0,
                new DifferentialApproximants<>(FIELD, c, 60).singularities().get(0),
                1e-10);
        assertEquals(2, new Growth(Doubles.of(c, FIELD::log2Abs)).radius(), 0.2);
    }

    @Test
    void aComplexPair() {
        PowerSeries<BigDecimal> c = series("-1", "0.5");
        assertTrue(new RatioTests<>(FIELD, c).dombSykes().isEmpty());
        assertFinds(1, 1, new RatioTests<>(FIELD, c).mercerRoberts().orElseThrow(), 0.05);
        assertFinds(
                1,
                1,
                new DifferentialApproximants<>(FIELD, c, 60).singularities().get(0),
                1e-10);
    }
}
