package org.lindstedt.orbit;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lindstedt.algebra.periodic.Basis;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.algebra.periodic.Stencil;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Node;

/** The equations at one phase of a profile, in double precision. */
final class Linearized implements Evaluator.History<Double> {
    private final Problem problem;
    private final Profile profile;
    private final Evaluator<Double> evaluator;
    private final double theta;
    private final Stencil now;
    /** The stencil at each of the graph's lags. */
    private final Stencil[] delayed;

    private final Double[] values;

    private Linearized(Problem problem, Evaluator<Double> evaluator, Profile profile, double theta, Stencil now) {
        this.problem = problem;
        this.profile = profile;
        this.evaluator = evaluator;
        this.theta = theta;
        this.now = now;
        this.delayed = new Stencil[problem.lags.length];
        this.values = evaluator.values(this);
    }

    /** The equations at each collocation point of a profile. */
    static IntFunction<Linearized> atPoints(Problem problem, Profile profile) {
        Evaluator<Double> evaluator = problem.evaluator(profile.parameter());
        Basis basis = profile.basis();
        return point -> new Linearized(problem, evaluator, profile, basis.phase(point), basis.atPoint(point, 1));
    }

    /** The equations at any phase of a profile. */
    static DoubleFunction<Linearized> atPhases(Problem problem, Profile profile) {
        Evaluator<Double> evaluator = problem.evaluator(profile.parameter());
        return theta -> new Linearized(
                problem, evaluator, profile, theta, profile.basis().at(theta, 1));
    }

    /** Whether a delay is negative anywhere on a cycle. */
    static boolean looksAhead(Problem problem, Profile profile) {
        DoubleStream phases = DoubleStream.of(0);
        if (problem.graph.hasMovingLag()) {
            Mesh mesh = profile.basis().mesh().withDegree(15);
            phases = IntStream.range(0, mesh.size()).mapToDouble(mesh::phase);
        }
        return phases.mapToObj(atPhases(problem, profile))
                .anyMatch(at -> Arrays.stream(problem.lags).anyMatch(lag -> at.value(lag) < 0));
    }

    @Override
    public Double at(int node, Double lag, int derivative) {
        Node tap = problem.graph.node(node);
        if (tap.left() >= 0 && delayed[lagIndex(tap)] == null) {
            delayed[lagIndex(tap)] = profile.basis().at(theta - profile.omega() * lag, problem.isNeutral ? 2 : 1);
        }
        int order = order(tap) + derivative;
        return stencil(tap).of(profile.waves()[tap.index()], order)
                * (order == 0 ? 1 : Math.pow(profile.omega(), order));
    }

    private int lagIndex(Node tap) {
        return Arrays.binarySearch(problem.lags, tap.left());
    }

    /** The order of the derivative that a tap reads. */
    static int order(Node tap) {
        return tap.op() == Node.Op.RATE ? 1 : 0;
    }

    Stencil stencil() {
        return now;
    }

    Stencil stencil(Node tap) {
        return tap.left() < 0 ? now : delayed[lagIndex(tap)];
    }

    double lag(Node tap) {
        return evaluator.lag(tap, values);
    }

    double value(int node) {
        return values[node];
    }

    /** The largest of the terms that make up a right side with that gradient. */
    double largestTerm(Double[] gradient) {
        double largest = 0;
        for (int node = 0; node < gradient.length; node++) {
            largest = Math.max(largest, Math.abs(gradient[node] * values[node]));
        }
        return largest;
    }

    /** x' - g. */
    double defect(int variable) {
        return profile.omega() * now.of(profile.waves()[variable], 1)
                - values[problem.graph.outputs()[variable]];
    }

    /** The derivative of one right side by each node. */
    Double[] gradient(int variable) {
        return evaluator.gradient(variable, values, this);
    }
}
