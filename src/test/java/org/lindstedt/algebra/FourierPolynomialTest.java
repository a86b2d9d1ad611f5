package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;
import static org.lindstedt.field.EveryField.parts;

import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

class FourierPolynomialTest {
    /** 1 + 2 cos(theta) + 4 sin(theta) + 3 cos(2 theta) + 5 sin(2 theta). */
    private static <T> FourierPolynomial<T> wave(Field<T> field) {
        return FourierPolynomial.of(numbers(field, "1 2 3 0 4 5"));
    }

    private static <T> void assertIs(Field<T> field, String coefficients, FourierPolynomial<T> actual) {
        assertClose(field, numbers(field, coefficients), actual.coefficients(), 1);
    }

    /** exp(i theta) for the angle of the triangle 3, 4, 5. */
    private static <T> Complex<T> turn(Field<T> field) {
        return new Complex<>(number(field, "3/5"), number(field, "4/5"));
    }

    @InEveryField
    <T> void aHarmonicIsTheCosineLessITimesTheSine(Field<T> field) {
        FourierPolynomial<T> wave = wave(field);
        assertEquals(2, wave.degree());
        assertClose(
                field, numbers(field, "1 0 2 -4 3 -5 0 0"), parts(Vectors.list(4, k -> wave.harmonic(field, k))), 0);
        assertIs(field, "1 2 3 0 0 4 5 0", FourierPolynomial.of(field, 3, k -> wave.harmonic(field, k)));
        assertIs(field, "3/5 0", FourierPolynomial.of(field, 0, k -> turn(field)));
    }

    @InEveryField
    <T> void hasItsValueAtAnAngle(Field<T> field) {
        T expected = number(field, "1 + 2*3/5 + 4*4/5 - 3*7/25 + 5*24/25");
        assertClose(field, expected, wave(field).at(new Complexes<>(field), turn(field)), 1);
    }

    @InEveryField
    <T> void theDerivativeIsTheFilterIk(Field<T> field) {
        Complexes<T> complexes = new Complexes<>(field);
        assertIs(field, "0 4 10 0 -2 -6", wave(field).derivative(field));
        assertIs(field, "0 4 10 0 -2 -6", wave(field).filtered(complexes, k -> complexes.imaginary(field.valueOf(k))));
    }

    @InEveryField
    <T> void theSymbolOfADelayShiftsIt(Field<T> field) {
        Complexes<T> complexes = new Complexes<>(field);
        FourierPolynomial<T> delayed =
                wave(field).filtered(complexes, k -> complexes.power(complexes.conjugate(turn(field)), k));
        assertClose(field, field.valueOf(6), delayed.at(complexes, turn(field)), 1);
    }

    @InEveryField
    <T> void aChangeGivesACopy(Field<T> field) {
        FourierPolynomial<T> wave = wave(field);
        assertIs(field, "1 3/5 3 0 -4/5 5", wave.with(field, 1, turn(field)));
        assertIs(field, "3/5 2 3 0 4 5", wave.with(field, 0, turn(field)));
        assertIs(field, "9 2 3 0 4 5", wave.withMean(field.valueOf(9)));
        assertIs(field, "1 2 0 4", wave.truncated(1));
        assertIs(field, "-1 -2 -3 0 -4 -5", wave.map(field::negate));
        assertIs(field, "1 3 4/3 0 4 0", wave.plus(field, FourierPolynomial.of(numbers(field, "0 1 -5/3 0 0 -5"))));
        assertIs(field, "1 0", FourierPolynomial.constant(field, wave.mean()));
        assertIs(field, "1 2 3 0 4 5", wave);
    }
}
