package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.periodic.Syntheses;
import org.lindstedt.algebra.periodic.Synthesis;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;
import org.lindstedt.operator.Impulse;
import org.lindstedt.parallel.Team;

/** Puts a cycle into the model itself: the defect x' - g, evaluated in the cycle's field. */
final class Defect<T> {
    private final Problem problem;
    private final Syntheses<T> syntheses = new Syntheses<>();

    /** Those whose lags do not depend on the state, by operator. */
    private final Map<Integer, List<Node>> taps;

    /**
     * The defect by variable and phase.
     *
     * @param scaled the same over 10^exponent, as it may be too small for a double
     * @param velocity x' at those phases
     */
    record Values<T>(T[][] defect, double[][] scaled, int exponent, double[][] velocity) {
        double[][] over(int larger) {
            if (larger == exponent) {
                return scaled;
            }
            double scale = Math.pow(10, exponent - larger);
            return Arrays.stream(scaled)
                    .map(row -> Doubles.map(row, x -> x * scale))
                    .toArray(double[][]::new);
        }
    }

    Defect(Problem problem) {
        this.problem = problem;
        this.taps = problem.graph.nodes().stream()
                .filter(node -> node.isTap() && !problem.graph.isStateDependent(node))
                .collect(Collectors.groupingBy(problem.graph::operatorIndex));
    }

    Synthesis<T> synthesis(Cycle<T> cycle) {
        return syntheses.shared(cycle.basis(), cycle.field());
    }

    /** At the collocation points, each moved by a fraction of the way to the next. */
    Values<T> at(Cycle<T> cycle, double offset) {
        Field<T> field = cycle.field();
        Graph graph = problem.graph;
        Synthesis<T> synthesis = synthesis(cycle);
        Evaluator<T> evaluator = new Evaluator<>(graph, field, cycle.parameter());
        IdentityHashMap<Impulse<T>, T[][]> sampled = sampled(cycle, synthesis, evaluator, offset);
        Synthesis.Sampler<T> now = synthesis.sampler(offset, field.zero());
        int size = cycle.basis().size();
        T[][] defect = cycle.waves().clone();
        double[][] velocity = new double[defect.length][size];
        Arrays.setAll(defect, i -> now.sample(cycle.waves()[i], 1));
        Team.forEach(size, point -> {
            T[] values = evaluator.values((variable, impulse) -> {
                T[][] rows = sampled.get(impulse);
                return rows == null
                        ? cycle.history(synthesis, synthesis.phase(point, offset))
                                .at(variable, impulse)
                        : cycle.inTime(rows[variable][point], impulse.order());
            });
            for (int i = 0; i < defect.length; i++) {
                T speed = field.multiply(defect[i][point], cycle.omega());
                velocity[i][point] = field.doubleValue(speed);
                defect[i][point] = field.subtract(speed, values[graph.outputs()[i]]);
            }
        });
        double largest = Doubles.max(defect.length, i -> Vectors.log2Max(field, defect[i]));
        int exponent = largest > -300 || largest == Double.NEGATIVE_INFINITY ? 0 : (int) (largest / Decimals.LOG2_10);
        double[][] scaled = new double[defect.length][];
        Arrays.setAll(scaled, i -> scaled(field, defect[i], exponent));
        return new Values<>(defect, scaled, exponent, velocity);
    }

    /** What each impulse reads of each variable at all those phases, unless its lag depends on the state. */
    private IdentityHashMap<Impulse<T>, T[][]> sampled(
            Cycle<T> cycle, Synthesis<T> synthesis, Evaluator<T> evaluator, double offset) {
        IdentityHashMap<Impulse<T>, T[][]> sampled = new IdentityHashMap<>();
        for (List<Node> alike : taps.values()) {
            for (Impulse<T> impulse : evaluator.response(alike.get(0))) {
                T angle = cycle.field().multiply(cycle.omega(), impulse.lag());
                Synthesis.Sampler<T> sampler = synthesis.sampler(offset, angle);
                T[][] rows = cycle.waves().clone();
                alike.forEach(tap -> rows[tap.index()] = sampler.sample(cycle.waves()[tap.index()], impulse.order()));
                sampled.put(impulse, rows);
            }
        }
        return sampled;
    }

    /** The defect of a cycle in harmonics, to the accuracy of doubles. */
    Values<T> inDoubles(Cycle<T> cycle, double offset) {
        int size = cycle.basis().size();
        Profile profile = cycle.profile().shifted(2 * Math.PI * offset / size);
        List<Linearized> points = Vectors.list(size, Linearized.atPoints(problem, profile));
        double[][] defect = tabulated(points::get, profile, Linearized::defect);
        T[][] inField = cycle.waves().clone();
        Arrays.setAll(inField, i -> Vectors.approximate(cycle.field(), defect[i]));
        return new Values<>(inField, defect, 0, tabulated(points::get, profile, Linearized::velocity));
    }

    /** The defect of a profile by variable and collocation point. */
    static double[][] inDoubles(Problem problem, Profile profile) {
        return tabulated(Linearized.atPoints(problem, profile), profile, Linearized::defect);
    }

    private static double[][] tabulated(
            IntFunction<Linearized> points, Profile profile, ToDoubleBiFunction<Linearized, Integer> part) {
        double[][] values = new double[profile.waves().length][profile.basis().size()];
        for (int point = 0; point < values[0].length; point++) {
            Linearized at = points.apply(point);
            for (int i = 0; i < values.length; i++) {
                values[i][point] = part.applyAsDouble(at, i);
            }
        }
        return values;
    }

    /** Numbers over 10^exponent, as doubles. */
    static <T> double[] scaled(Field<T> field, T[] numbers, int exponent) {
        T scale = field.valueOf(BigDecimal.ONE.scaleByPowerOfTen(-exponent));
        return Doubles.of(
                numbers.length, i -> field.doubleValue(exponent == 0 ? numbers[i] : field.multiply(numbers[i], scale)));
    }

    /** log2 of the paper's r_r, from the values at the collocation points and between them. */
    static double residual(Values<?> onPoints, Values<?> between) {
        int exponent = Math.max(onPoints.exponent, between.exponent);
        double defect = supremum(onPoints.over(exponent), between.over(exponent));
        return Decimals.log2(defect / supremum(onPoints.velocity, between.velocity)) + exponent * Decimals.LOG2_10;
    }

    /** The largest Euclidean length, by a parabola through the best sample and its neighbours. */
    private static double supremum(double[][] even, double[][] odd) {
        double[] lengths = new double[2 * even[0].length];
        for (int i = 0; i < even.length; i++) {
            for (int n = 0; n < lengths.length; n++) {
                lengths[n] = Math.hypot(lengths[n], (n % 2 == 0 ? even : odd)[i][n / 2]);
            }
        }
        int best = Doubles.argmax(lengths.length, n -> lengths[n]);
        double before = lengths[(best + lengths.length - 1) % lengths.length];
        double after = lengths[(best + 1) % lengths.length];
        double curvature = 2 * lengths[best] - before - after;
        return lengths[best] + (curvature > 0 ? (after - before) / curvature * (after - before) / 8 : 0);
    }

    /** log2 of the residual of a sum, on a grid that is finer than its harmonics. */
    double residual(Cycle<T> sum) {
        Cycle<T> fine = sum.withDegree(Math.max(37, 3 * sum.basis().degree() / 2));
        return residual(at(fine, 0), at(fine, 0.5));
    }
}
