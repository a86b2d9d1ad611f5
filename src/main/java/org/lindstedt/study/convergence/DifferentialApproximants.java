package org.lindstedt.study.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.PolynomialRoots;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.parallel.Team;

/**
 * Fits the last coefficients of a series to the equation: the sum of Q_i(z) (z d/dz)^i f over i = 0 ... K is a polynomial.
 * The roots of Q_K are its singularities. Each fit also has spurious ones, so only those count that most fits share, and
 * their spread is the uncertainty.
 */
final class DifferentialApproximants<T> {
    private static final int UNKNOWNS = 54;
    /** A singularity counts as located if it is in doubt by no more than this part. */
    private static final double LOCATED = 0.02;

    private final Field<T> field;
    private final PowerSeries<T> c;
    private final int digits;

    DifferentialApproximants(Field<T> field, PowerSeries<T> coefficients, int digits) {
        this.field = field;
        this.c = coefficients;
        this.digits = digits;
    }

    /** Nearest first. */
    List<Pole> singularities() {
        int last = c.order();
        if (last < 10) {
            return List.of();
        }
        // Equations of order 1, 2 and 3, each on four lengths of the series.
        // If a short one of order 1 holds exactly, those of higher order are singular at every degree that could fit.
        int orders = last >= 20 && fit(1, last, 6).isEmpty() ? 1 : 3;
        List<List<Pole>> fits = Team.map(12, i -> fit(1 + i % orders, last - i / 3 * Math.max(1, last / 11)));
        return Pole.distinct(fits.stream()
                .flatMap(List::stream)
                .flatMap(seed -> consensus(seed, fits).stream())
                .filter(pole -> pole.doubt() < LOCATED && !isApparent(pole)));
    }

    /**
     * An equation can be singular where its solution is not. The exponent is then a whole number that is not negative, which
     * in a true singularity would stand for a logarithm. The two are told apart by whether the coefficients show it.
     */
    private boolean isApparent(Pole pole) {
        double whole = Math.max(0, Math.rint(pole.exponent()));
        return Math.abs(pole.exponent() - whole) < 0.05 + Math.min(0.5, pole.exponentDoubt())
                && !new Growth(Doubles.of(c, field::log2Abs)).allows(pole.modulus());
    }

    private static Optional<Pole> consensus(Pole seed, List<List<Pole>> fits) {
        List<Pole> votes = fits.stream()
                .flatMap(fit -> fit.stream().min(Comparator.comparingDouble(seed::distance)).stream())
                .filter(pole -> seed.distance(pole) < Pole.SAME)
                .sorted(Comparator.comparingDouble(seed::distance))
                .toList();
        int quorum = 5 * fits.size() / 6;
        if (votes.size() < quorum) {
            return Optional.empty();
        }
        double doubt = 5 * seed.distance(votes.get(quorum - 1));
        double exponentDoubt = 5
                * votes.stream()
                        .mapToDouble(v -> Math.abs(v.exponent() - seed.exponent()) + v.exponentDoubt())
                        .sorted()
                        .toArray()[quorum - 1];
        return Optional.of(new Pole(
                seed.re(), seed.im() < doubt * seed.modulus() ? 0 : seed.im(), doubt, seed.exponent(), exponentDoubt));
    }

    /** The singularities of one fit. If the series satisfies an equation of lower degree, that one is taken. */
    private List<Pole> fit(int order, int last) {
        int degree = Math.min((last - order) / (order + 2), UNKNOWNS / (order + 1) - 1);
        for (; degree >= 1; degree--) {
            Optional<List<Pole>> poles = fit(order, last, degree);
            if (poles.isPresent()) {
                return poles.get();
            }
        }
        return order > 1 ? fit(order - 1, last) : List.of();
    }

    /** Empty if the fit is not unique. */
    private Optional<List<Pole>> fit(int order, int last, int degree) {
        double growth = c.growth(field);
        int width = degree + 1;
        int size = (order + 1) * width - 1;
        // Unknown u is coefficient u % width of Q_(u / width), skipping the first of Q_K, which is 1.
        IntUnaryOperator slot = u -> u < order * width ? u : u + 1;
        T[][] matrix = Vectors.zeros(field, size, size);
        double[] rows = new double[size];
        double[] columns = new double[size];
        for (int e = 0; e < size; e++) {
            int n = last - e;
            rows[e] = Vectors.log2Max(field, Vectors.of(field, 2, k -> term(n - k, 0)));
            columns[e] = growth * (slot.applyAsInt(e) % width)
                    - Decimals.log2(last) * Math.floorDiv(slot.applyAsInt(e), width);
            Arrays.setAll(matrix[e], u -> term(n - slot.applyAsInt(u) % width, slot.applyAsInt(u) / width));
        }
        Elimination<T> system = new Elimination<>(
                field, matrix, Arrays.stream(rows).map(r -> Math.max(r, -1e9)).toArray(), columns);
        if (system.rank(-(digits - 4) * Decimals.LOG2_10) == size) {
            T[] q = system.solve(Vectors.of(field, size, e -> field.negate(term(last - e, order))));
            return Optional.of(roots(
                    order,
                    PowerSeries.of(degree, k -> k == 0 ? field.one() : q[order * width + k - 1]),
                    PowerSeries.of(degree, k -> q[(order - 1) * width + k])));
        }
        return Optional.empty();
    }

    /** n^power c_n. */
    private T term(int n, int power) {
        return n < 0 ? field.zero() : field.multiply(c.get(n), field.valueOf((long) Math.pow(n, power)));
    }

    /** At a simple root of Q_K the exponent is K - 1 - Q_(K-1) / (z Q_K'). */
    private List<Pole> roots(int order, PowerSeries<T> leading, PowerSeries<T> next) {
        if (leading.order() == 0) {
            return List.of();
        } else if (field.isZero(leading.get(leading.order()))) {
            return roots(order, leading.truncated(leading.order() - 1), next);
        }
        Complexes<T> complexes = new Complexes<>(field);
        List<Pole> poles = new ArrayList<>();
        for (Complex<T> z : PolynomialRoots.of(field, leading, -56)) {
            Complex<T> slope = complexes.multiply(
                    z, leading.derivative(field).map(complexes::real).at(complexes, z));
            double ratio = complexes.isZero(slope)
                    ? 0
                    : field.doubleValue(complexes
                            .divide(next.map(complexes::real).at(complexes, z), slope)
                            .re());
            poles.add(
                    new Pole(field.doubleValue(z.re()), Math.abs(field.doubleValue(z.im())), 0, order - 1 - ratio, 0));
        }
        // At a double root the formula fails, and the singularity may be an essential one.
        return poles.stream()
                .map(pole -> poles.stream()
                                        .filter(other -> pole.distance(other) < 1e-5)
                                        .count()
                                > (pole.im() < 1e-5 * pole.modulus() ? 1 : 2)
                        ? new Pole(pole.re(), pole.im(), 0, pole.exponent(), Double.POSITIVE_INFINITY)
                        : pole)
                .toList();
    }
}
