package org.lindstedt.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseEliminationTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void agreesWithDenseElimination(int seed) {
        Random random = new Random(seed);
        int[] widths = random.ints(12, 1, 7).toArray();
        SparseElimination sparse = new SparseElimination(widths, 1);
        int size = Arrays.stream(widths).sum();
        DMatrixRMaj dense = new DMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            for (int group = 0; group < widths.length; group++) {
                boolean isOwn = row >= sparse.start(group) && row < sparse.start(group + 1);
                for (int c = isOwn || row == size - 1 || random.nextInt(5) == 0 ? 0 : widths[group];
                        c < widths[group];
                        c++) {
                    dense.set(row, sparse.start(group) + c, random.nextGaussian());
                    sparse.part(row, group)[c] = dense.get(row, sparse.start(group) + c);
                }
            }
        }
        DMatrixRMaj x = new DMatrixRMaj(random.doubles(size).toArray());
        sparse.factor();
        assertArrayEquals(x.data, sparse.solve(CommonOps_DDRM.mult(dense, x, null).data), 1e-8);
        assertEquals((int) Math.signum(CommonOps_DDRM.det(dense)), sparse.sign());
    }

    /** x_(j+1) = A x_j + b round a ring, where A has the eigenvalues exp(0.3 (-1/6 +- 1)) (Wright, 1993). */
    @Test
    void anUnstableRingDoesNotGrow() {
        int steps = 400;
        double[] a = {Math.exp(-0.05) * Math.cosh(0.3), Math.exp(-0.05) * Math.sinh(0.3)};
        SparseElimination ring =
                new SparseElimination(IntStream.range(0, steps).map(j -> 2).toArray(), 0);
        for (int row = 0; row < 2 * steps; row++) {
            ring.part(row, row / 2)[row % 2] = 1;
            Arrays.setAll(ring.part(row, (row / 2 + steps - 1) % steps), row % 2 == 0 ? c -> -a[c] : c -> -a[1 - c]);
        }
        ring.factor();
        double[] x = ring.solve(
                DoubleStream.generate(() -> 1 - a[0] - a[1]).limit(2 * steps).toArray());
        assertArrayEquals(DoubleStream.generate(() -> 1).limit(2 * steps).toArray(), x, 1e-10);
    }

    @Test
    void aSingularMatrixIsRefused() {
        SparseElimination matrix = new SparseElimination(new int[] {1, 1}, 0);
        matrix.part(0, 0)[0] = 1;
        matrix.part(1, 0)[0] = 2;
        assertThrows(ArithmeticException.class, matrix::factor);
    }
}
