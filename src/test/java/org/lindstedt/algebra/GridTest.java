package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.sevenths;

import java.util.Random;
import org.lindstedt.field.EveryField.InEveryRoundingField;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/** A grid needs roots of unity, which no exact field has. */
class GridTest {
    private final Random random = new Random(1);

    /** With harmonics that lie that step apart, down from the degree. */
    private <T> FourierPolynomial<T> random(Field<T> field, int degree, int step) {
        return FourierPolynomial.of(
                field,
                degree,
                k -> (degree - k) % step == 0
                        ? new Complex<>(sevenths(field, random), sevenths(field, random))
                        : new Complex<>(field.zero(), field.zero()));
    }

    /** The values are those at equal angles from 0, and they give the polynomial back. */
    private static <T> void checkValues(Field<T> field, Grid<T> grid, FourierPolynomial<T> f) {
        Complexes<T> complexes = new Complexes<>(field);
        T[] row = grid.synthesize(f);
        assertEquals(grid.size(), row.length);
        Complex<T> turn = complexes.unit(number(field, "2*pi/" + row.length));
        for (int j : new int[] {0, 1 % row.length, row.length / 2, 2 * row.length / 3, row.length - 1}) {
            Complex<T> z = complexes.power(turn, j);
            assertClose(field, field.zero(), field.subtract(f.at(complexes, z), row[j]), 5);
        }
        assertClose(field, f.coefficients(), grid.analyze(row, f.degree()).coefficients(), 3);
    }

    @InEveryRoundingField
    <T> void theSmallestGridHoldsAPolynomial(Field<T> field) {
        for (int degree : new int[] {0, 1, 2, 7, 40}) {
            Grid<T> grid = Grid.of(field, degree, 1);
            assertEquals(2 * degree + 1, grid.size());
            checkValues(field, grid, random(field, degree, 1));
            checkValues(field, grid, random(field, degree / 2, 1));
        }
    }

    @InEveryRoundingField
    <T> void harmonicsOfOneParityNeedHalfThePoints(Field<T> field) {
        for (int degree : new int[] {1, 2, 7, 8, 41}) {
            Grid<T> grid = Grid.of(field, degree, 2);
            assertTrue(grid.size() <= degree + 2);
            checkValues(field, grid, random(field, degree, 2));
            checkValues(field, grid, random(field, degree - 1, 2));
        }
    }

    @InEveryRoundingField
    <T> void aFastGridHoldsAPolynomial(Field<T> field) {
        for (int points : new int[] {1, 3, 5, 7, 14, 26, 44, 100}) {
            Grid<T> grid = Grid.fast(field, points);
            assertEquals(Grid.fastSize(points), grid.size());
            assertTrue(grid.size() >= points);
            checkValues(field, grid, random(field, grid.size() / 2, 1));
        }
    }
}
