package org.lindstedt.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lindstedt.field.interval.CentredForm;
import org.lindstedt.field.interval.CentredForms;
import org.lindstedt.field.interval.Interval;

class IntervalTest {
    private static final Field<BigDecimal> LONG = Fields.bigDecimal(50);

    private final Random random = new Random(1);

    private static void assertHolds(Interval interval, BigDecimal value) {
        assertTrue(
                new BigDecimal(interval.low()).compareTo(value) <= 0
                        && value.compareTo(new BigDecimal(interval.high())) <= 0,
                interval + " misses " + value);
    }

    private Interval any() {
        double middle = random.nextBoolean() ? random.nextInt(9) - 4 : random.nextGaussian();
        return Interval.around(middle, random.nextBoolean() ? 0 : random.nextDouble());
    }

    private BigDecimal end(Interval interval) {
        return new BigDecimal(random.nextBoolean() ? interval.low() : interval.high());
    }

    @Test
    void arithmeticHoldsTheExactResultsAtTheEnds() {
        for (int i = 0; i < 3000; i++) {
            Interval a = any();
            Interval b = any();
            BigDecimal x = end(a);
            BigDecimal y = end(b);
            assertHolds(a.plus(b), x.add(y));
            assertHolds(a.times(b), x.multiply(y));
            assertHolds(a.square(), x.multiply(x));
            assertHolds(Interval.around(a.middle(), a.radius()), x);
            if (b.distanceTo(0) > 0) {
                assertHolds(a.over(b), Fields.bigDecimal(200).divide(x, y));
            } else {
                assertThrows(ArithmeticException.class, () -> a.over(b));
            }
        }
    }

    @Test
    void wavesHoldTheirCrestsAndPolesAreRefused() {
        assertEquals(1, new Interval(1, 2).apply(Elementary.SIN).high());
        assertEquals(-1, new Interval(-10, -9).apply(Elementary.COS).low());
        assertEquals(1, new Interval(-1, 2).apply(Elementary.COSH).low());
        assertThrows(ArithmeticException.class, () -> new Interval(1, 2).apply(Elementary.TAN));
    }

    /** f(s^2) / (2 + s) - s */
    private static <T> T formula(Field<T> field, Elementary f, T s) {
        return field.subtract(field.divide(field.apply(f, field.multiply(s, s)), field.add(field.valueOf(2), s)), s);
    }

    @ParameterizedTest
    @EnumSource(Elementary.class)
    void aCentredFormHoldsValuesAndDifferenceQuotients(Elementary f) {
        for (int i = 0; i < 10; i++) {
            double centre = 0.3 + 0.5 * random.nextDouble();
            double radius = Math.pow(10, -1 - 5 * random.nextDouble());
            CentredForm form =
                    formula(CentredForms.FIELD, f, CentredForm.line(Interval.of(centre), Interval.ONE, radius));
            BigDecimal step = new BigDecimal(random.nextBoolean() ? radius : -radius);
            BigDecimal middle = formula(LONG, f, new BigDecimal(centre));
            BigDecimal edge = formula(LONG, f, new BigDecimal(centre).add(step));
            assertHolds(form.centre(), middle);
            assertHolds(form.range(), edge);
            assertHolds(form.slope(), LONG.divide(edge.subtract(middle), step));
            assertTrue(form.slope().radius() < 100 * radius);
        }
    }
}
