package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.periodic.Harmonics;
import org.lindstedt.algebra.periodic.Synthesis;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;
import org.lindstedt.parallel.Team;

/** Puts a cycle into the model itself: the defect x' - g, evaluated in the cycle's field. */
final class Defect<T> {
    private final Problem problem;
    /** The tables of a Fourier transform serve many cycles, which a mesh does not. */
    private final Map<List<Integer>, Synthesis<T>> transforms = new ConcurrentHashMap<>();

    /**
     * The defect by variable and phase.
     *
     * @param scaled the same over 10^exponent, as it may be too small for a double
     * @param velocity x' at those phases
     */
    record Values<T>(T[][] defect, double[][] scaled, int exponent, double[][] velocity) {}

    Defect(Problem problem) {
        this.problem = problem;
    }

    Synthesis<T> synthesis(Cycle<T> cycle) {
        return cycle.basis() instanceof Harmonics
                ? transforms.computeIfAbsent(
                        List.of(cycle.basis().size(), cycle.field().digits()),
                        key -> cycle.basis().over(cycle.field()))
                : cycle.basis().over(cycle.field());
    }

    /** At the collocation points, each moved by a fraction of the way to the next. */
    Values<T> at(Cycle<T> cycle, double offset) {
        Field<T> field = cycle.field();
        Graph graph = problem.graph;
        Synthesis<T> synthesis = synthesis(cycle);
        Evaluator<T> evaluator = new Evaluator<>(graph, field, cycle.parameter());
        Synthesis.Sampler<T> now = synthesis.sampler(offset, field.zero());
        Map<Integer, Synthesis.Sampler<T>> samplers = new HashMap<>(Map.of(-1, now));
        List<T[]> rows = new ArrayList<>();
        for (int node : problem.taps) {
            Node tap = graph.node(node);
            rows.add(
                    tap.left() >= 0 && graph.node(tap.left()).moves()
                            ? field.newArray(0)
                            : samplers.computeIfAbsent(
                                            tap.left(),
                                            lag -> synthesis.sampler(
                                                    offset, field.multiply(cycle.omega(), evaluator.fixed(lag))))
                                    .sample(cycle.waves()[tap.index()], Linearized.order(tap)));
        }
        int size = cycle.basis().size();
        T[][] defect = cycle.waves().clone();
        double[][] velocity = new double[defect.length][size];
        Arrays.setAll(defect, i -> now.sample(cycle.waves()[i], 1));
        Team.forEach(size, point -> {
            T[] values = evaluator.values((node, lag, derivative) -> {
                T[] row = rows.get(Arrays.binarySearch(problem.taps, node));
                int order = Linearized.order(graph.node(node));
                T value = row.length > 0
                        ? row[point]
                        : synthesis
                                .derivatives(
                                        cycle.waves()[graph.node(node).index()],
                                        field.subtract(
                                                synthesis.phase(point, offset), field.multiply(cycle.omega(), lag)),
                                        order)[order];
                return order == 0 ? value : field.multiply(value, cycle.omega());
            });
            for (int i = 0; i < defect.length; i++) {
                T speed = field.multiply(defect[i][point], cycle.omega());
                velocity[i][point] = field.doubleValue(speed);
                defect[i][point] = field.subtract(speed, values[graph.outputs()[i]]);
            }
        });
        double largest = Arrays.stream(defect)
                .mapToDouble(row -> Vectors.log2Max(field, row))
                .max()
                .orElseThrow();
        int exponent = largest > -300 || largest == Double.NEGATIVE_INFINITY ? 0 : (int) (largest / Decimals.LOG2_10);
        return new Values<>(
                defect,
                Arrays.stream(defect).map(row -> scaled(field, row, exponent)).toArray(double[][]::new),
                exponent,
                velocity);
    }

    /** The same for a cycle in harmonics, to the accuracy of doubles. */
    Values<T> inDoubles(Cycle<T> cycle, double offset) {
        Profile profile = cycle.profile();
        int size = profile.basis().size();
        DoubleFunction<Linearized> equations = Linearized.atPhases(problem, profile);
        double[][] defect = new double[problem.dimension][size];
        double[][] velocity = new double[problem.dimension][size];
        T[][] inField = Vectors.zeros(cycle.field(), problem.dimension, size);
        for (int point = 0; point < size; point++) {
            Linearized at = equations.apply(2 * Math.PI * (point + offset) / size);
            for (int i = 0; i < defect.length; i++) {
                defect[i][point] = at.defect(i);
                velocity[i][point] = profile.omega() * at.stencil().of(profile.waves()[i], 1);
                inField[i][point] = cycle.field().approximate(defect[i][point]);
            }
        }
        return new Values<>(inField, defect, 0, velocity);
    }

    /** Numbers over 10^exponent, as doubles. */
    static <T> double[] scaled(Field<T> field, T[] numbers, int exponent) {
        T scale = field.valueOf(BigDecimal.ONE.scaleByPowerOfTen(-exponent));
        double[] scaled = new double[numbers.length];
        Arrays.setAll(scaled, i -> field.doubleValue(exponent == 0 ? numbers[i] : field.multiply(numbers[i], scale)));
        return scaled;
    }

    /** log2 of the paper's r_r, from the values at the collocation points and between them. */
    static double residual(Values<?> onPoints, Values<?> between) {
        int exponent = Math.max(onPoints.exponent, between.exponent);
        double defect = supremum(
                onPoints.scaled,
                Math.pow(10, onPoints.exponent - exponent),
                between.scaled,
                Math.pow(10, between.exponent - exponent));
        return Decimals.log2(defect / supremum(onPoints.velocity, 1, between.velocity, 1))
                + exponent * Decimals.LOG2_10;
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
