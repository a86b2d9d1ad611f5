package org.lindstedt.hopf;

import java.util.Arrays;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.Newton;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Equations;

/** A simple root that is too near the imaginary axis for doubles, computed again with more digits. */
final class NearRoot {
    private static final int DIGITS = 80;

    private NearRoot() {}

    /**
     * The sign of the root's real part at the model's own value of the parameter, if two precisions agree on it, and
     * otherwise 0. If the point has another value, the root must not depend on it.
     */
    static int side(CurvePoint point, int[] variables, Cell root) {
        double coarse = Newton.attempt(() -> realPart(point, variables, root, Fields.binary(DIGITS)))
                .orElse(0.0);
        double fine = Newton.attempt(() -> realPart(point, variables, root, Fields.binary(DIGITS + 20)))
                .orElse(0.0);
        Measurement measured = Measurement.compare(Fields.doubles(), fine, coarse);
        return measured.isConfirmed() && Math.abs(fine) > root.im() * Math.pow(10, 10 - DIGITS)
                ? (int) Math.signum(fine)
                : 0;
    }

    private static <T> double realPart(CurvePoint point, int[] variables, Cell root, Field<T> field) {
        Equations equations = point.equations;
        T parameter = point.parameter() == equations.start()
                ? equations.value().valueIn(field)
                : field.approximate(point.parameter());
        T[] state = Vectors.of(field, equations.dimension(), i -> field.approximate(point.place[i]));
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T>[] guess = Vectors.of(complexes, 1, i -> complexes.imaginary(field.approximate(root.im())));
        double goal = -(field.digits() / 2.0 + 5) * Decimals.LOG2_10;
        T[] exact = Equilibria.reach(equations, field, parameter, state, 20);
        Linearization<T> linear = Linearization.at(equations, field, parameter, exact);
        Complex<T>[] found = Newton.reach(complexes, guess, mu -> step(complexes, linear, variables, mu[0]), goal, 12);
        return field.doubleValue(found[0].re());
    }

    /** Newton's step on the last pivot of the block, w Delta v. */
    private static <T> Newton.Step<Complex<T>> step(
            Complexes<T> complexes, Linearization<T> linear, int[] variables, Complex<T> mu) {
        CharacteristicMatrix<T> whole = CharacteristicMatrix.at(linear, mu);
        Complex<T>[][] delta = block(complexes, whole.value(), variables);
        Complex<T>[][] slope = block(complexes, whole.derivative(), variables);
        Elimination<Complex<T>> factors = new Elimination<>(complexes, delta);
        Complex<T> step = complexes.divide(factors.betweenNullVectors(delta), factors.betweenNullVectors(slope));
        return new Newton.Step<>(Vectors.of(complexes, 1, i -> step), complexes.log2Abs(step) - complexes.log2Abs(mu));
    }

    private static <T> Complex<T>[][] block(Complexes<T> complexes, Complex<T>[][] matrix, int[] variables) {
        Complex<T>[][] block = Vectors.zeros(complexes, variables.length, variables.length);
        Arrays.setAll(block, i -> Vectors.of(complexes, variables.length, j -> matrix[variables[i]][variables[j]]));
        return block;
    }
}
