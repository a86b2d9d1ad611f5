package org.lindstedt.orbit;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.result.Method;
import org.lindstedt.result.Stability;

/**
 * A finished orbit.
 *
 * @param error the bound on the relative error of the period and of each variable
 * @param omega the frequency with guard digits
 * @param periodError log2 of the relative error of that
 * @param stability empty if it was not asked for
 * @param notes what the user should know, such as why there is no integration error
 */
public record OrbitData(
        String parameter,
        BigDecimal at,
        Method method,
        int order,
        BigDecimal epsilon,
        BigDecimal period,
        BigDecimal residual,
        BigDecimal error,
        BigDecimal omega,
        double periodError,
        Map<String, Wave> state,
        @Nullable Stability stability,
        @Nullable BigDecimal integrationError,
        List<String> notes)
        implements Serializable {

    /**
     * One variable.
     *
     * @param cos a_0, a_1, ... with guard digits
     * @param error log2 of the bound on the absolute error
     */
    public record Wave(BigDecimal min, BigDecimal max, List<BigDecimal> cos, List<BigDecimal> sin, double error)
            implements Serializable {
        /** A value of this variable with its right digits only. */
        public BigDecimal rounded(BigDecimal value) {
            return Decimals.round(value, Decimals.placesWithin(error));
        }

        public List<BigDecimal> rounded(List<BigDecimal> values) {
            return values.stream().map(this::rounded).toList();
        }

        public BigDecimal mean() {
            return rounded(cos.get(0));
        }
    }

    /** The state at a time, with fewer digits as the error of the period adds up. */
    public Map<String, BigDecimal> atTime(BigDecimal time) {
        BigDecimal angle = time.multiply(omega);
        return atPhase(field -> angle, Decimals.log2Abs(angle));
    }

    /** The state after that fraction of the period. */
    public Map<String, BigDecimal> atFraction(int numerator, int denominator) {
        return atPhase(
                field -> field.pi()
                        .multiply(BigDecimal.valueOf(2L * numerator))
                        .divide(BigDecimal.valueOf(denominator), new MathContext(field.digits())),
                Double.NEGATIVE_INFINITY);
    }

    /** The time after that fraction of the period. */
    public BigDecimal timeAt(int numerator, int denominator) {
        BigDecimal time = period.multiply(BigDecimal.valueOf(numerator))
                .divide(BigDecimal.valueOf(denominator), new MathContext(omega.precision() + 5));
        return Decimals.round(time, Decimals.placesWithin(Decimals.log2Abs(period) + periodError + 2));
    }

    private Map<String, BigDecimal> atPhase(Function<Field<BigDecimal>, BigDecimal> phase, double log2Phase) {
        Field<BigDecimal> field = Fields.bigDecimal((int) (Math.max(0, -periodError) / Decimals.LOG2_10) + 30);
        Complexes<BigDecimal> complexes = new Complexes<>(field);
        Complex<BigDecimal> z = complexes.unit(phase.apply(field));
        Map<String, BigDecimal> values = new LinkedHashMap<>();
        state.forEach((name, wave) -> {
            Complex<BigDecimal>[] harmonics = Vectors.of(
                    complexes,
                    wave.cos.size(),
                    k -> new Complex<>(wave.cos.get(k), wave.sin.get(k).negate()));
            double slope = Cycle.log2Sum(1, harmonics.length, k -> complexes.log2Abs(harmonics[k]) + Decimals.log2(k));
            int places = Decimals.placesWithin(Cycle.log2Sum(wave.error, slope + log2Phase + periodError));
            values.put(
                    name,
                    Decimals.round(PowerSeries.sum(complexes, harmonics, z).re(), places));
        });
        return Collections.unmodifiableMap(values);
    }
}
