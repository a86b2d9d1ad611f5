package org.lindstedt.algebra;

import java.util.BitSet;
import java.util.List;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/** All the roots of a real polynomial, by Aberth's iteration over the field. */
public final class PolynomialRoots {
    private static final int SWEEPS = 200;

    private PolynomialRoots() {}

    /** The roots that settle to a relative error of 2^goal. The first and last coefficients must not be zero. */
    public static <T> List<Complex<T>> of(Field<T> field, T[] coefficients, double goal) {
        Complexes<T> complexes = new Complexes<>(field);
        int degree = coefficients.length - 1;
        Complex<T>[] values = Vectors.of(complexes, degree + 1, i -> complexes.real(coefficients[i]));
        Complex<T>[] slopes = Vectors.of(complexes, degree, i -> complexes.scale(values[i + 1], field.valueOf(i + 1L)));
        double radius = Math.pow(2, (field.log2Abs(coefficients[0]) - field.log2Abs(coefficients[degree])) / degree);
        Complex<T>[] roots = Vectors.of(complexes, degree, i -> {
            double angle = 0.4 + 2 * Math.PI * i / degree;
            return new Complex<>(
                    field.approximate(radius * StrictMath.cos(angle)),
                    field.approximate(radius * StrictMath.sin(angle)));
        });
        BitSet settled = new BitSet();
        for (int sweep = 0; sweep < SWEEPS && settled.cardinality() < degree; sweep++) {
            for (int i = settled.nextClearBit(0); i < degree; i = settled.nextClearBit(i + 1)) {
                Complex<T> value = PowerSeries.sum(complexes, values, roots[i]);
                Complex<T> repulsion = complexes.zero();
                for (int j = 0; j < degree; j++) {
                    repulsion = j == i
                            ? repulsion
                            : complexes.add(repulsion, complexes.divide(value, complexes.subtract(roots[i], roots[j])));
                }
                Complex<T> step = complexes.isZero(value)
                        ? value
                        : complexes.divide(
                                value, complexes.subtract(PowerSeries.sum(complexes, slopes, roots[i]), repulsion));
                roots[i] = complexes.subtract(roots[i], step);
                settled.set(i, complexes.log2Abs(step) <= complexes.log2Abs(roots[i]) + goal);
            }
        }
        return settled.stream().mapToObj(i -> roots[i]).toList();
    }
}
