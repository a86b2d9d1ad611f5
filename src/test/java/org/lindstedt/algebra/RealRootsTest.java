package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;

import java.util.List;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.EveryField.InEveryRoundingField;
import org.lindstedt.field.Field;

/** Only fields that round, since a root is found by iteration to the digits of the field. */
class RealRootsTest {
    private static <T> List<T> roots(Field<T> field, String coefficients, String from, String to) {
        return RealRoots.between(
                field, PowerSeries.of(numbers(field, coefficients)), number(field, from), number(field, to));
    }

    @InEveryRoundingField
    <T> void findsThoseOfChebyshevsPolynomialInRisingOrder(Field<T> field) {
        String t6 = "-1 0 18 0 -48 0 32";
        List<T> all = Vectors.list(6, k -> number(field, "cos(pi*" + (11 - 2 * k) + "/12)"));
        assertClose(field, all, roots(field, t6, "-1", "1"), 2);
        assertClose(field, all.subList(2, 5), roots(field, t6, "-1/2", "4/5"), 2);
    }

    /** (x - 1)(x - 1.001) has one sign at both ends. */
    @InEveryRoundingField
    <T> void partsACloseCouple(Field<T> field) {
        assertClose(field, numbers(field, "1 1.001"), roots(field, "1.001 -2.001 1", "0", "3"), 5);
    }

    @InEveryRoundingField
    <T> void aSmallRootHasAllItsDigits(Field<T> field) {
        assertClose(field, numbers(field, "sqrt(2)*1e-10"), roots(field, "-2e-20 0 1", "0", "1"), 2);
    }

    /** The first secants of x^60 - 1/2 are far steeper than the graph is at its root. */
    @InEveryRoundingField
    <T> void findsTheRootOfAHighPower(Field<T> field) {
        assertClose(field, numbers(field, "2^(-1/60)"), roots(field, "-1/2" + " 0".repeat(59) + " 1", "1/2", "2"), 2);
    }

    @InEveryRoundingField
    <T> void anIntervalHoldsItsUpperEndOnly(Field<T> field) {
        assertClose(field, numbers(field, "2"), roots(field, "2 -3 1", "1", "2"), 1);
    }

    @InEveryField
    <T> void findsNoneWhereTheSignStays(Field<T> field) {
        assertEquals(List.of(), roots(field, "1 0 1", "-2", "2"));
        assertEquals(List.of(), roots(field, "3", "-2", "2"));
        assertEquals(List.of(), roots(field, "2 -3 1", "3", "9"));
    }
}
