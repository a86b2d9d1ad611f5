package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Multiplier;
import org.lindstedt.result.Stability;

/**
 * The leading Floquet multipliers, by Arnoldi's method on the {@link Monodromy} map with the trivial one projected out.
 * The mesh and the Krylov space grow until the largest multiplier stops changing.
 *
 * @param values largest first
 * @param errors how far each has moved since the coarser mesh, or the trivial one is from 1
 */
record Floquet(List<Complex_F64> values, double[] errors) {
    private static final int REPORTED = 6;

    private record Attempt(List<Complex_F64> values, double drift) {}

    static Floquet of(Problem problem, Profile profile) {
        int intervals = 4 + profile.harmonics() / 3;
        Attempt coarse = attempt(new Monodromy(problem, profile, intervals), 30);
        for (int round = 1; ; round++) {
            intervals += intervals / 2;
            Attempt fine = attempt(new Monodromy(problem, profile, intervals), 30 + 15 * round * round);
            List<Complex_F64> before = coarse.values;
            double[] errors = fine.values.stream()
                    .mapToDouble(mu -> before.stream()
                            .mapToDouble(old -> Math.hypot(mu.real - old.real, mu.imaginary - old.imaginary))
                            .min()
                            .orElse(1))
                    .toArray();
            if (round == 4
                    || errors[0]
                            < Math.max(1e-9 * Math.max(1, fine.values.get(0).getMagnitude()), fine.drift)) {
                return new Floquet(
                        fine.values,
                        Arrays.stream(errors)
                                .map(e -> 4 * (e + fine.drift) + 1e-12)
                                .toArray());
            }
            coarse = fine;
        }
    }

    private static Attempt attempt(Monodromy map, int dimension) {
        List<double[]> basis = new ArrayList<>();
        double[] trivial = map.trivial();
        orthonormalise(trivial, basis);
        double[] drift = map.apply(trivial);
        Arrays.setAll(drift, n -> drift[n] - trivial[n]);
        orthonormalise(new Random(1).doubles(trivial.length, -1, 1).toArray(), basis);
        List<double[]> columns = new ArrayList<>();
        while (columns.size() < Math.min(dimension, trivial.length - 1)) {
            Team.checkInterrupt();
            double[] column = orthonormalise(map.apply(basis.get(basis.size() - 1)), basis);
            columns.add(column);
            if (column[column.length - 1] <= 1e-14 * Math.max(1, Math.sqrt(dot(column, column)))) {
                break;
            }
        }
        DMatrixRMaj hessenberg = new DMatrixRMaj(columns.size(), columns.size());
        for (int j = 0; j < columns.size(); j++) {
            for (int i = 0; i < Math.min(j + 2, columns.size()); i++) {
                hessenberg.set(i, j, columns.get(j)[i + 1]);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(columns.size(), false, false);
        if (!eigen.decompose(hessenberg)) {
            throw new MathematicsException(
                    MathematicsException.Reason.ACCURACY, "the Floquet multipliers do not converge");
        }
        List<Complex_F64> values = IntStream.range(0, columns.size())
                .mapToObj(eigen::getEigenvalue)
                .sorted(Comparator.comparingDouble(Complex_F64::getMagnitude)
                        .thenComparingDouble(mu -> mu.imaginary)
                        .reversed())
                .toList();
        return new Attempt(values, Math.sqrt(dot(drift, drift)));
    }

    /** Adds the vector to the basis by Gram and Schmidt's process, run twice, and returns its coordinates. */
    private static double[] orthonormalise(double[] vector, List<double[]> basis) {
        double[] coordinates = new double[basis.size() + 1];
        for (int pass = 0; pass < 2 * basis.size(); pass++) {
            double[] other = basis.get(pass % basis.size());
            double share = dot(vector, other);
            coordinates[pass % basis.size()] += share;
            for (int n = 0; n < vector.length; n++) {
                vector[n] -= share * other[n];
            }
        }
        double length = Math.sqrt(dot(vector, vector));
        Arrays.setAll(vector, n -> vector[n] / length);
        coordinates[basis.size()] = length;
        basis.add(vector);
        return coordinates;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n] * b[n];
        }
        return sum;
    }

    /** The distance of the largest multiplier outside the unit circle. */
    double excess() {
        return values.get(0).getMagnitude() - 1;
    }

    /** The verdict, or the one given if the multipliers cannot tell. */
    Stability stability(@Nullable Boolean fallback) {
        List<Multiplier> multipliers = new ArrayList<>();
        for (int i = 0;
                i < Math.min(REPORTED, values.size())
                        && (i == 0 || errors[i] < 1e-3 * values.get(i).getMagnitude());
                i++) {
            int places = Decimals.placesWithin(Decimals.log2(errors[i]));
            multipliers.add(new Multiplier(
                    Decimals.round(BigDecimal.valueOf(values.get(i).real), places),
                    Decimals.round(BigDecimal.valueOf(values.get(i).imaginary), places)));
        }
        return new Stability(
                Math.abs(excess()) > errors[0] ? Boolean.valueOf(excess() < 0) : fallback, List.copyOf(multipliers));
    }
}
