package org.lindstedt.property;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.lindstedt.property.Reals.DIGITS;
import static org.lindstedt.property.Reals.literal;
import static org.lindstedt.property.Reals.over;
import static org.lindstedt.property.Reals.plain;
import static org.lindstedt.property.Reals.times;

import ch.obermuhlner.math.big.BigComplex;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The model x' = g x - w y, y' = w x + g y with R = x^2 + y^2 and g = mu(b) - h(R), and its closed forms. Since R' = 2 g R,
 * the cycles are the circles on which g = 0, and their radial exponent is -2 R h'(R).
 *
 * @param timeUnit the factor of every rate
 * @param parameter how the model's parameter a measures b
 * @param units how its variables q0, q1, ... measure x, y and those of the blocks; x is sheared by y, and the blocks by x
 * @param start the b of the model's own value of a
 */
record Circle(
        Growth mu,
        Polynomial h,
        Frequency w,
        List<Block> blocks,
        BigDecimal timeUnit,
        Unit parameter,
        List<Unit> units,
        BigDecimal start) {

    /** w = base (1 + rise R)/(1 + fall R). R may be delayed, since the phase does not act back on it. */
    record Frequency(BigDecimal base, BigDecimal rise, BigDecimal fall, BigDecimal lag) {
        BigDecimal at(BigDecimal r) {
            return over(times(base, ONE.add(times(rise, r))), ONE.add(times(fall, r)));
        }

        String text(BigDecimal timeUnit) {
            String r = delayed("R", lag, timeUnit);
            return literal(base)
                    + (rise.signum() == 0 ? "" : "*(1 + " + literal(rise) + "*" + r + ")")
                    + (fall.signum() == 0 ? "" : "/(1 + " + literal(fall) + "*" + r + ")");
        }
    }

    static String delayed(String expression, BigDecimal lag, BigDecimal timeUnit) {
        return lag.signum() == 0
                ? expression
                : "delay(" + expression + ", " + literal(lag) + "/" + literal(timeUnit) + ")";
    }

    static String variable(int i) {
        return "q" + i;
    }

    /** The variable that shears variable i. */
    private static int partner(int i) {
        return i == 0 ? 1 : 0;
    }

    String text() {
        List<String> names = IntStream.range(0, units.size())
                .mapToObj(i -> i == 0 ? "x" : i == 1 ? "y" : "z" + i)
                .toList();
        List<String> rates = new ArrayList<>(List.of("g*x - w*y", "w*x + g*y"));
        for (Block block : blocks) {
            rates.addAll(block.rates(names.subList(rates.size(), rates.size() + block.dimension()), timeUnit));
        }
        List<String> lines = new ArrayList<>(List.of(
                "par a=" + plain(parameter.outer(start)),
                "b = " + parameter.inner("a", ""),
                "R = x^2 + y^2",
                "g = " + mu.text() + " - (" + h.text() + ")",
                "w = " + w.text(timeUnit)));
        for (int i = 0; i < units.size(); i++) {
            Unit unit = units.get(i);
            BigDecimal factor = timeUnit.multiply(unit.size());
            String rate = rates.get(i)
                    + (unit.shear().signum() == 0
                            ? ""
                            : " + " + literal(unit.shear()) + "*(" + rates.get(partner(i)) + ")");
            lines.add(names.get(i) + " = " + unit.inner(variable(i), names.get(partner(i))));
            lines.add(variable(i) + "' = " + (factor.compareTo(ONE) == 0 ? rate : literal(factor) + "*(" + rate + ")"));
            if (unit.origin().signum() != 0) {
                lines.add("init " + variable(i) + "=" + plain(unit.origin()));
            }
        }
        return String.join("\n", lines) + "\n";
    }

    BigDecimal omega(BigDecimal r) {
        return times(timeUnit, w.at(r));
    }

    /** The model's variables on the cycle, less their origins. */
    List<Wave> waves(BigDecimal r) {
        BigDecimal radius = r.sqrt(DIGITS);
        List<Wave> inner = new ArrayList<>(
                List.of(Wave.of(1, BigComplex.valueOf(radius)), Wave.of(1, BigComplex.valueOf(ZERO, radius.negate()))));
        blocks.forEach(block -> inner.addAll(block.waves(radius, w.at(r))));
        return IntStream.range(0, units.size())
                .mapToObj(i -> Wave.ZERO.plus(
                        units.get(i).size(), inner.get(i).plus(units.get(i).shear(), inner.get(partner(i)))))
                .toList();
    }

    BigDecimal epsilon(BigDecimal r) {
        Unit unit = units.get(0);
        return times(unit.size().abs(), times(r, ONE.add(unit.shear().pow(2))).sqrt(DIGITS));
    }

    /** The large multipliers but the trivial one, one of each conjugate pair. */
    List<BigComplex> multipliers(BigDecimal r) {
        List<BigComplex> exponents = new ArrayList<>();
        exponents.add(BigComplex.valueOf(times(r, h.derivative().at(r)).multiply(BigDecimal.valueOf(-2))));
        blocks.forEach(block -> exponents.addAll(block.exponents(r)));
        BigDecimal period = over(Reals.TWO_PI, w.at(r));
        return exponents.stream()
                .map(s -> Reals.exp(s.multiply(period, DIGITS)))
                .toList();
    }

    boolean isCycleStable(BigDecimal r) {
        return h.derivative().at(r).signum() > 0 && areBlocksStable(r);
    }

    boolean isEquilibriumStable(BigDecimal b) {
        return mu.at(b).signum() < 0 && areBlocksStable(ZERO);
    }

    boolean areBlocksStable(BigDecimal r) {
        return blocks.stream().allMatch(block -> block.isStable(r));
    }

    /** If the state is Re(c (x + iy)) to first order, the unit eigenvector is c/|c|, and L1 = -4 h'(0)/(|c|^2 w). */
    BigDecimal lyapunov() {
        BigDecimal tiny = new BigDecimal("1e-120");
        BigDecimal square = waves(tiny).stream()
                .map(wave -> wave.harmonic(1).absSquare(DIGITS))
                .reduce(ZERO, BigDecimal::add);
        return over(h.derivative().at(ZERO).multiply(BigDecimal.valueOf(-4)), times(over(square, tiny), w.base()));
    }

    /** The Hopf point nearest a value of b. */
    BigDecimal hopfNear(BigDecimal b) {
        return mu.zeros().stream()
                .min((p, q) -> Reals.distance(p, b).compareTo(Reals.distance(q, b)))
                .orElseThrow();
    }
}
