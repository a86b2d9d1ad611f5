package org.lindstedt.algebra.packed;

import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.numbers;
import static org.lindstedt.field.EveryField.sevenths;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.EveryField.InEveryRoundingField;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.SeriesRing;
import org.lindstedt.field.kernel.Kernel.Tape;

/** The two ways in which the plain kernel multiplies Fourier polynomials. A grid needs roots of unity, which no exact field has. */
class PlainKernelTest {
    private final Random random = new Random(1);

    private static <T> Packing<T> packing(Field<T> field, int step) {
        return new Packing<>(new Complexes<>(field), new PlainKernel<>(field, 1), step);
    }

    /** The product of two polynomials, each the last row of a series that is zero before it. */
    private static <T> List<T> product(
            Packing<T> packing, SeriesRing ring, FourierPolynomial<T> f, FourierPolynomial<T> g) {
        List<Tape> tapes = Stream.of(f, g)
                .map(factor -> {
                    Tape tape = ring.tape();
                    for (int degree = 1; degree <= factor.degree(); degree++) {
                        tape.set(degree - 1, degree < factor.degree() ? packing.zero() : packing.pack(factor));
                    }
                    return tape;
                })
                .toList();
        int degree = f.degree() + g.degree();
        return packing.unpack(ring.product(tapes.get(0), tapes.get(1)).row(degree - 2, degree - 2), degree)
                .coefficients();
    }

    /** (1 + 2 cos t + sin t)(cos 2t - 3 sin t), by the formulas for products. */
    @InEveryField
    <T> void multiplies(Field<T> field) {
        Packing<T> packing = packing(field, 1);
        FourierPolynomial<T> f = FourierPolynomial.of(numbers(field, "1 2 0 1"));
        FourierPolynomial<T> g = FourierPolynomial.of(numbers(field, "0 0 1 0 -3 0"));
        for (SeriesRing ring : List.of(packing.kernel().fourier(1, 3), new ConvolutionRing<>(packing))) {
            assertClose(field, numbers(field, "-3/2 1 5/2 1 0 -7/2 -3 1/2"), product(packing, ring, f, g), 2);
        }
    }

    @InEveryRoundingField
    <T> void everyGridGivesTheConvolution(Field<T> field) {
        for (int step = 1; step <= 2; step++) {
            Packing<T> packing = packing(field, step);
            FourierPolynomial<T> f = random(packing, 9);
            FourierPolynomial<T> g = random(packing, 6);
            List<T> expected = product(packing, new ConvolutionRing<>(packing), f, g);
            for (int degree : new int[] {15, 101 * step}) {
                assertClose(field, expected, product(packing, new GridRing<>(packing, degree), f, g), 3);
            }
        }
    }

    private <T> FourierPolynomial<T> random(Packing<T> packing, int degree) {
        Field<T> field = packing.field();
        Row row = packing.row(
                packing.harmonics(degree), k -> new Complex<>(sevenths(field, random), sevenths(field, random)));
        return packing.unpack(row, degree);
    }
}
