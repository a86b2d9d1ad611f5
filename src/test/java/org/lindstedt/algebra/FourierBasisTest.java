package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;
import static org.lindstedt.field.EveryField.sevenths;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.EveryField.InEveryRoundingField;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;

/** {@link Grid} and {@link CoefficientBasis}. A grid needs roots of unity, which no exact field has. */
class FourierBasisTest {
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

    /** f g, less h h if there is an h, by the basis' own kernel. */
    private static <T> List<T> products(FourierBasis<T> basis, int degree, List<FourierPolynomial<T>> factors) {
        Kernel<T> kernel = basis.kernel();
        List<Kernel.Tape<T>> tapes = Vectors.list(factors.size(), i -> kernel.tape(basis.size()));
        for (int i = 0; i < tapes.size(); i++) {
            tapes.get(i).set(0, kernel.row(basis.synthesize(factors.get(i))));
        }
        List<Kernel.Pair<Kernel.Tape<T>>> pairs = new ArrayList<>();
        pairs.add(new Kernel.Pair<>(tapes.get(0), tapes.get(1), false));
        tapes.stream().skip(2).forEach(h -> pairs.add(new Kernel.Pair<>(h, h, true)));
        Kernel.Row<T> sum =
                kernel.products(basis.size(), List.of(pairs)).row(0, 0).get(0);
        return basis.analyze(sum.values(), degree).coefficients();
    }

    /** (1 + 2 cos t + sin t)(cos 2t - 3 sin t) - sin^2 t, by the formulas for products. */
    private static <T> void checkProducts(Field<T> field, FourierBasis<T> basis) {
        List<FourierPolynomial<T>> factors = Stream.of("1 2 0 1", "0 0 1 0 -3 0", "0 0 0 1")
                .map(coefficients -> FourierPolynomial.of(numbers(field, coefficients)))
                .toList();
        assertClose(field, numbers(field, "-2 1 3 1 0 -7/2 -3 1/2"), products(basis, 3, factors), 2);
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

    @InEveryRoundingField
    <T> void aGridMultiplies(Field<T> field) {
        checkProducts(field, Grid.of(field, 3, 1));
        checkProducts(field, Grid.fast(field, 12));
    }

    @InEveryField
    <T> void coefficientsMultiply(Field<T> field) {
        checkProducts(field, new CoefficientBasis<>(field, 3));
        checkProducts(field, new CoefficientBasis<>(field, 6));
    }

    @InEveryField
    <T> void coefficientsComeBackAsTheyAre(Field<T> field) {
        CoefficientBasis<T> basis = new CoefficientBasis<>(field, 6);
        FourierPolynomial<T> f = random(field, 4, 1);
        assertEquals(basis.size(), basis.synthesize(f).length);
        assertEquals(f, basis.analyze(basis.synthesize(f), 4));
    }

    @InEveryRoundingField
    <T> void allBasesGiveTheSameProduct(Field<T> field) {
        List<FourierPolynomial<T>> factors = List.of(random(field, 9, 2), random(field, 6, 2));
        List<T> expected = products(new CoefficientBasis<>(field, 15), 15, factors);
        for (Grid<T> grid : List.of(Grid.of(field, 15, 1), Grid.of(field, 15, 2), Grid.fast(field, 31))) {
            assertClose(field, expected, products(grid, 15, factors), 3);
        }
    }
}
