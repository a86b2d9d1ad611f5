package org.lindstedt.algebra.periodic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Grid;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.parallel.Team;

/**
 * The harmonics of sums in any basis, from samples that are doubled until the upper quarter of the harmonics is small.
 *
 * @param coefficients those of each sum in {@link Harmonics}, up to the last harmonic that exceeds its error
 * @param errors log2 of the error of each sum's coefficients, which is more than was asked if the samples ran out
 */
public record FourierAnalysis<T>(T[][] coefficients, double[] errors) {
    private static final int MOST_IN_DOUBLES = 1 << 19;
    private static final int MOST = 1 << 17;

    /** With the phase counted from an origin, and to an error of 2^goal in each sum. */
    public static <T> FourierAnalysis<T> of(Field<T> field, Basis basis, T[][] sums, T origin, double[] goals) {
        Complexes<T> complexes = new Complexes<>(field);
        Synthesis<T> synthesis = basis.over(field);
        Mesh mesh = basis.mesh();
        double narrowest =
                IntStream.range(0, mesh.pieces()).mapToDouble(mesh::width).min().orElseThrow();
        int most = field.digits() <= 16 ? MOST_IN_DOUBLES : MOST;
        for (int points = (int) Math.min(most, Math.PI * basis.degree() / narrowest);
                ;
                points = Math.min(most, 2 * points)) {
            Grid<T> grid = new Grid<>(field, points);
            int degree = grid.size() / 2;
            T spacing = field.divide(field.add(field.pi(), field.pi()), field.valueOf(grid.size()));
            List<T[]> samples = Team.map(
                    grid.size(),
                    j -> synthesis.values(sums, field.add(origin, field.multiply(spacing, field.valueOf(j)))));
            List<Complex<T>[]> harmonics = Team.map(
                    sums.length, i -> grid.analyze(Vectors.of(field, grid.size(), j -> samples.get(j)[i]), degree));
            double[] errors = new double[sums.length];
            Arrays.setAll(
                    errors,
                    i -> Math.max(
                            goals[i],
                            1
                                    + Vectors.log2Max(
                                            complexes,
                                            Arrays.copyOfRange(harmonics.get(i), 3 * degree / 4, degree + 1))));
            if (points == most || Arrays.equals(errors, goals)) {
                int last = IntStream.iterate(degree, k -> k > 1, k -> k - 1)
                        .filter(k -> IntStream.range(0, errors.length)
                                .anyMatch(i -> complexes.log2Abs(harmonics.get(i)[k]) > errors[i]))
                        .findFirst()
                        .orElse(1);
                T[][] coefficients = sums.clone();
                Arrays.setAll(coefficients, i -> Harmonics.real(field, Arrays.copyOf(harmonics.get(i), last + 1)));
                return new FourierAnalysis<>(coefficients, errors);
            }
        }
    }
}
