package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;
import static org.lindstedt.field.EveryField.tolerance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.EveryField.InEveryRoundingField;
import org.lindstedt.field.Field;

class BracketsTest {
    private static <T> T root(Field<T> field, UnaryOperator<T> f, String from, String to) {
        return Brackets.root(field, f, number(field, from), number(field, to), tolerance(field, 2));
    }

    @InEveryField
    <T> void theRootOfALineIsItsFirstSecant(Field<T> field) {
        UnaryOperator<T> line = x -> field.subtract(field.multiply(field.valueOf(3), x), field.one());
        assertClose(field, number(field, "1/3"), root(field, line, "0", "1"), 1);
    }

    @InEveryRoundingField
    <T> void theEndsMayComeInEitherOrder(Field<T> field) {
        UnaryOperator<T> cosine = x -> field.apply(Elementary.COS, x);
        assertClose(field, number(field, "pi/2"), root(field, cosine, "0", "2"), 2);
        assertClose(field, number(field, "pi/2"), root(field, cosine, "2", "0"), 2);
    }

    @InEveryField
    <T> void anEndMayBeTheRoot(Field<T> field) {
        UnaryOperator<T> f = x -> field.subtract(field.multiply(x, x), field.valueOf(4));
        assertClose(field, field.valueOf(2), root(field, f, "2", "3"), 1);
        assertClose(field, field.valueOf(2), root(field, f, "0", "2"), 1);
    }

    /** Plain false position keeps one end of this graph for ever, and gains a digit in ten steps. */
    @InEveryRoundingField
    <T> void aConvexFunctionTakesFewSteps(Field<T> field) {
        List<T> tried = new ArrayList<>();
        UnaryOperator<T> f = x -> {
            tried.add(x);
            return field.subtract(field.multiply(x, field.multiply(x, x)), field.valueOf(2));
        };
        assertClose(field, number(field, "2^(1/3)"), root(field, f, "0", "4"), 2);
        assertTrue(tried.size() < 25, tried.size() + " values");
        assertTrue(tried.stream().allMatch(x -> Math.abs(field.doubleValue(x) - 2) <= 2));
    }

    /** The values of x^60 - 2 at the ends lie 18 digits apart, so the first secants hardly leave the lower one. */
    @InEveryRoundingField
    <T> void aShortStepFarFromTheRootIsNotTheEnd(Field<T> field) {
        PowerSeries<T> steep = PowerSeries.of(numbers(field, "-2" + " 0".repeat(59) + " 1"));
        T expected = number(field, "2^(1/60)");
        assertClose(field, expected, root(field, x -> steep.at(field, x), "1/2", "2"), 2);
        assertClose(field, expected, root(field, x -> steep.at(field, x), "2", "1/2"), 2);
    }
}
