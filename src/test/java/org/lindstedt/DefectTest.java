package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.result.Gauge;

/** Puts the series into its equation with BigDecimal and big-math alone. Halving eps must cut the defect by 2^(N+2). */
class DefectTest {
    private static final MathContext MC = new MathContext(90);
    private static final int ORDER = 7;
    private static final List<String> FUNCTIONS = List.of(
            "exp(u)",
            "sin(u)",
            "cos(u)",
            "tanh(u)",
            "atan(u)",
            "ln(2+u)",
            "sqrt(2+u)",
            "1/(2+u)",
            "asin(u/2)",
            "sinh(u)",
            "tan(u)",
            "(2+u)^0.3");

    private static BigDecimal apply(int f, BigDecimal u) {
        BigDecimal two = BigDecimal.valueOf(2);
        return switch (f) {
            case 0 -> BigDecimalMath.exp(u, MC);
            case 1 -> BigDecimalMath.sin(u, MC);
            case 2 -> BigDecimalMath.cos(u, MC);
            case 3 -> BigDecimalMath.tanh(u, MC);
            case 4 -> BigDecimalMath.atan(u, MC);
            case 5 -> BigDecimalMath.log(two.add(u), MC);
            case 6 -> two.add(u).sqrt(MC);
            case 7 -> BigDecimal.ONE.divide(two.add(u), MC);
            case 8 -> BigDecimalMath.asin(u.divide(two), MC);
            case 9 -> BigDecimalMath.sinh(u, MC);
            case 10 -> BigDecimalMath.tan(u, MC);
            default -> BigDecimalMath.pow(two.add(u), new BigDecimal("0.3"), MC);
        };
    }

    private static BigDecimal sum(List<BigDecimal> series, BigDecimal eps) {
        return IntStream.range(0, series.size())
                .mapToObj(j -> series.get(j).multiply(eps.pow(j)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** x - x*, or its derivative by theta. */
    private static BigDecimal state(Series s, String name, BigDecimal eps, BigDecimal theta, boolean slope) {
        BigDecimal x = BigDecimal.ZERO;
        for (int k = 0; k <= s.order() + 1; k++) {
            BigDecimal harmonic = BigDecimal.valueOf(k);
            BigDecimal cos = BigDecimalMath.cos(theta.multiply(harmonic), MC);
            BigDecimal sin = BigDecimalMath.sin(theta.multiply(harmonic), MC);
            for (int j = Math.max(0, k - 1); j <= s.order(); j++) {
                BigDecimal a = s.cos(name, j).get(k);
                BigDecimal b = s.sin(name, j).get(k);
                BigDecimal term = slope
                        ? harmonic.multiply(b.multiply(cos).subtract(a.multiply(sin)))
                        : a.multiply(cos).add(b.multiply(sin));
                x = x.add(term.multiply(eps.pow(j + 1)), MC);
            }
        }
        return x;
    }

    private static void assertOrder(int order, ToDoubleFunction<BigDecimal> defect) {
        double ratio = defect.applyAsDouble(new BigDecimal("2e-3").movePointLeft(order > 10 ? 0 : 3))
                / defect.applyAsDouble(new BigDecimal("1e-3").movePointLeft(order > 10 ? 0 : 3));
        assertEquals(order + 2, Math.log(Math.abs(ratio)) / Math.log(2), 0.1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void randomModels(int f) {
        Random random = new Random(f);
        int g = random.nextInt(FUNCTIONS.size());
        BigDecimal c = BigDecimal.valueOf(5 + random.nextInt(20), 2);
        BigDecimal b = BigDecimal.valueOf(1 + random.nextInt(9), 1);
        Series s = Lindstedt.of("par p=1; f(u)=" + FUNCTIONS.get(f) + "; g(u)=" + FUNCTIONS.get(g)
                        + "; y = x(t - 1/2 - p/2); x' = -p*y + x*y*f(" + c + " + p*x) + " + b + "*x^2*g(y + 0.1)")
                .gauge(f % 2 == 0 ? Gauge.HARMONIC : Gauge.casalFreedman("2", "0.3", "-0.2"))
                .digits(80)
                .expand(ORDER);
        BigDecimal theta = BigDecimal.valueOf(random.nextInt(600), 2);
        assertOrder(ORDER, eps -> {
            BigDecimal p = sum(s.parameter(), eps);
            BigDecimal omega = sum(s.omega(), eps);
            BigDecimal x = state(s, "x", eps, theta, false);
            BigDecimal y = state(
                    s,
                    "x",
                    eps,
                    theta.subtract(omega.multiply(p.add(BigDecimal.ONE)).divide(BigDecimal.valueOf(2)), MC),
                    false);
            return omega.multiply(state(s, "x", eps, theta, true))
                    .add(p.multiply(y))
                    .subtract(x.multiply(y).multiply(apply(f, c.add(p.multiply(x), MC))))
                    .subtract(b.multiply(x.pow(2)).multiply(apply(g, y.add(new BigDecimal("0.1"), MC))))
                    .doubleValue();
        });
    }

    @Test
    void aRingOfTwentyUnits() {
        Series s = Lindstedt.read(Path.of("examples/ring.ode")).digits(80).expand(20);
        for (int unit : new int[] {2, 11, 20}) {
            assertOrder(21, eps -> {
                BigDecimal omega = sum(s.omega(), eps);
                BigDecimal before = state(
                        s,
                        "x" + (unit - 1),
                        eps,
                        BigDecimal.ONE.subtract(omega.multiply(sum(s.parameter(), eps)), MC),
                        false);
                return omega.multiply(state(s, "x" + unit, eps, BigDecimal.ONE, true))
                        .add(state(s, "x" + unit, eps, BigDecimal.ONE, false))
                        .subtract(BigDecimal.valueOf(1000 + unit / 2.0)
                                .movePointLeft(3)
                                .multiply(apply(3, before)))
                        .doubleValue();
            });
        }
    }
}
