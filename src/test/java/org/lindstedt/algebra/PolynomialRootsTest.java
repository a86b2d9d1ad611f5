package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.numbers;
import static org.lindstedt.field.EveryField.parts;
import static org.lindstedt.field.EveryField.tolerance;

import java.util.Comparator;
import java.util.List;
import org.lindstedt.field.EveryField.InEveryRoundingField;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

class PolynomialRootsTest {
    /** Each root, given as its two parts, is found once and to its own relative accuracy. */
    private static <T> void check(Field<T> field, String coefficients, int lost, List<String> roots) {
        Complexes<T> complexes = new Complexes<>(field);
        List<Complex<T>> found =
                PolynomialRoots.of(field, PowerSeries.of(numbers(field, coefficients)), tolerance(field, lost + 2));
        assertEquals(roots.size(), found.size());
        for (String root : roots) {
            List<T> expected = numbers(field, root);
            Complex<T> z = new Complex<>(expected.get(0), expected.get(1));
            Complex<T> nearest = found.stream()
                    .min(Comparator.comparingDouble(other -> complexes.log2Abs(complexes.subtract(z, other))))
                    .orElseThrow();
            assertClose(field, expected, parts(List.of(nearest)), lost);
        }
    }

    @InEveryRoundingField
    <T> void findsTheRootsOfUnity(Field<T> field) {
        check(field, "-1 0 0 0 0 0 0 1", 2, Vectors.list(7, k -> "cos(2*pi*" + k + "/7) sin(2*pi*" + k + "/7)"));
    }

    /** (z - 3)(z^2 + 2z + 5), and a line. */
    @InEveryRoundingField
    <T> void findsRealAndComplexRoots(Field<T> field) {
        check(field, "-15 -1 -1 1", 2, List.of("3 0", "-1 2", "-1 -2"));
        check(field, "1 3", 1, List.of("-1/3 0"));
    }

    @InEveryRoundingField
    <T> void findsThoseOfWilkinsonsPolynomial(Field<T> field) {
        check(field, "720 -1764 1624 -735 175 -21 1", 4, Vectors.list(6, k -> (k + 1) + " 0"));
    }

    @InEveryRoundingField
    <T> void rootsMayDifferWidelyInSize(Field<T> field) {
        check(field, "-1 1e8+1+1e-8 -1e8-1-1e-8 1", 2, List.of("1e-8 0", "1 0", "1e8 0"));
    }
}
