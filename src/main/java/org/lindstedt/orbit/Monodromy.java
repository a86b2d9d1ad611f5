package org.lindstedt.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.lindstedt.algebra.periodic.Legendre;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.algebra.periodic.Stencil;
import org.lindstedt.model.Node;
import org.lindstedt.parallel.Team;

/**
 * The map that carries a small disturbance of a cycle through one period, in double precision, without the shift along
 * the cycle. A disturbance is a piecewise polynomial, as far back as the longest delay, and is collocated at Radau's
 * points. On the way it is rescaled and cleared of that shift, so a multiplier may have any size.
 */
final class Monodromy {
    static final int DEGREE = 11;
    private static final double[] NODES = Legendre.radauNodes(DEGREE);

    private final Mesh mesh;
    private final int n;
    /** The unit of each variable in each interval. */
    private final double[][] units;

    private final List<Interval> intervals;
    /** How many coefficients of each variable's past a disturbance holds. */
    private final int past;
    /** For each interval, the earliest coefficient that it or a later one reads. */
    private final int[] reach;
    /** The velocity along the cycle, which is the disturbance that shifts it. */
    private final double[][] shift;

    /** The equation in a row takes this multiple of a variable's sum by a stencil. */
    private record Term(int row, int variable, double factor, int first, double[] weights) {}

    /** The equations of one interval: the terms in its past, and the factors of the rest. */
    private record Interval(List<Term> known, LinearSolverDense<DMatrixRMaj> solver) {}

    /** A disturbance times 2^exponent. */
    record Image(double[] disturbance, long exponent) {}

    Monodromy(Problem problem, Profile profile, Units sizes, Mesh intervalsOnly) {
        this.mesh = intervalsOnly.withDegree(DEGREE);
        this.n = problem.dimension;
        this.units = new double[n][mesh.pieces()];
        for (int j = 0; j < mesh.pieces(); j++) {
            int piece = profile.basis() instanceof Mesh own ? own.interval(mesh.phase(j, 0)) : 0;
            for (int i = 0; i < n; i++) {
                units[i][j] = sizes.local(i, piece);
            }
        }
        DoubleFunction<Linearized> equations = Linearized.atPhases(problem, profile);
        this.intervals = Team.map(mesh.pieces(), j -> interval(problem, profile.omega(), equations, j));
        this.past = -intervals.stream()
                .flatMap(interval -> interval.known.stream())
                .mapToInt(Term::first)
                .min()
                .orElse(-1);
        this.reach = new int[mesh.pieces() + 1];
        reach[mesh.pieces()] = mesh.size() - past;
        for (int j = mesh.pieces() - 1; j >= 0; j--) {
            reach[j] = intervals.get(j).known.stream().mapToInt(Term::first).reduce(reach[j + 1], Math::min);
        }
        this.shift = new double[n][];
        Arrays.setAll(shift, i -> unrolled(mesh.interpolate(theta -> profile.value(i, theta, 1))));
    }

    private double[] unrolled(double[] periodic) {
        double[] all = new double[past + periodic.length];
        Arrays.setAll(all, c -> periodic[Math.floorMod(c - past, periodic.length)]);
        return all;
    }

