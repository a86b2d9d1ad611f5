package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.algebra.Grid;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;
import org.lindstedt.parallel.Team;

/** The defect x' - g of a cycle, evaluated in the field. */
final class Defect<T> {
    private final Problem problem;
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final Map<Integer, Phases<T>> grids = new ConcurrentHashMap<>();

    /** A grid, and the powers of exp(i pi / size), which is half its spacing. */
    private record Phases<T>(Grid<T> grid, Complex<T> half, T spacing) {}

    /**
     * The defect and the velocity x' by variable and phase.
     *
     * @param exponent the defect is these values times 10^exponent, as it may be too small for a double
     */
    record Values(double[][] defect, int exponent, double[][] velocity) {}

    Defect(Problem problem, Field<T> field) {
        this.problem = problem;
        this.field = field;
        this.complexes = new Complexes<>(field);
    }

    private Phases<T> phases(int points) {
        return grids.computeIfAbsent(Grid.sizeFor(points), size -> {
            T half = field.divide(field.pi(), field.valueOf(size));
            return new Phases<>(new Grid<>(field, size), complexes.unit(half), field.add(half, half));
        });
    }

    /** At the phases of a grid with at least that many points. */
    Values at(Cycle<T> cycle, int points) {
        Graph graph = problem.equations.graph();
        Phases<T> phases = phases(points);
        Evaluator<T> evaluator = new Evaluator<>(graph, field, cycle.parameter());
        List<Complex<T>[]> sources = new ArrayList<>();
        List<T[]> rows = new ArrayList<>();
        Map<Integer, Complex<T>[]> turns = new HashMap<>();
        for (int node : problem.taps) {
            Node tap = graph.node(node);
            Complex<T>[] source =
                    tap.op() == Node.Op.RATE ? velocity(cycle, tap.index()) : cycle.harmonics()[tap.index()];
            sources.add(source);
            if (tap.left() < 0) {
                rows.add(phases.grid.synthesize(source));
            } else if (graph.node(tap.left()).moves()) {
                rows.add(field.newArray(0));
            } else {
                Complex<T>[] powers = turns.computeIfAbsent(
                        tap.left(),
                        lag -> complexes.powers(turn(cycle, field.zero(), evaluator.fixed(lag)), source.length));
                rows.add(phases.grid.synthesize(
                        Vectors.of(complexes, source.length, k -> complexes.multiply(source[k], powers[k]))));
            }
        }
        int size = phases.grid.size();
        T[][] defect = Vectors.zeros(field, cycle.harmonics().length, size);
        double[][] velocity = new double[defect.length][size];
        Arrays.setAll(defect, i -> phases.grid.synthesize(velocity(cycle, i)));
        Team.forEach(size, point -> {
            T[] values = evaluator.values((node, lag, derivative) -> {
                int tap = Arrays.binarySearch(problem.taps, node);
                return rows.get(tap).length > 0
                        ? rows.get(tap)[point]
                        : PowerSeries.sum(
                                        complexes,
                                        sources.get(tap),
                                        turn(cycle, field.multiply(phases.spacing, field.valueOf(point)), lag))
                                .re();
            });
            for (int i = 0; i < defect.length; i++) {
                velocity[i][point] = field.doubleValue(defect[i][point]);
                defect[i][point] = field.subtract(defect[i][point], values[graph.outputs()[i]]);
            }
        });
        return scaled(defect, velocity);
    }

    private Complex<T> turn(Cycle<T> cycle, T theta, T lag) {
        return complexes.unit(field.subtract(theta, field.multiply(cycle.omega(), lag)));
    }

    private Complex<T>[] velocity(Cycle<T> cycle, int variable) {
        Complex<T>[] slope = cycle.derivative(variable, 1);
        return Vectors.of(complexes, slope.length, k -> complexes.scale(slope[k], cycle.omega()));
    }

    private Values scaled(T[][] defect, double[][] velocity) {
        double size = Arrays.stream(defect)
                .mapToDouble(row -> Vectors.log2Max(field, row))
                .max()
                .orElseThrow();
        int exponent = size > -300 || size == Double.NEGATIVE_INFINITY ? 0 : (int) (size / Decimals.LOG2_10);
        T scale = field.valueOf(BigDecimal.ONE.scaleByPowerOfTen(-exponent));
        double[][] values = new double[defect.length][defect[0].length];
        for (int i = 0; i < values.length; i++) {
            T[] row = defect[i];
            Arrays.setAll(
                    values[i],
                    point -> field.doubleValue(exponent == 0 ? row[point] : field.multiply(row[point], scale)));
        }
        return new Values(values, exponent, velocity);
    }

    /** log2 of the paper's r_r, from the values on a grid and from new ones between its phases. */
    double residual(Cycle<T> cycle, Values onGrid) {
        int size = onGrid.defect[0].length;
        Values between = at(cycle.turned(phases(size).half), size);
        int exponent = Math.max(onGrid.exponent, between.exponent);
        double defect = supremum(
                onGrid.defect,
                Math.pow(10, onGrid.exponent - exponent),
                between.defect,
                Math.pow(10, between.exponent - exponent));
        return Decimals.log2(defect / supremum(onGrid.velocity, 1, between.velocity, 1)) + exponent * Decimals.LOG2_10;
    }

    /** The largest Euclidean length, by a parabola through the best sample and its neighbours. */
    private static double supremum(double[][] even, double evenScale, double[][] odd, double oddScale) {
        double[] lengths = new double[2 * even[0].length];
        int best = 0;
        for (int n = 0; n < lengths.length; n++) {
            for (int i = 0; i < even.length; i++) {
                lengths[n] = Math.hypot(lengths[n], n % 2 == 0 ? even[i][n / 2] * evenScale : odd[i][n / 2] * oddScale);
            }
            best = lengths[n] > lengths[best] ? n : best;
        }
        double before = lengths[(best + lengths.length - 1) % lengths.length];
        double after = lengths[(best + 1) % lengths.length];
        double curvature = 2 * lengths[best] - before - after;
        return lengths[best] + (curvature > 0 ? (after - before) / curvature * (after - before) / 8 : 0);
    }
}
