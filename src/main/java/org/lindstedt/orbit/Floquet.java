package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Multiplier;
import org.lindstedt.result.Stability;

/**
 * The leading Floquet multipliers but the trivial one, by Arnoldi's method on the {@link Monodromy} map. The mesh and the
 * Krylov space grow until the largest multiplier stops changing. Each attempt moves the cycle by its own error, to and
 * fro, so that the change shows the effect of that too.
 *
 * @param values largest first, over 2^exponent; none if they cannot be resolved
 * @param errors how far each has moved since the attempt before, and what rounding and the map's drift may add
 */
record Floquet(List<Complex_F64> values, double[] errors, long exponent) {
    private static final int REPORTED = 6;
    private static final int ROUNDS = 5;
    private static final Floquet UNKNOWN = new Floquet(List.of(), new double[0], 0);

    /** For a cycle with that relative error. If thorough, it works harder for the digits of a tiny multiplier. */
    static Floquet of(Problem problem, Arguments arguments, Profile profile, double error, boolean isThorough) {
        Units units = Units.byEffect(problem, profile);
        FastModes modes = new FastModes(
                problem, profile, units, arguments.resolved(profile).basis().mesh(), isThorough);
        Floquet known = UNKNOWN;
        Floquet coarse = UNKNOWN;
        for (int round = 0; round < ROUNDS; round++) {
            Optional<Mesh> mesh = modes.mesh(round == 0 ? 1 : 0.6 + 0.7 * round);
            if (mesh.isEmpty()) {
                break;
            }
            Profile moved = disturbed(profile, round % 2 == 0 ? 0 : Math.max(error, 1e-14));
            Floquet fine = attempt(new Monodromy(problem, moved, units, mesh.get()), 30 + 15 * round * round, round);
            if (round > 0) {
                Floquet compared = fine.against(coarse);
                boolean hasStalled =
                        round > 1 && compared.stable() != null && compared.relativeError() > known.relativeError() / 4;
                boolean isNegligible = modes.isStiff()
                        && compared.log2(compared.values.get(0).getMagnitude() + compared.errors[0]) < -40;
                known = compared;
                if (hasStalled
                        || isNegligible
                        || known.errors[0] < 1e-9 * known.values.get(0).getMagnitude() + 16 * fine.errors[0]) {
                    if (known.stable() != null || round > 1) {
                        break;
                    }
                }
            }
            coarse = fine;
        }
        return known;
    }

    /** With the frequency, and each variable's swing, off by about that relative error, and no two neighbours alike. */
    private static Profile disturbed(Profile profile, double error) {
        return Profile.of(
                profile.parameter(), profile.omega() * (1 - error), profile.basis(), profile.waves().length, i -> {
                    double[] wave = profile.waves()[i].clone();
                    double level =
                            Math.abs(profile.value(i, 0, 0)) > 4 * profile.amplitude(i) ? profile.value(i, 0, 0) : 0;
                    Arrays.setAll(
                            wave,
                            c -> wave[c]
                                    + error
                                            / (1 + i % 3)
                                            * (profile.basis().isInConstant(c) ? wave[c] - level : wave[c]));
                    return wave;
                });
    }

