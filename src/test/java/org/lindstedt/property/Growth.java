package org.lindstedt.property;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.lindstedt.property.Reals.DIGITS;
import static org.lindstedt.property.Reals.TWO;
import static org.lindstedt.property.Reals.literal;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The growth rate mu(b) of small oscillations.
 *
 * @param zeros the Hopf points, rising
 * @param turns its turning points, rising
 */
record Growth(String text, UnaryOperator<BigDecimal> function, List<BigDecimal> zeros, List<BigDecimal> turns) {
    /** Far beyond any value that is asked for. */
    private static final BigDecimal END = new BigDecimal("1e4");

    static Growth linear() {
        return new Growth("b", b -> b, List.of(ZERO), List.of());
    }

    static Growth parabola(BigDecimal d) {
        return new Growth(
                literal(d.pow(2)) + " - b^2", b -> d.pow(2).subtract(b.pow(2)), List.of(d.negate(), d), List.of(ZERO));
    }

    static Growth cubic(BigDecimal d) {
        BigDecimal turn = Reals.over(d, BigDecimal.valueOf(3).sqrt(DIGITS));
        return new Growth(
                "b^3 - " + literal(d.pow(2)) + "*b",
                b -> b.pow(3).subtract(d.pow(2).multiply(b)),
                List.of(d.negate(), ZERO, d),
                List.of(turn.negate(), turn));
    }

    /** Flat but for a bump, so that nothing outside the window points to it. */
    static Growth window(BigDecimal d) {
        BigDecimal zero = Reals.times(d, BigDecimalMath.log(TWO, DIGITS).sqrt(DIGITS));
        return new Growth(
                "2*exp(-(b/" + literal(d) + ")^2) - 1",
                b -> Reals.exp(Reals.over(b, d).pow(2, DIGITS).negate())
                        .multiply(TWO)
                        .subtract(ONE, DIGITS),
                List.of(zero.negate(), zero),
                List.of(ZERO));
    }

    Growth times(BigDecimal factor) {
        return factor.compareTo(ONE) == 0
                ? this
                : new Growth(literal(factor) + "*(" + text + ")", b -> Reals.times(factor, at(b)), zeros, turns);
    }

    BigDecimal at(BigDecimal b) {
        return function.apply(b);
    }

    /** The ends of the stretches on which it is monotone. */
    List<BigDecimal> knots() {
        return Stream.of(List.of(END.negate()), turns, List.of(END))
                .flatMap(List::stream)
                .toList();
    }
}
