package org.lindstedt.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.parallel.Team;

/** The outer eigenvalues of a {@link Monodromy} map, by Arnoldi's method. */
final class Arnoldi {
    private Arnoldi() {}

    /**
     * From a Krylov space of at most that dimension, largest first. The error of the map is relative to its norm, and an
     * eigenvalue can be far more sensitive than that, so the map is shaken by its error to see how far each one moves.
     */
    static List<Eigenvalue> eigenvalues(Monodromy map, int dimension, int seed) {
        Random random = new Random(seed);
        List<double[]> basis = new ArrayList<>();
        orthonormalise(map.cleared(random.doubles(map.dimension(), -1, 1).toArray()), basis);
        List<double[]> columns = new ArrayList<>();
        int exponent = 0;
        while (columns.size() < Math.min(dimension, map.rank())) {
            Team.checkInterrupt();
            Monodromy.Image image = map.apply(basis.get(basis.size() - 1));
            exponent = columns.isEmpty() ? image.exponent() : exponent;
            int scale = Math.min(400, image.exponent() - exponent);
            double[] column = orthonormalise(image.disturbance(), basis);
            boolean isClosed = column[column.length - 1] <= 1e-14 * Math.sqrt(Doubles.dot(column, column));
            columns.add(Doubles.map(column, entry -> Math.scalb(entry, scale)));
            if (isClosed) {
                break;
            }
        }
        DMatrixRMaj hessenberg = new DMatrixRMaj(columns.size(), columns.size());
        for (int j = 0; j < columns.size(); j++) {
            for (int i = 0; i < Math.min(j + 2, columns.size()); i++) {
                hessenberg.set(i, j, columns.get(j)[i]);
            }
        }
        List<Eigenvalue> values = Eigenvalue.of(hessenberg, exponent);
        double doubt = map.error() * CommonOps_DDRM.elementMaxAbs(hessenberg);
        Arrays.setAll(
                hessenberg.data,
                entry -> hessenberg.data[entry] + (random.nextBoolean() ? doubt : -doubt) / hessenberg.numRows);
        List<Eigenvalue> shaken = Eigenvalue.of(hessenberg, exponent);
        return values.stream()
                .map(mu -> mu.withError(doubt + mu.distance(shaken)))
                .sorted(Eigenvalue.FALLING)
                .toList();
    }

    /** Adds the vector to the basis by Gram and Schmidt's process, run twice, and returns its coordinates. */
    private static double[] orthonormalise(double[] vector, List<double[]> basis) {
        double[] coordinates = new double[basis.size() + 1];
        for (int pass = 0; pass < 2 * basis.size(); pass++) {
            double[] other = basis.get(pass % basis.size());
            double share = Doubles.dot(vector, other);
            coordinates[pass % basis.size()] += share;
            for (int n = 0; n < vector.length; n++) {
                vector[n] -= share * other[n];
            }
        }
        double length = Math.sqrt(Doubles.dot(vector, vector));
        Arrays.setAll(vector, n -> vector[n] / length);
        coordinates[basis.size()] = length;
        basis.add(vector);
        return coordinates;
    }
}