    private Interval interval(Problem problem, double omega, DoubleFunction<Linearized> equations, int j) {
        DMatrixRMaj matrix = new DMatrixRMaj(n * DEGREE, n * DEGREE);
        List<Term> known = new ArrayList<>();
        for (int node = 0; node < DEGREE; node++) {
            double theta = mesh.phase(j, NODES[node]);
            Linearized at = equations.apply(theta);
            Stencil now = mesh.at(j, NODES[node], 1);
            for (int i = 0; i < n; i++) {
                double scale = mesh.width(j) / (omega * units[i][j]);
                int row = i * DEGREE + node;
                place(new Term(row, i, -omega * scale, now.first(), now.weights()[1]), j, matrix, known);
                Double[] gradient = at.gradient(i);
                for (int index : problem.taps) {
                    Node tap = problem.graph.node(index);
                    if (gradient[index] != 0) {
                        int order = Linearized.order(tap);
                        Stencil then = at.lag(tap) > 0 ? mesh.at(theta - omega * at.lag(tap), order) : now;
                        then = then.first() > now.first() ? now : then; // a tiny delay at the interval's end
                        double factor = gradient[index] * scale * (order == 0 ? 1 : omega);
                        place(
                                new Term(row, tap.index(), factor, then.first(), then.weights()[order]),
                                j,
                                matrix,
                                known);
                    }
                }
            }
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(n * DEGREE);
        solver.setA(matrix);
        return new Interval(known, solver);
    }

    private void place(Term term, int j, DMatrixRMaj matrix, List<Term> known) {
        if (term.first < j * DEGREE - 1) {
            known.add(term);
            return;
        }
        known.add(new Term(term.row, term.variable, term.factor, term.first, new double[] {term.weights[0]}));
        for (int k = 0; k < DEGREE; k++) {
            matrix.add(
                    term.row, term.variable * DEGREE + k, -term.factor * term.weights[k + 1] * units[term.variable][j]);
        }
    }

    /** The number of values in a disturbance. */
    int dimension() {
        return n * past;
    }

    /** The unit of a coefficient, whose index is counted from the start of the past. */
    private double unit(int variable, int index) {
        return units[variable][Math.floorMod(index - past, mesh.size()) / DEGREE];
    }

    /** The coefficients of one interval, in its units, that follow from those before it. */
    private double[] step(double[][] y, int j) {
        DMatrixRMaj right = new DMatrixRMaj(n * DEGREE, 1);
        for (Term term : intervals.get(j).known) {
            double[] wave = y[term.variable];
            double sum = 0;
            for (int k = 0; k < term.weights.length; k++) {
                sum += term.weights[k] * wave[past + term.first + k];
            }
            right.data[term.row] += term.factor * sum;
        }
        DMatrixRMaj solution = new DMatrixRMaj(n * DEGREE, 1);
        intervals.get(j).solver.solve(right, solution);
        return solution.data;
    }

    /** The image of a disturbance, both in the local units. */
    Image apply(double[] disturbance) {
        double[][] y = new double[n][past + mesh.size()];
        for (int c = 0; c < disturbance.length; c++) {
            y[c / past][c % past] = disturbance[c] * unit(c / past, c % past);
        }
        long exponent = normalise(y, 0);
        int cleared = 0;
        for (int j = 0; j < mesh.pieces(); j++) {
            double[] next = step(y, j);
            double largest = 0;
            for (int c = 0; c < next.length; c++) {
                y[c / DEGREE][past + j * DEGREE + c % DEGREE] = next[c] * units[c / DEGREE][j];
                largest = Math.max(largest, Math.abs(next[c]));
            }
            if (largest > 64
                    || j + 1 == mesh.pieces()
                    || 2 * (j + 1 - cleared) * DEGREE >= (j + 1) * DEGREE - reach[j + 1]) {
                exponent += normalise(y, j + 1);
                cleared = j + 1;
            }
        }
        double[] image = new double[disturbance.length];
        Arrays.setAll(image, c -> y[c / past][mesh.size() + c % past] / unit(c / past, c % past));
        return new Image(image, exponent);
    }

    /** The inner product over what is still to be read before an interval. */
    private double dot(double[][] a, double[][] b, int j) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            for (int c = past + reach[j]; c < past + j * DEGREE; c++) {
                double unit = unit(i, c);
                sum += a[i][c] / unit * (b[i][c] / unit);
            }
        }
        return sum;
    }

    /** Clears that part of the shift, and divides it by the power of 2 that is returned. */
    private int normalise(double[][] y, int j) {
        double share = dot(y, shift, j) / dot(shift, shift, j);
        for (int i = 0; i < n; i++) {
            for (int c = past + reach[j]; c < past + j * DEGREE; c++) {
                y[i][c] -= share * shift[i][c];
            }
        }
        double length = Math.sqrt(dot(y, y, j));
        if (!Double.isFinite(length)) {
            throw new ArithmeticException("a disturbance leaves the range of doubles");
        }
        int exponent = length == 0 ? 0 : Math.getExponent(length);
        double scale = Math.scalb(1.0, -exponent);
        for (int i = 0; i < n; i++) {
            for (int c = past + reach[j]; c < past + j * DEGREE; c++) {
                y[i][c] *= scale;
            }
        }
        return exponent;
    }

    /** By how much the intervals, in all, fail to carry the shift into itself: the relative error of the map. */
    double drift() {
        double drift = 0;
        for (int j = 0; j < mesh.pieces(); j++) {
            double[] next = step(shift, j);
            double miss = 0;
            for (int i = 0; i < n; i++) {
                miss = Math.hypot(
                        miss, next[i * DEGREE + DEGREE - 1] - shift[i][past + j * DEGREE + DEGREE - 1] / units[i][j]);
            }
            drift += miss / Math.sqrt(dot(shift, shift, j + 1));
        }
        return drift;
    }
}
