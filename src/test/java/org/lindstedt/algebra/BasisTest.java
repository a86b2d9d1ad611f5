package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lindstedt.algebra.periodic.Basis;
import org.lindstedt.algebra.periodic.Extrema;
import org.lindstedt.algebra.periodic.FourierAnalysis;
import org.lindstedt.algebra.periodic.Harmonics;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.algebra.periodic.Syntheses;
import org.lindstedt.algebra.periodic.Synthesis;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;

/** Each basis holds exp(cos(theta - 1)), whose harmonic k has the amplitude 2 I_k(1). */
class BasisTest {
    private static final DoubleUnaryOperator WAVE = theta -> Math.exp(Math.cos(theta - 1));
    private static final double[] BESSEL = {1.2660658777520084, 0.5651591039924851, 0.13574766976703828};

    static Stream<Basis> bases() {
        return Stream.of(
                Harmonics.atLeast(16),
                Mesh.of(new Harmonics(6)).split(j -> 1 + j % 3).withDegree(17));
    }

    private static BigDecimal[] decimals(double[] coefficients) {
        return Arrays.stream(coefficients).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    }

    @ParameterizedTest
    @MethodSource("bases")
    void doublesAndAFieldGiveTheValuesAndSlopes(Basis basis) {
        double[] coefficients = basis.interpolate(WAVE);
        Synthesis<BigDecimal> synthesis = Syntheses.of(basis, Fields.bigDecimal(25));
        BigDecimal[] slopes = synthesis.sampler(0.3, BigDecimal.TEN).sample(decimals(coefficients), 1);
        for (int point = 0; point < basis.size(); point++) {
            double theta = synthesis.phase(point, 0.3).doubleValue() - 10;
            double slope = -Math.sin(theta - 1) * WAVE.applyAsDouble(theta);
            assertEquals(WAVE.applyAsDouble(theta), basis.at(theta, 0).of(coefficients, 0), 1e-13);
            assertEquals(slope, basis.at(theta, 1).of(coefficients, 1), 1e-11);
            assertEquals(slope, slopes[point].doubleValue(), 1e-11);
        }
    }

    @ParameterizedTest
    @MethodSource("bases")
    void theHarmonicsAndExtremaAreRight(Basis basis) {
        Field<BigDecimal> field = Fields.bigDecimal(25);
        BigDecimal[] sum = decimals(basis.interpolate(WAVE));
        Synthesis<BigDecimal> synthesis = Syntheses.of(basis, field);
        assertEquals(BESSEL[0], synthesis.mean(sum).doubleValue(), 1e-14);
        assertEquals(
                -2 * BESSEL[1] * Math.sin(1), synthesis.firstHarmonic(sum).im().doubleValue(), 1e-14);
        FourierAnalysis<BigDecimal> analysis =
                FourierAnalysis.of(field, basis, new BigDecimal[][] {sum}, BigDecimal.ONE, new double[] {-44});
        assertEquals(2 * BESSEL[2], analysis.polynomials().get(0).cos().get(2).doubleValue(), 1e-13);
        Extrema<BigDecimal> extrema = new Extrema<>(field, basis, synthesis, sum, -60);
        assertEquals(Math.E, extrema.maximum().doubleValue(), 1e-14);
        assertEquals(1 / Math.E, extrema.minimum().doubleValue(), 1e-14);
    }
}
