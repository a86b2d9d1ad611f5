package org.lindstedt.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;

import java.math.BigDecimal;
import java.util.Random;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;

class MeasurementTest {
    @InEveryField
    <T> void takesTheLargestNumberAndTheLargestDifference(Field<T> field) {
        Measurement measured =
                Measurement.compare(field, numbers(field, "1 -8 0"), numbers(field, "1+2^(-12) -8 2^(-10)"));
        assertEquals(3, measured.size(), 1e-9);
        assertEquals(-10, measured.error(), 1e-9);
        assertEquals(-13, measured.relative(), 1e-9);
        assertEquals(-5, measured.atLeast(-5).error());
        assertEquals(measured, measured.atLeast(-20));
        assertEquals(-6, measured.scaled(4).error(), 1e-9);
    }

    @InEveryField
    <T> void comparesComplexNumbersByTheirModulus(Field<T> field) {
        Complex<T> z = new Complex<>(field.valueOf(3), field.valueOf(4));
        Complexes<T> complexes = new Complexes<>(field);
        Measurement measured = Measurement.compare(complexes, z, complexes.conjugate(z));
        assertEquals(Decimals.log2(5), measured.size(), 1e-9);
        assertEquals(3, measured.error(), 1e-9);
    }

    @InEveryField
    <T> void noiseIsNotConfirmedButATinyNumberIs(Field<T> field) {
        Measurement noise = Measurement.compare(field, number(field, "1e-40"), number(field, "-3e-40"));
        assertFalse(noise.isConfirmed());
        assertEquals(0, noise.round(field, number(field, "1e-40"), 10).signum());
        assertTrue(noise.bound() >= Decimals.log2(4.99e-40) && noise.bound() < Decimals.log2(1e-39));
        assertTrue(Measurement.compare(field, number(field, "1e-200"), number(field, "1.0001e-200"))
                .isConfirmed());

        Measurement zero = Measurement.compare(field, field.zero(), field.zero());
        assertTrue(zero.isZero());
        assertFalse(zero.isConfirmed());
        assertEquals(BigDecimal.ZERO, zero.round(field, field.zero(), 10));
    }

    @InEveryField
    <T> void aGroupHasThePlacesOfItsLargestNumber(Field<T> field) {
        assertEquals(
                "[66.667, -0.143, 0]",
                Measurement.rounded(field, numbers(field, "200/3 -1/7 1e-9"), 5).toString());
        assertEquals(
                "[0, 0]", Measurement.rounded(field, numbers(field, "0 0"), 5).toString());
        assertEquals(
                new BigDecimal("0.6666666667"),
                Measurement.trusted(field, number(field, "2/3"), 10, Double.NEGATIVE_INFINITY));
    }

    /** Every digit shown is right to one unit, and the unit is no more than a hundred times the error. */
    @InEveryField
    <T> void showsTheDigitsThatAnErrorLeavesRight(Field<T> field) {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            int exponent = random.nextInt(200) - 100;
            BigDecimal truth = BigDecimal.valueOf(1 + 9 * random.nextDouble()).scaleByPowerOfTen(exponent);
            BigDecimal error = BigDecimal.valueOf((1 + 9 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1))
                    .scaleByPowerOfTen(exponent - 2 - random.nextInt(9));
            T value = field.valueOf(truth.add(error));
            BigDecimal shown =
                    Measurement.compare(field, value, field.valueOf(truth)).round(field, value, 50);
            assertTrue(shown.subtract(truth).abs().compareTo(shown.ulp()) <= 0, shown + " for " + truth);
            assertTrue(shown.ulp().compareTo(error.abs().movePointRight(2)) <= 0, shown + " with " + error);
        }
    }
}
