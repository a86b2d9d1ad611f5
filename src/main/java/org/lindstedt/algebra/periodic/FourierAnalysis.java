package org.lindstedt.algebra.periodic;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Grid;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.parallel.Team;

/**
 * The harmonics of sums in any basis, from samples that are doubled until the upper quarter of the harmonics is small.
 *
 * @param polynomials each sum, up to the last harmonic that exceeds its error
 * @param errors log2 of the error of each sum's coefficients, which is more than was asked if the samples ran out
 */
public record FourierAnalysis<T>(List<FourierPolynomial<T>> polynomials, double[] errors) {
    private static final int MOST_IN_DOUBLES = 1 << 19;
    private static final int MOST = 1 << 17;

    /** With the phase counted from an origin, and to an error of 2^goal in each sum. */
    public static <T> FourierAnalysis<T> of(Field<T> field, Basis basis, T[][] sums, T origin, double[] goals) {
        Complexes<T> complexes = new Complexes<>(field);
        Synthesis<T> synthesis = Syntheses.of(basis, field);
        Mesh mesh = Mesh.of(basis);
        double narrowest =
                IntStream.range(0, mesh.pieces()).mapToDouble(mesh::width).min().orElseThrow();
        int most = field.digits() <= 16 ? MOST_IN_DOUBLES : MOST;
        for (int points = (int) Math.min(most, Math.PI * basis.degree() / narrowest);
                ;
                points = Math.min(most, 2 * points)) {
            Grid<T> grid = Grid.fast(field, points);
            int degree = grid.size() / 2;
            T spacing = field.divide(field.add(field.pi(), field.pi()), field.valueOf(grid.size()));
            List<T[]> samples = Team.map(
                    grid.size(),
                    j -> synthesis.values(sums, field.add(origin, field.multiply(spacing, field.valueOf(j)))));
            List<FourierPolynomial<T>> all = Team.map(
                    sums.length, i -> grid.analyze(Vectors.of(field, grid.size(), j -> samples.get(j)[i]), degree));
            ToDoubleBiFunction<Integer, Integer> size =
                    (i, k) -> complexes.log2Abs(all.get(i).harmonic(field, k));
            int upper = degree + 1 - 3 * degree / 4;
            double[] errors = Doubles.of(
                    sums.length,
                    i -> Math.max(goals[i], 1 + Doubles.max(upper, n -> size.applyAsDouble(i, degree - n))));
            if (points == most || Arrays.equals(errors, goals)) {
                int last = IntStream.iterate(degree, k -> k > 1, k -> k - 1)
                        .filter(k ->
                                IntStream.range(0, errors.length).anyMatch(i -> size.applyAsDouble(i, k) > errors[i]))
                        .findFirst()
                        .orElse(1);
                return new FourierAnalysis<>(
                        Vectors.list(sums.length, i -> all.get(i).truncated(last)), errors);
            }
        }
    }
}
