package org.lindstedt.algebra.periodic;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;

/**
 * Functions of period 2 pi whose sums stand for a cycle, with as many collocation points as functions. The period is cut
 * into pieces, which have equally many of each. A basis of higher degree contains those of lower degree.
 */
public interface Basis extends Serializable {
    /** The number of functions. */
    int size();

    int pieces();

    int degree();

    /** The same kind of basis with at least that degree. */
    Basis withDegree(int degree);

    /** The index of a function in the same basis of another degree, or -1 if it is not there. */
    int indexIn(Basis other, int index);

    /** Whether a function is among the last few of its piece, which stand for all that is cut off. */
    boolean isInTail(int index);

    /** Whether a function is among those that add up to the constant 1. */
    boolean isInConstant(int index);

    /** The largest value of any of the functions. */
    double height();

    /** The phase of a collocation point. */
    double phase(int point);

    /** Its weight in the mean over a period. */
    double weight(int point);

    /** The functions and that many of their derivatives at a collocation point. */
    Stencil atPoint(int point, int derivatives);

    /** The same at any phase. */
    Stencil at(double theta, int derivatives);

    /** The coefficients of the sum that interpolates a function. */
    double[] interpolate(DoubleUnaryOperator function);

    /** About half of the range of a sum. */
    double amplitude(double[] coefficients);

    /** A bound on a sum. */
    double bound(double[] coefficients);

    /** A bound on a derivative of a sum throughout a piece. */
    double derivativeBound(double[] coefficients, int order, int piece);

    /** The degree of a Taylor polynomial that gives a sum within that radius, to 2^accuracy of its largest coefficient. */
    int taylorDegree(double radius, double accuracy);

    /** The number of functions in each piece. */
    default int pieceSize() {
        return size() / pieces();
    }

    /** A sum less a constant. */
    default <T> T[] less(Field<T> field, T[] coefficients, T constant) {
        return Vectors.of(
                field, size(), c -> isInConstant(c) ? field.subtract(coefficients[c], constant) : coefficients[c]);
    }

    /** The mean of each function times another, which is given at the collocation points. */
    default double[] moments(IntToDoubleFunction other) {
        double[] moments = new double[size()];
        for (int point = 0; point < moments.length; point++) {
            atPoint(point, 0).addTo(moments, weight(point) * other.applyAsDouble(point));
        }
        return moments;
    }
}
