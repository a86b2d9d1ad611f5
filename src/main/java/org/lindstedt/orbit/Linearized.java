package org.lindstedt.orbit;

import java.util.HashMap;
import java.util.Map;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;

/** The equations at one phase of a profile, in double precision. */
final class Linearized implements Evaluator.History<Double> {
    private final Profile profile;
    private final Graph graph;
    private final Evaluator<Double> evaluator;
    private final double theta;
    private final double[] now;
    /** The basis at each lag, by the lag's node. */
    private final Map<Integer, double[]> bases = new HashMap<>();

    private final Double[] values;

    Linearized(Graph graph, Evaluator<Double> evaluator, Profile profile, double theta) {
        this.profile = profile;
        this.graph = graph;
        this.evaluator = evaluator;
        this.theta = theta;
        this.now = profile.basis(theta);
        this.values = evaluator.values(this);
    }

    @Override
    public Double at(int node, Double lag, int derivative) {
        Node tap = graph.node(node);
        if (tap.left() >= 0 && !bases.containsKey(tap.left())) {
            bases.put(tap.left(), profile.basis(theta - profile.omega() * lag));
        }
        int order = order(tap) + derivative;
        return profile.value(tap.index(), basis(tap, order)) * (order == 0 ? 1 : Math.pow(profile.omega(), order));
    }

    static int order(Node tap) {
        return tap.op() == Node.Op.RATE ? 1 : 0;
    }

    /** That derivative by theta of the basis at a tap's lag. */
    double[] basis(Node tap, int order) {
        return order == 0 ? bases.getOrDefault(tap.left(), now) : Profile.derivative(basis(tap, order - 1));
    }

    /** The derivative of the basis at this phase. */
    double[] slope() {
        return Profile.derivative(now);
    }

    double lag(Node tap) {
        return evaluator.lag(tap, values);
    }

    double rate(int variable) {
        return values[graph.outputs()[variable]];
    }

    Double[] gradient(int variable) {
        return evaluator.gradient(variable, values, this);
    }
}
