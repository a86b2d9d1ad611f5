package org.lindstedt.study.convergence;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.lindstedt.algebra.Doubles;

/**
 * Carries the sizes of the harmonics of a periodic function on to a higher one. How they fall depends on its nearest
 * singularity in complex time: as q^k for a pole, times a power of k for a branch point, and faster if there is none. Each
 * law is fitted to the logarithms, and their spread is the doubt.
 */
final class Extrapolation {
    private static final int FEWEST = 6;

    /** The terms that a law has beside a + b k, and the part of the harmonics that it skips. */
    private record Law(List<DoubleUnaryOperator> terms, double skipped) {}

    private static final List<Law> LAWS = List.of(
            new Law(List.of(), 1.0 / 2),
            new Law(List.of(), 2.0 / 3),
            new Law(List.of(StrictMath::log), 1.0 / 5),
            new Law(List.of(k -> k * StrictMath.log(k)), 1.0 / 3));

    private Extrapolation() {}

    /** Empty if there are too few sizes. */
    static Optional<Band> of(NavigableMap<Integer, Double> sizes, int harmonic) {
        if (sizes.size() < FEWEST) {
            return Optional.empty();
        }
        DoubleSummaryStatistics values =
                LAWS.stream().mapToDouble(law -> fit(law, sizes, harmonic)).summaryStatistics();
        return Optional.of(new Band(values.getMin(), (values.getMin() + values.getMax()) / 2, values.getMax()))
                .filter(band -> Double.isFinite(band.middle()));
    }

    private static double fit(Law law, NavigableMap<Integer, Double> sizes, int harmonic) {
        List<Integer> all = List.copyOf(sizes.keySet());
        List<Integer> used = all.subList(Math.min((int) (law.skipped * all.size()), all.size() - 4), all.size());
        DMatrixRMaj matrix = new DMatrixRMaj(used.stream().map(k -> row(law, k)).toArray(double[][]::new));
        DMatrixRMaj weights = new DMatrixRMaj(matrix.numCols, 1);
        return CommonOps_DDRM.solve(matrix, new DMatrixRMaj(Doubles.of(used, sizes::get)), weights)
                ? Doubles.dot(weights.data, row(law, harmonic))
                : Double.NaN;
    }

    private static double[] row(Law law, double k) {
        return Doubles.of(
                2 + law.terms.size(),
                i -> i == 0 ? 1 : i == 1 ? k : law.terms.get(i - 2).applyAsDouble(k));
    }
}
