package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;
import static org.lindstedt.field.EveryField.parts;
import static org.lindstedt.field.EveryField.tolerance;

import java.util.List;
import java.util.function.Function;
import org.lindstedt.field.Arithmetic;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.EveryField.InEveryRoundingField;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

class NewtonTest {
    private static <E> Newton.Step<E> step(Arithmetic<E> numbers, E correction) {
        return new Newton.Step<>(Vectors.of(numbers, 1, i -> correction), numbers.log2Abs(correction));
    }

    /** The step for z^2 = square. */
    private static <E> Function<E[], Newton.Step<E>> rootOf(Arithmetic<E> numbers, E square) {
        return z -> step(
                numbers,
                numbers.divide(numbers.subtract(numbers.multiply(z[0], z[0]), square), numbers.add(z[0], z[0])));
    }

    private static <T> T[] point(Field<T> field, String coordinates) {
        return numbers(field, coordinates).toArray(field::newArray);
    }

    /** The step that starts from half the digits gives them all. */
    private static double halfTheDigits(Field<?> field) {
        return tolerance(field, 0) / 2;
    }

    /** Where x^2 + y^2 = 4 meets xy = 1. Eight steps are enough only if each doubles the digits. */
    @InEveryRoundingField
    <T> void solvesASystemQuadratically(Field<T> field) {
        Function<T[], Newton.Step<T>> problem = x -> {
            T[][] jacobian = Vectors.zeros(field, 2, 2);
            jacobian[0] = Vectors.of(field, 2, i -> field.add(x[i], x[i]));
            jacobian[1] = Vectors.of(field, 2, i -> x[1 - i]);
            T[] residual = field.newArray(2);
            residual[0] = field.subtract(field.dot(x, x, 2), field.valueOf(4));
            residual[1] = field.subtract(field.multiply(x[0], x[1]), field.one());
            T[] correction = new Elimination<>(field, jacobian).solve(residual);
            return new Newton.Step<>(correction, Vectors.log2Max(field, correction));
        };
        T[] found = Newton.solve(field, point(field, "2 1/2"), problem, halfTheDigits(field), 8)
                .orElseThrow();
        assertClose(field, numbers(field, "sqrt(2+sqrt(3)) sqrt(2-sqrt(3))"), List.of(found), 1);
    }

    @InEveryRoundingField
    <T> void findsAComplexRoot(Field<T> field) {
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T>[] found = Newton.solve(
                        complexes,
                        Vectors.of(complexes, 1, i -> complexes.one()),
                        rootOf(complexes, complexes.imaginary(field.one())),
                        halfTheDigits(field),
                        12)
                .orElseThrow();
        assertClose(field, numbers(field, "sqrt(1/2) sqrt(1/2)"), parts(List.of(found)), 1);
    }

    /** Heron's fractions for the root of 2 are 3/2, 17/12 and 577/408, and the last step is the first below 2^-8. */
    @InEveryField
    <T> void takesTheStepThatMeetsTheGoalAndNoMore(Field<T> field) {
        Function<T[], Newton.Step<T>> problem = rootOf(field, field.valueOf(2));
        T[] found = Newton.solve(field, point(field, "1"), problem, -8, 3).orElseThrow();
        assertClose(field, number(field, "577/408"), found[0], 1);
        assertTrue(Newton.solve(field, point(field, "1"), problem, -8, 2).isEmpty());
    }

    /** Whole steps for atan(x - 1) = 0 fly apart from x = 4. */
    @InEveryRoundingField
    <T> void halvesAStepThatDoesNotImprove(Field<T> field) {
        Function<T[], T> f = x -> field.apply(Elementary.ATAN, field.subtract(x[0], field.one()));
        Function<T[], Newton.Step<T>> whole = x -> {
            T u = field.subtract(x[0], field.one());
            return step(field, field.multiply(f.apply(x), field.add(field.one(), field.multiply(u, u))));
        };
        Function<T[], Newton.Step<T>> damped = x -> new Newton.Step<>(
                whole.apply(x).correction(),
                whole.apply(x).error(),
                trial -> field.log2Abs(f.apply(trial)) < field.log2Abs(f.apply(x)));
        assertTrue(Newton.solve(field, point(field, "4"), whole, -1, 4).isEmpty());
        T[] found = Newton.solve(field, point(field, "4"), damped, halfTheDigits(field), 12)
                .orElseThrow();
        assertClose(field, field.one(), found[0], 1);
    }

    @InEveryField
    <T> void givesUpWhereNoStepCanBeTaken(Field<T> field) {
        T[] zero = point(field, "0");
        assertTrue(Newton.solve(field, zero, rootOf(field, field.one()), -8, 9).isEmpty());
        Newton.Step<T> useless = new Newton.Step<>(point(field, "1"), 0, trial -> false);
        assertTrue(Newton.solve(field, zero, x -> useless, -8, 9).isEmpty());
    }

    /** The step for 3x = 0 by a slope that is rounded. */
    @InEveryField
    <T> void aRootAtZeroIsExactlyZero(Field<T> field) {
        T third = number(field, "1/3");
        Function<T[], Newton.Step<T>> problem =
                x -> step(field, field.multiply(third, field.multiply(field.valueOf(3), x[0])));
        T[] found = Newton.solve(field, point(field, "5/7"), problem, Double.NEGATIVE_INFINITY, 2)
                .orElseThrow();
        assertTrue(field.isZero(found[0]));
    }
}
