package org.lindstedt.series;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.IntegerRelation;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.result.Gauge;
import org.lindstedt.result.HopfPoint;

/**
 * For a field with no rounding. The Hopf point is guessed from its digits and then proved by substitution; everything
 * after that is the same recursion as in any field.
 */
final class ExactExpander<T> implements Expander {
    private static final int DIGITS = 300;
    /** The highest power of pi, above and below, that a guess may have. */
    private static final int DEGREE = 4;

    private final Recipe recipe;
    private final Field<T> field;
    private final Crossing crossing;
    private @Nullable Bifurcation<T> onset;
    private @Nullable Recursion<T> recursion;

    ExactExpander(Recipe recipe, Field<T> field, Crossing crossing) {
        this.recipe = recipe;
        this.field = field;
        this.crossing = crossing;
    }

    @Override
    public SeriesData extendTo(int order, IntConsumer progress) {
        Bifurcation<T> proved = onset == null ? prove() : onset;
        onset = proved;
        int reference = Reference.choose(recipe, proved, proved);
        Footprint.check(proved, 10 * order, recipe.gauge(), order);
        if (recursion == null || !recursion.reserve(order)) {
            recursion = new Recursion<>(proved, recipe.gauge(), reference, order);
        }
        Terms<String> formulas = recursion.advanceTo(order, progress).terms().map(String::valueOf);
        return SeriesData.of(
                recipe,
                crossing,
                reference,
                recipe.digits(),
                Formulas.evaluate(formulas, recipe.digits()),
                formulas,
                null);
    }

    private Bifurcation<T> prove() {
        HopfPoint point = Expander.of(recipe.with(Gauge.HARMONIC, DIGITS, Fields.binary(1)), crossing)
                .extendTo(2, j -> {})
                .hopf();
        T parameter = guess("the Hopf value " + point.parameter(), point.value());
        T omega = guess("the frequency omega", point.omega());
        T[] state = point.equilibrium().entrySet().stream()
                .map(entry -> guess("the equilibrium " + entry.getKey(), entry.getValue()))
                .toArray(field::newArray);
        return Bifurcation.proved(crossing, field, parameter, omega, state)
                .orElseThrow(() -> new UnsupportedOperationException("the Hopf point is close to " + point.parameter()
                        + " = " + parameter + ", omega = " + omega + ", but is not exactly that"));
    }

    /** The ratio of polynomials in pi that has far fewer digits than the value, and yet matches them all. */
    private T guess(String what, BigDecimal value) {
        if (value.signum() == 0) {
            return field.zero();
        }
        int exponent = Decimals.exponent(value);
        MathContext context = new MathContext(DIGITS);
        BigDecimal pi = Decimals.pi(DIGITS);
        for (int degree = 0; degree <= DEGREE; degree++) {
            int count = degree + 1;
            BigInteger[] values = new BigInteger[2 * count];
            Arrays.setAll(
                    values,
                    i -> pi.pow(i % count, context)
                            .multiply(i < count ? BigDecimal.ONE : value.scaleByPowerOfTen(-exponent))
                            .scaleByPowerOfTen(DIGITS - 10)
                            .toBigInteger());
            BigInteger[] relation = IntegerRelation.of(values);
            int bits = Arrays.stream(relation)
                    .mapToInt(BigInteger::bitLength)
                    .max()
                    .orElseThrow();
            if (bits * values.length < 0.8 * DIGITS * Decimals.LOG2_10) {
                T ratio = field.divide(polynomial(relation, 0, count), polynomial(relation, count, count));
                return field.multiply(
                        ratio,
                        field.valueOf(BigDecimal.ONE.scaleByPowerOfTen(exponent).negate()));
            }
        }
        throw new UnsupportedOperationException(what + " = " + Notation.of(value.round(new MathContext(12)))
                + "... is not recognised as a rational function of pi");
    }

    private T polynomial(BigInteger[] coefficients, int from, int count) {
        return PowerSeries.sum(
                field,
                Vectors.of(field, count, i -> field.valueOf(new BigDecimal(coefficients[from + i]))),
                field.pi());
    }
}