    private static Floquet attempt(Monodromy map, int dimension, int seed) {
        List<double[]> basis = new ArrayList<>();
        // One pass takes the start into the range of the map, which holds no shift.
        orthonormalise(
                map.apply(new Random(seed).doubles(map.dimension(), -1, 1).toArray())
                        .disturbance(),
                basis);
        List<double[]> columns = new ArrayList<>();
        long exponent = 0;
        while (columns.size() < Math.min(dimension, map.dimension() - 1)) {
            Team.checkInterrupt();
            Monodromy.Image image = map.apply(basis.get(basis.size() - 1));
            exponent = columns.isEmpty() ? image.exponent() : exponent;
            int scale = (int) Math.max(-2000, Math.min(400, image.exponent() - exponent));
            double[] column = orthonormalise(image.disturbance(), basis);
            boolean isClosed = column[column.length - 1] <= 1e-14 * Math.sqrt(dot(column, column));
            columns.add(
                    Arrays.stream(column).map(entry -> Math.scalb(entry, scale)).toArray());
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
        List<Complex_F64> values = eigenvalues(hessenberg).stream()
                .sorted(Comparator.comparingDouble(Complex_F64::getMagnitude)
                        .thenComparingDouble(mu -> mu.imaginary)
                        .reversed())
                .toList();
        // A multiplier may be far more sensitive than the map, as next to a multiple one, so the map is shaken too.
        double doubt = (map.drift() + 2e-13) * CommonOps_DDRM.elementMaxAbs(hessenberg);
        Random signs = new Random(seed);
        Arrays.setAll(
                hessenberg.data,
                entry -> hessenberg.data[entry] + doubt * (signs.nextDouble() - 0.5) / hessenberg.numRows);
        List<Complex_F64> shaken = eigenvalues(hessenberg);
        double[] errors = values.stream()
                .mapToDouble(mu -> doubt + distance(mu, shaken.get(nearest(shaken, mu))))
                .toArray();
        return new Floquet(values, errors, exponent);
    }

    /** With the distance of each value from the nearest of a coarser attempt added to its error. */
    private Floquet against(Floquet coarse) {
        int scale = (int) Math.max(-2000, Math.min(400, coarse.exponent - exponent));
        List<Complex_F64> before = coarse.values.stream()
                .map(mu -> new Complex_F64(Math.scalb(mu.real, scale), Math.scalb(mu.imaginary, scale)))
                .toList();
        double[] larger = new double[errors.length];
        Arrays.setAll(
                larger, i -> 4 * (errors[i] + distance(values.get(i), before.get(nearest(before, values.get(i))))));
        // A larger multiplier that only the coarser attempt saw counts against the leading one.
        larger[0] =
                Math.max(larger[0], before.get(0).getMagnitude() - values.get(0).getMagnitude());
        return new Floquet(values, larger, exponent);
    }

    static List<Complex_F64> eigenvalues(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
        if (!eigen.decompose(matrix.copy())) {
            throw new ArithmeticException("the eigenvalues for its multipliers do not converge");
        }
        return IntStream.range(0, matrix.numRows).mapToObj(eigen::getEigenvalue).toList();
    }

    static int nearest(List<Complex_F64> numbers, Complex_F64 to) {
        return IntStream.range(0, numbers.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> distance(numbers.get(i), to)))
                .orElseThrow();
    }

    static double distance(Complex_F64 a, Complex_F64 b) {
        return Math.hypot(a.real - b.real, a.imaginary - b.imaginary);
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

    /** log2 of the true size of a number that is scaled as the values are. */
    private double log2(double scaled) {
        return Decimals.log2(scaled) + (double) exponent;
    }

    /** The error of the leading multiplier over its size. */
    double relativeError() {
        return errors[0] / values.get(0).getMagnitude();
    }

    /** The natural logarithm of the leading multiplier's modulus. */
    double growth() {
        return log2(values.get(0).getMagnitude()) * Math.log(2);
    }

    private boolean isInside(int i) {
        return log2(values.get(i).getMagnitude() + errors[i]) < 0;
    }

    /** Stable if every multiplier is inside the unit circle with its error, unstable if one is outside, and else null. */
    @Nullable
    Boolean stable() {
        if (IntStream.range(0, errors.length).anyMatch(i -> log2(values.get(i).getMagnitude() - errors[i]) > 0)) {
            return false;
        }
        return errors.length > 0 && IntStream.range(0, errors.length).allMatch(this::isInside) ? true : null;
    }

    /** Whether all that leaves the verdict open is one multiplier that cannot be told from 1. */
    boolean hangsOnOne() {
        return stable() == null
                && errors.length > 0
                && values.get(0).real > 0
                && relativeError() < 1e-3
                && IntStream.range(1, errors.length).allMatch(this::isInside);
    }

    /** With the multipliers that have digits. The leading one may instead be zero to nine places. */
    Stability stability(@Nullable Boolean verdict) {
        List<Multiplier> multipliers = new ArrayList<>();
        BigDecimal scale = BigDecimal.valueOf(2).pow((int) Math.max(-999_999_999, exponent), MathContext.DECIMAL128);
        for (int i = 0; i < Math.min(REPORTED, values.size()); i++) {
            Complex_F64 mu = values.get(i);
            if (errors[i] > (i == 0 ? 0.03 : 1e-3) * mu.getMagnitude() && !(i == 0 && log2(errors[i]) < -30)) {
                break;
            }
            int places = Decimals.placesWithin(log2(errors[i]));
            multipliers.add(new Multiplier(
                    Decimals.round(BigDecimal.valueOf(mu.real).multiply(scale), places),
                    Decimals.round(BigDecimal.valueOf(mu.imaginary).multiply(scale), places)));
        }
        return new Stability(verdict, List.copyOf(multipliers));
    }
}
