package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.field.EveryField.assertClose;
import static org.lindstedt.field.EveryField.number;
import static org.lindstedt.field.EveryField.numbers;
import static org.lindstedt.field.EveryField.parts;
import static org.lindstedt.field.EveryField.sevenths;
import static org.lindstedt.field.EveryField.tolerance;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.lindstedt.field.Arithmetic;
import org.lindstedt.field.EveryField.InEveryField;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

class EliminationTest {
    private static final int SIZE = 6;

    private final Random random = new Random(1);

    private <T> Supplier<Complex<T>> complexEntries(Field<T> field) {
        return () -> new Complex<>(sevenths(field, random), sevenths(field, random));
    }

    /** The product of SIZE by rank and rank by SIZE factors, whose heavy antidiagonals give them that rank. */
    private static <E> E[][] ofRank(Arithmetic<E> numbers, int rank, Supplier<E> entries) {
        E two = numbers.add(numbers.one(), numbers.one());
        E heavy = numbers.multiply(two, numbers.multiply(two, two));
        IntFunction<E[]> factor = i -> Vectors.of(numbers, rank, k -> i + k == SIZE - 1 ? heavy : entries.get());
        List<E[]> left = Vectors.list(SIZE, factor);
        List<E[]> right = Vectors.list(SIZE, j -> factor.apply((j + 2) % SIZE));
        E[][] matrix = Vectors.zeros(numbers, SIZE, SIZE);
        Arrays.setAll(matrix, i -> Vectors.of(numbers, SIZE, j -> numbers.dot(left.get(i), right.get(j), rank)));
        return matrix;
    }

    private static <E> E[] times(Arithmetic<E> numbers, E[][] matrix, E[] x) {
        return Vectors.of(numbers, x.length, i -> numbers.dot(matrix[i], x, x.length));
    }

    /** Rows of constants. */
    private static <T> T[][] matrix(Field<T> field, String... rows) {
        T[][] matrix = Vectors.zeros(field, rows.length, rows.length);
        Arrays.setAll(matrix, i -> numbers(field, rows[i]).toArray(field::newArray));
        return matrix;
    }

    @InEveryField
    <T> void findsTheVectorThatMadeTheRightSide(Field<T> field) {
        T[][] a = ofRank(field, SIZE, () -> sevenths(field, random));
        T[] x = Vectors.of(field, SIZE, i -> sevenths(field, random));
        Elimination<T> factors = new Elimination<>(field, a);
        assertClose(field, List.of(x), List.of(factors.solve(times(field, a, x))), 2);
    }

    @InEveryField
    <T> void findsAComplexVector(Field<T> field) {
        Complexes<T> complexes = new Complexes<>(field);
        Complex<T>[][] a = ofRank(complexes, SIZE, complexEntries(field));
        Complex<T>[] x = Vectors.of(complexes, SIZE, i -> complexEntries(field).get());
        Complex<T>[] found = new Elimination<>(complexes, a).solve(times(complexes, a, x));
        assertClose(field, parts(List.of(x)), parts(List.of(found)), 2);
    }

    /** Its condition number is 15514. */
    @InEveryField
    <T> void invertsHilbertsMatrix(Field<T> field) {
        T[][] a = matrix(field, "1 1/2 1/3 1/4", "1/2 1/3 1/4 1/5", "1/3 1/4 1/5 1/6", "1/4 1/5 1/6 1/7");
        T[] column = new Elimination<>(field, a).solve(numbers(field, "0 0 1 0").toArray(field::newArray));
        assertClose(field, numbers(field, "240 -2700 6480 -4200"), List.of(column), 5);
    }

    @InEveryField
    <T> void aTinyCornerIsNoPivot(Field<T> field) {
        T[] x = new Elimination<>(field, matrix(field, "1e-90 1", "1 1"))
                .solve(numbers(field, "1+1e-90 2").toArray(field::newArray));
        assertClose(field, numbers(field, "1 1"), List.of(x), 1);
    }

    @InEveryField
    <T> void findsEachRank(Field<T> field) {
        Complexes<T> complexes = new Complexes<>(field);
        for (int rank = 0; rank <= SIZE; rank++) {
            T[][] real = ofRank(field, rank, () -> sevenths(field, random));
            assertEquals(rank, new Elimination<>(field, real).rank(tolerance(field, 4)));
            Complex<T>[][] complex = ofRank(complexes, rank, complexEntries(field));
            assertEquals(rank, new Elimination<>(complexes, complex).rank(tolerance(field, 4)));
        }
    }

    @InEveryField
    <T> void theRankDoesNotDependOnUnits(Field<T> field) {
        T[][] a = matrix(field, "2 2^100", "2^(-300) 2^(-200)");
        double[] rows = {0, -300};
        double[] columns = {0, -100};
        assertEquals(1, new Elimination<>(field, a).rank(-40));
        assertEquals(2, new Elimination<>(field, a, rows, columns).rank(-2));
    }

    @InEveryField
    <T> void aSingularMatrixIsSolvedOnlyAsFarAsItsRank(Field<T> field) {
        T[][] a = matrix(field, "1 2 0", "2 4 0", "0 1 1");
        T[] b = numbers(field, "3 6 2").toArray(field::newArray);
        Elimination<T> factors = new Elimination<>(field, a);
        assertThrows(ArithmeticException.class, () -> factors.solve(b));
        assertClose(field, List.of(b), List.of(times(field, a, factors.solve(b, 2))), 1);
    }

    @InEveryField
    <T> void findsBothNullVectors(Field<T> field) {
        checkNullVectors(field, () -> sevenths(field, random), tolerance(field, 4));
        checkNullVectors(new Complexes<>(field), complexEntries(field), tolerance(field, 4));
    }

    private static <E> void checkNullVectors(Arithmetic<E> numbers, Supplier<E> entries, double tolerance) {
        E[][] a = ofRank(numbers, SIZE - 1, entries);
        E[][] transposed = Vectors.zeros(numbers, SIZE, SIZE);
        Arrays.setAll(transposed, j -> Vectors.of(numbers, SIZE, i -> a[i][j]));
        Elimination<E> factors = new Elimination<>(numbers, a);
        E[] v = factors.nullVector();
        E[] w = factors.leftNullVector();
        assertEquals(0, Vectors.log2Max(numbers, v), 3);
        assertEquals(0, Vectors.log2Max(numbers, w), 3);
        assertTrue(Vectors.log2Max(numbers, times(numbers, a, v)) <= tolerance);
        assertTrue(Vectors.log2Max(numbers, times(numbers, transposed, w)) <= tolerance);
    }

    /** The last pivot of (4 s; 1 1) is 1 - s/4, here at s = 3. */
    @InEveryField
    <T> void theNullVectorsGiveTheLastPivotAndItsDerivative(Field<T> field) {
        T[][] a = matrix(field, "4 3", "1 1");
        Elimination<T> factors = new Elimination<>(field, a);
        assertClose(field, number(field, "1/4"), factors.betweenNullVectors(a), 1);
        assertClose(field, number(field, "-1/4"), factors.betweenNullVectors(matrix(field, "0 1", "0 0")), 1);
    }
}
