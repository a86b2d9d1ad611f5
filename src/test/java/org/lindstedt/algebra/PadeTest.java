package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;

import java.util.List;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.Field;

class PadeTest {
    /** An exact field has no noise, so any number of digits will do. */
    private static <T> Pade<T> of(Field<T> field, List<T> series) {
        return Pade.of(field, PowerSeries.of(series), Math.min(100, field.digits() - 2));
    }

    @InEveryField
    <T> void givesTheTableOfTheExponential(Field<T> field) {
        List<T> exponential = numbers(field, "1 1 1/2 1/6 1/24 1/120 1/720");
        Pade<T> diagonal = of(field, exponential);
        assertClose(field, numbers(field, "1 1/2 1/10 1/120"), diagonal.numerator(), 3);
        assertClose(field, numbers(field, "1 -1/2 1/10 -1/120"), diagonal.denominator(), 3);
        assertClose(field, number(field, "193/71"), diagonal.at(field.one()), 3);

        Pade<T> above = of(field, exponential.subList(0, 6));
        assertClose(field, numbers(field, "1 3/5 3/20 1/60"), above.numerator(), 3);
        assertClose(field, numbers(field, "1 -2/5 1/20"), above.denominator(), 3);
    }

    /** The sum of 1/(1 - uz/3) and 1/(1 + uz/7), in any unit u of z, and far beyond its radius. */
    @InEveryField
    <T> void aRationalFunctionGetsNoSpuriousPoles(Field<T> field) {
        for (String unit : List.of("1", "1e10", "1e-10")) {
            Pade<T> pade = of(
                    field,
                    Vectors.list(
                            13,
                            j -> number(
                                    field, "(u/3)^j+(-u/7)^j".replace("u", unit).replace("j", "" + j))));
            assertEquals(2, pade.denominator().order(), unit);
            assertClose(field, number(field, "-3/7+7/17"), pade.at(number(field, "10/" + unit)), 5);
        }
    }

    /** The cosine's approximant of degrees 3 and 3 does not exist. */
    @InEveryField
    <T> void aBlockOfTheTableGivesItsCorner(Field<T> field) {
        Pade<T> pade = of(field, numbers(field, "1 0 -1/2 0 1/24 0 -1/720"));
        assertClose(field, number(field, "7/13"), pade.at(field.one()), 2);
    }

    @InEveryField
    <T> void aPolynomialIsItsOwnApproximant(Field<T> field) {
        T two = field.valueOf(2);
        assertClose(
                field,
                field.valueOf(17),
                of(field, numbers(field, "1 2 3 0 0 0 0")).at(two),
                1);
        assertClose(field, field.valueOf(5), of(field, numbers(field, "5")).at(two), 0);
        assertTrue(field.isZero(of(field, numbers(field, "0 0 0 0 0")).at(two)));
    }
}
