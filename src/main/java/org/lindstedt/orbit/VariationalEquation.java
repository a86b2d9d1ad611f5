package org.lindstedt.orbit;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lindstedt.algebra.periodic.Basis;
import org.lindstedt.algebra.periodic.Synthesis;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Node;

/**
 * The equations linearised along a cycle. The coefficients are doubles, but they are computed in the field where doubles
 * would lose them, as in (1 - cos(h x))/h^2 or beside a large constant.
 */
final class VariationalEquation {
    /** The relative error of the coefficients up to which doubles serve. */
    private static final double FAITHFUL = 1e-11;

    private static final double[] PROBES = {0.7, 2.9, 4.9};

    final Problem problem;
    final Profile profile;
    final Units units;
    private final DoubleFunction<Frozen> plain;
    private final DoubleFunction<Frozen> disturbed;
    private final double disturbedOmega;
    private final double[] gaps;

    /** The equations at one phase. */
    interface Frozen {
        /** By tap. */
        double[] lags();

        /** The derivative of one right side by each tap. */
        double[] gradient(int variable);
    }

    /** For a cycle whose variables have errors of 2^errors. */
    <T> VariationalEquation(Problem problem, Cycle<T> cycle, double[] errors, double periodError) {
        this.problem = problem;
        this.profile = cycle.profile();
        this.units = Units.byEffect(problem, profile);
        Field<T> wide = cycle.field().withDigits(cycle.field().digits() + problem.spread() + 10);
        Cycle<T> moved = cycle.in(wide, cycle.parameter()).minus(disturbance(errors, periodError), 0);
        DoubleFunction<Frozen> rough = inDoubles(moved.profile());
        DoubleFunction<Frozen> exact = inField(moved);
        boolean isFaithful = Arrays.stream(gaps(rough, exact, true)).allMatch(gap -> gap < FAITHFUL);
        this.plain = isFaithful
                ? inDoubles(profile)
                : inField(cycle.in(wide.withDigits(wide.digits() + 10), cycle.parameter()));
        this.disturbed = isFaithful ? rough : exact;
        this.disturbedOmega = wide.doubleValue(moved.omega());
        this.gaps = gaps(plain, exact, false);
    }

    /** Each variable's swing and its level change by a few times its error, and no two neighbours alike. */
    private Profile disturbance(double[] errors, double periodError) {
        Basis basis = profile.basis();
        return Profile.of(0, 4 * profile.omega() * Math.pow(2, periodError), basis, errors.length, i -> {
            double[] wave = profile.waves()[i].clone();
            // One that is zero stays so, and one that lives next to a barrier keeps its relative distance from it.
            double level = units.isZero(i) || problem.barriers.get(i).length > 0
                    ? 0
                    : profile.mean(i) - Math.max(profile.amplitude(i), Double.MIN_NORMAL);
            Arrays.setAll(wave, c -> basis.isInConstant(c) ? wave[c] - level : wave[c]);
            double size = basis.bound(wave);
            double error = Math.pow(2, errors[i]) * (6 - 1.5 * (i % 3));
            Arrays.setAll(
                    wave, c -> size > 0 ? error * (wave[c] / size) : level != 0 && basis.isInConstant(c) ? error : 0);
            return wave;
        });
    }

    /** For each equation, the largest difference of its coefficients within its block: over omega, or relative to them. */
    private double[] gaps(DoubleFunction<Frozen> these, DoubleFunction<Frozen> those, boolean isRelative) {
        double[] largest = new double[problem.dimension];
        for (double theta : PROBES) {
            Frozen one = these.apply(theta);
            Frozen other = those.apply(theta);
            for (int i = 0; i < largest.length; i++) {
                double[] mine = one.gradient(i);
                double[] theirs = other.gradient(i);
                double size = profile.omega();
                double gap = 0;
                for (int t = 0; t < mine.length; t++) {
                    int j = problem.graph.node(problem.taps[t]).index();
                    double scale = problem.dependence.dependsOn(j, i) ? units.steering(j) / units.steering(i) : 0;
                    size += isRelative ? Math.abs(theirs[t]) * scale : 0;
                    gap += Math.abs(mine[t] - theirs[t]) * scale;
                }
                largest[i] = Math.max(largest[i], gap / size);
            }
        }
        return largest;
    }

    /** The relative error that the doubt about a block's coefficients can build up in one period. */
    double doubt(int[] block) {
        return Math.expm1(Math.min(
                100,
                2
                        * Math.PI
                        * Arrays.stream(block).mapToDouble(i -> gaps[i]).max().orElseThrow()));
    }

    /** Along the cycle, or along one that is off by its errors. */
    DoubleFunction<Frozen> along(boolean isDisturbed) {
        return isDisturbed ? disturbed : plain;
    }

    double omega(boolean isDisturbed) {
        return isDisturbed ? disturbedOmega : profile.omega();
    }

    private DoubleFunction<Frozen> inDoubles(Profile along) {
        DoubleFunction<Linearized> equations = Linearized.atPhases(problem, along);
        return theta -> {
            Linearized at = equations.apply(theta);
            return frozen(Fields.doubles(), at::lag, at::gradient);
        };
    }

    private <T> DoubleFunction<Frozen> inField(Cycle<T> cycle) {
        Field<T> field = cycle.field();
        Synthesis<T> synthesis = cycle.basis().over(field);
        Evaluator<T> evaluator = new Evaluator<>(problem.graph, field, cycle.parameter());
        return theta -> {
            Evaluator.History<T> history = (node, lag, derivative) -> {
                Node tap = problem.graph.node(node);
                int order = Linearized.order(tap) + derivative;
                T phase = field.subtract(field.approximate(theta), field.multiply(cycle.omega(), lag));
                T value = synthesis.derivatives(cycle.waves()[tap.index()], phase, order)[order];
                for (int d = 0; d < order; d++) {
                    value = field.multiply(value, cycle.omega());
                }
                return value;
            };
            T[] values = evaluator.values(history);
            return frozen(
                    field,
                    tap -> field.doubleValue(evaluator.lag(tap, values)),
                    i -> evaluator.gradient(i, values, history));
        };
    }

    private <T> Frozen frozen(Field<T> field, ToDoubleFunction<Node> lag, IntFunction<T[]> gradient) {
        double[] lags = new double[problem.taps.length];
        Arrays.setAll(lags, t -> lag.applyAsDouble(problem.graph.node(problem.taps[t])));
        return new Frozen() {
            @Override
            public double[] lags() {
                return lags;
            }

            @Override
            public double[] gradient(int variable) {
                T[] byNode = gradient.apply(variable);
                double[] byTap = new double[lags.length];
                Arrays.setAll(byTap, t -> field.doubleValue(byNode[problem.taps[t]]));
                return byTap;
            }
        };
    }

    /** The place in a block of the variable that a tap reads, or a negative number if it is not there. */
    int place(int[] block, int tap) {
        return Arrays.binarySearch(block, problem.graph.node(problem.taps[tap]).index());
    }

    /** Whether a block is the one that oscillates by itself, and so has the trivial multiplier. */
    boolean oscillates(int[] block) {
        IntPredicate moves = i -> !units.isConstant(i);
        return problem.dependence.dependsOn(problem.reference, block[0])
                && Arrays.stream(block).anyMatch(moves)
                && IntStream.range(0, problem.dimension)
                        .filter(j ->
                                problem.dependence.dependsOn(block[0], j) && !problem.dependence.dependsOn(j, block[0]))
                        .noneMatch(moves);
    }
}
