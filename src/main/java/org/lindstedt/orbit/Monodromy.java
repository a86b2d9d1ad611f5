package org.lindstedt.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;

/**
 * The map that carries a small disturbance of a cycle through one period, in double precision. A disturbance is a
 * polynomial on each interval of a mesh, as far back as the longest delay. It is collocated at Chebyshev points that
 * include an interval's right end, which damps stiff modes.
 */
final class Monodromy {
    private static final int DEGREE = 10;
    private static final double[] NODES = IntStream.rangeClosed(0, DEGREE)
            .mapToDouble(j -> (1 - Math.cos(Math.PI * j / DEGREE)) / 2)
            .toArray();
    private static final double[][] SLOPES = slopes();

    private final Profile profile;
    private final double[] units;
    private final int intervals;
    private final double width;
    private final List<LinearSolverDense<DMatrixRMaj>> solvers = new ArrayList<>();
    private final List<List<Link>> links = new ArrayList<>();
    private int history = 1;

    /** The equation in that row takes these weights of a variable's nodes in the interval that lies so far back. */
    private record Link(int row, int variable, int back, double[] weights) {}

    Monodromy(Problem problem, Profile profile, int intervals) {
        this.profile = profile;
        this.units = problem.units(profile);
        this.intervals = intervals;
        this.width = 2 * Math.PI / intervals;
        Graph graph = problem.equations.graph();
        Evaluator<Double> evaluator = new Evaluator<>(graph, Fields.doubles(), profile.parameter());
        int size = units.length * DEGREE;
        for (int interval = 0; interval < intervals; interval++) {
            DMatrixRMaj matrix = new DMatrixRMaj(size, size);
            List<Link> known = new ArrayList<>();
            for (int node = 1; node <= DEGREE; node++) {
                Linearized at = new Linearized(graph, evaluator, profile, (interval + NODES[node]) * width);
                for (int i = 0; i < units.length; i++) {
                    links(problem, at, i, node).forEach(link -> place(link, matrix, known));
                }
            }
            solvers.add(LinearSolverFactory_DDRM.lu(size));
            solvers.get(interval).setA(matrix);
            links.add(known);
        }
    }

    /** The terms of g - x' for one variable at one node, in the time of an interval. */
    private List<Link> links(Problem problem, Linearized at, int variable, int node) {
        int row = variable * DEGREE + node - 1;
        List<Link> terms = new ArrayList<>();
        terms.add(new Link(
                row, variable, 0, Arrays.stream(SLOPES[node]).map(w -> -w).toArray()));
        Double[] gradient = at.gradient(variable);
        for (int index : problem.taps) {
            Node tap = problem.equations.graph().node(index);
            if (gradient[index] != 0) {
                double position = NODES[node] - profile.omega() * Math.max(0, at.lag(tap)) / width;
                int back = Math.max(0, (int) Math.floor(1 - position));
                boolean isRate = tap.op() == Node.Op.RATE;
                double factor =
                        gradient[index] * units[tap.index()] / units[variable] * (isRate ? 1 : width / profile.omega());
                terms.add(new Link(row, tap.index(), back, weights(position + back, isRate, factor)));
            }
        }
        return terms;
    }

    private void place(Link link, DMatrixRMaj matrix, List<Link> known) {
        history = Math.max(history, link.back);
        if (link.back > 0) {
            known.add(link);
            return;
        }
        double[] start = new double[DEGREE + 1];
        start[DEGREE] = link.weights[0];
        known.add(new Link(link.row, link.variable, 1, start));
        for (int j = 1; j <= DEGREE; j++) {
            matrix.add(link.row, link.variable * DEGREE + j - 1, -link.weights[j]);
        }
    }

    private static double barycentric(int j) {
        return (j % 2 == 0 ? 1 : -1) * (j % DEGREE == 0 ? 0.5 : 1);
    }

    private static double[][] slopes() {
        double[][] slopes = new double[DEGREE + 1][DEGREE + 1];
        for (int i = 0; i <= DEGREE; i++) {
            for (int j = 0; j <= DEGREE; j++) {
                if (i != j) {
                    slopes[i][j] = barycentric(j) / barycentric(i) / (NODES[i] - NODES[j]);
                    slopes[i][i] -= slopes[i][j];
                }
            }
        }
        return slopes;
    }

    /** The weights of the nodes in the value or the slope at a point of an interval, times a factor. */
    private static double[] weights(double x, boolean ofSlope, double factor) {
        double[] values = new double[DEGREE + 1];
        Arrays.setAll(values, j -> barycentric(j) / (x == NODES[j] ? 1e-200 : x - NODES[j]));
        double scale = factor / Arrays.stream(values).sum();
        double[] weights = new double[DEGREE + 1];
        for (int j = 0; j <= DEGREE; j++) {
            for (int i = 0; i <= DEGREE; i++) {
                weights[j] += ofSlope ? scale * values[i] * SLOPES[i][j] : i == j ? scale * values[i] : 0;
            }
        }
        return weights;
    }

    /** A disturbance holds DEGREE * history + 1 values of each variable in turn. */
    private int span() {
        return DEGREE * history + 1;
    }

    /** The shift along the cycle, which the map leaves as it is. */
    double[] trivial() {
        double[] shift = new double[units.length * span()];
        for (int n = 0; n < span(); n++) {
            int interval = n / DEGREE;
            double[] slope = Profile.derivative(profile.basis((interval - history + NODES[n % DEGREE]) * width));
            for (int i = 0; i < units.length; i++) {
                shift[i * span() + n] = profile.value(i, slope) / units[i];
            }
        }
        return shift;
    }

    double[] apply(double[] disturbance) {
        double[][] y = new double[units.length][span() + DEGREE * intervals];
        for (int i = 0; i < y.length; i++) {
            System.arraycopy(disturbance, i * span(), y[i], 0, span());
        }
        DMatrixRMaj solution = new DMatrixRMaj(y.length * DEGREE, 1);
        for (int interval = 0; interval < intervals; interval++) {
            DMatrixRMaj right = new DMatrixRMaj(y.length * DEGREE, 1);
            int start = (history + interval) * DEGREE;
            for (Link link : links.get(interval)) {
                for (int j = 0; j <= DEGREE; j++) {
                    right.data[link.row] += link.weights[j] * y[link.variable][start - link.back * DEGREE + j];
                }
            }
            solvers.get(interval).solve(right, solution);
            for (int i = 0; i < y.length; i++) {
                System.arraycopy(solution.data, i * DEGREE, y[i], start + 1, DEGREE);
            }
        }
        double[] image = new double[disturbance.length];
        for (int i = 0; i < y.length; i++) {
            System.arraycopy(y[i], DEGREE * intervals, image, i * span(), span());
        }
        return image;
    }
}
