package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;
import static org.lindstedt.field.EveryField.parts;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

class PowerSeriesTest {
    private static final String EXPONENTIAL = "1 1 1/2 1/6 1/24 1/120 1/720";

    private static <T> PowerSeries<T> of(Field<T> field, String coefficients) {
        return PowerSeries.of(numbers(field, coefficients));
    }

    @InEveryField
    <T> void sumsAtARealAndAComplexPoint(Field<T> field) {
        PowerSeries<T> cube = of(field, "1 3 3 1");
        assertClose(field, number(field, "64/27"), cube.at(field, number(field, "1/3")), 1);
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T> sum = cube.map(complexes::real).at(complexes, complexes.imaginary(field.valueOf(2)));
        assertClose(field, numbers(field, "-11 -2"), parts(List.of(sum)), 1);
    }

    @InEveryField
    <T> void theExponentialIsItsOwnDerivative(Field<T> field) {
        PowerSeries<T> exponential = of(field, EXPONENTIAL);
        assertClose(field, exponential.truncated(5), exponential.derivative(field), 1);
        assertEquals(List.of(), of(field, "3").derivative(field).derivative(field));
    }

    @InEveryField
    <T> void multipliesToAnyOrder(Field<T> field) {
        PowerSeries<T> exponential = of(field, EXPONENTIAL);
        assertClose(field, of(field, "1 2 2 4/3 2/3"), exponential.times(field, exponential, 4), 1);
        PowerSeries<T> line = of(field, "1 -1");
        PowerSeries<T> parabola = of(field, "1 1 1");
        assertClose(field, of(field, "1 0 0 -1 0 0"), line.times(field, parabola, 5), 1);
        assertClose(field, of(field, "1 0 0 -1 0 0"), parabola.times(field, line, 5), 1);
    }

    /** z/(exp(z) - 1) is the sum of B_n z^n/n!, and 1/(1 - z - z^2) has Fibonacci's numbers. */
    @InEveryField
    <T> void divides(Field<T> field) {
        PowerSeries<T> bernoulli = of(field, EXPONENTIAL).section(1, 1).dividedInto(field, field.one());
        assertClose(field, of(field, "1 -1/2 1/12 0 -1/720 0"), bernoulli, 1);
        assertClose(
                field, of(field, "1 1 2 3 5 8"), of(field, "3 -3 -3 0 0 0").dividedInto(field, field.valueOf(3)), 1);
        assertThrows(ArithmeticException.class, () -> of(field, "0 1").dividedInto(field, field.one()));
    }

    @InEveryField
    <T> void theGrowthSkipsZerosAndTheFirstTerm(Field<T> field) {
        assertEquals(3, of(field, "1e9 0 64 0 -4096 0").growth(field), 1e-9);
        assertEquals(-1, of(field, "4 0 1").growth(field), 1e-9);
        assertEquals(0, of(field, "0 7 0").growth(field));
    }

    @Test
    void interpolationFindsAPolynomial() {
        PowerSeries<Double> cubic = PowerSeries.of(List.of(3.0, -1.0, 0.5, 2.0));
        List<Double> nodes = List.of(-1.0, 0.0, 1.0, 3.0);
        List<Double> values =
                nodes.stream().map(x -> cubic.at(Fields.doubles(), x)).toList();
        assertEquals(cubic, PowerSeries.through(Fields.doubles(), nodes, values));
    }

    @Test
    void isTheImmutableListOfItsCoefficients() {
        List<String> letters = new ArrayList<>(List.of("a", "b", "c", "d", "e"));
        PowerSeries<String> series = PowerSeries.of(letters);
        letters.clear();
        assertEquals(4, series.order());
        assertEquals(List.of("a", "c", "e"), series.section(0, 2));
        assertEquals(List.of("b", "e"), series.section(1, 3));
        assertEquals(List.of(), series.section(5, 2));
        assertEquals(List.of("z", "b"), series.withConstant("z").truncated(1));
        assertThrows(UnsupportedOperationException.class, () -> series.set(0, "z"));
    }
}
