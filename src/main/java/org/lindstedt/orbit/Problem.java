package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Digraph;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.hopf.Spread;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;
import org.lindstedt.model.ShiftedGraph;
import org.lindstedt.series.SeriesData;

/**
 * What every step from a series to its orbits needs to know. A variable with one barrier is counted from it, so that it
 * keeps its digits when it comes close. The equations, profiles and cycles here are all in those variables.
 */
final class Problem {
    final SeriesData series;
    final Crossing crossing;
    final Equations equations;
    final Graph graph;
    final int dimension;
    final int reference;
    final int parameterNode;
    final boolean isNeutral;
    /** What is added to each variable to give the model's own. */
    final List<BigDecimal> origin;
    /** The {@link Barriers} of each variable. */
    final List<double[]> barriers;

    /** The variables whose own equations are linear in them. */
    final BitSet linear = new BitSet();

    final Digraph dependence;
    private int spread = -1;

    Problem(SeriesData series) {
        this.series = series;
        this.crossing = series.crossing();
        Equations given = crossing.steadyState().equations();
        List<List<BigDecimal>> levels = Barriers.of(given.graph(), crossing.steadyState());
        this.origin = levels.stream()
                .map(own -> own.size() == 1 ? own.get(0) : BigDecimal.ZERO)
                .toList();
        this.barriers = levels.stream()
                .map(own -> own.size() == 1 ? new double[1] : Doubles.of(own, BigDecimal::doubleValue))
                .toList();
        this.graph = origin.stream().allMatch(level -> level.signum() == 0)
                ? given.graph()
                : ShiftedGraph.of(given.graph(), origin);
        this.equations =
                new Equations(graph, given.variables(), given.parameter(), given.value(), shifted(given.guess()));
        this.dimension = equations.dimension();
        this.reference = series.reference();
        this.parameterNode = IntStream.range(0, graph.nodes().size())
                .filter(i -> graph.node(i).op() == Node.Op.PARAMETER)
                .findFirst()
                .orElseThrow();
        this.isNeutral = graph.nodes().stream()
                .anyMatch(node -> node.isTap() && graph.operator(node).order() > 0);
        IntStream.range(0, dimension).filter(graph::isLinearIn).forEach(linear::set);
        this.dependence = new Digraph(dimension, graph::inputs);
    }

    /** The digits that the model's terms may lose when they are added, as far as an orbit can afford to allow for. */
    synchronized int spread() {
        spread = spread < 0 ? Math.min(100, Spread.of(crossing).digits()) : spread;
        return spread;
    }

    private double[] shifted(double[] state) {
        return Doubles.of(state.length, i -> state[i] - origin.get(i).doubleValue());
    }

    /** The equilibrium of the Hopf point's branch at a value, if the branch gets there without a fold. */
    Optional<double[]> equilibrium(double value) {
        return crossing.steadyState().moveTo(value).map(steady -> shifted(steady.state()));
    }

    /** A cycle in the model's own variables, in a field so wide that adding the origin costs it no digit. */
    <T> Cycle<T> unshifted(Cycle<T> cycle) {
        Field<T> own = cycle.field();
        double lost = IntStream.range(0, dimension)
                .mapToDouble(i -> Decimals.log2Abs(origin.get(i)) - Vectors.log2Max(own, cycle.waves()[i]))
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        Field<T> field = lost < 4 ? own : own.withDigits(own.digits() + (int) Math.ceil(lost / Decimals.LOG2_10));
        T[][] waves = cycle.waves().clone();
        for (int i = 0; i < dimension; i++) {
            if (origin.get(i).signum() != 0) {
                waves[i] = cycle.basis()
                        .less(field, waves[i], field.valueOf(origin.get(i).negate()));
            }
        }
        return new Cycle<>(field, cycle.parameter(), cycle.omega(), cycle.basis(), waves);
    }

    Evaluator<Double> evaluator(double parameter) {
        return new Evaluator<>(graph, Fields.doubles(), parameter);
    }

    /** A refusal for want of accuracy. */
    static MathematicsException inaccurate(String message) {
        return new MathematicsException(MathematicsException.Reason.ACCURACY, message);
    }

    MathematicsException outOfReach(double value, String why) {
        return inaccurate("the tolerance is out of reach at " + name(value) + ": " + why);
    }

    /** An error for a message. */
    static String figure(double log2) {
        return Notation.of(Decimals.bound(log2));
    }

    String name(double value) {
        return equations.parameter() + " = " + Notation.of(value, 7);
    }

    /** With enough digits to tell it from another value. */
    String name(double value, double other) {
        int digits = (int) Math.max(7, Math.min(12, 3 + Math.log10(Math.abs(value / (value - other)))));
        return equations.parameter() + " = " + Notation.of(value, Math.max(7, digits));
    }
}
