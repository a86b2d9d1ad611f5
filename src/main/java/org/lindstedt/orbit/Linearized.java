package org.lindstedt.orbit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.periodic.Basis;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.algebra.periodic.Stencil;
import org.lindstedt.model.Coupling;
import org.lindstedt.model.Evaluator;
import org.lindstedt.operator.Impulse;

/** The equations at one phase of a profile, in double precision. */
final class Linearized implements Evaluator.History<Double> {
    private final Problem problem;
    private final Profile profile;
    private final Evaluator<Double> evaluator;
    private final double theta;
    private final Stencil now;
    /** The stencil at each lag, the newest first. */
    private @Nullable Delayed delayed;

    private final Double[] values;

    private record Delayed(
            double lag, Stencil stencil, @Nullable Delayed earlier) {}

    private Linearized(Problem problem, Evaluator<Double> evaluator, Profile profile, double theta, Stencil now) {
        this.problem = problem;
        this.profile = profile;
        this.evaluator = evaluator;
        this.theta = theta;
        this.now = now;
        this.values = evaluator.values(this);
    }

    /** The equations at each collocation point of a profile. */
    static IntFunction<Linearized> atPoints(Problem problem, Profile profile) {
        Evaluator<Double> evaluator = problem.evaluator(profile.parameter());
        Basis basis = profile.basis();
        return point -> new Linearized(
                problem, evaluator, profile, basis.phase(point), basis.atPoint(point, derivatives(problem)));
    }

    /** The equations at any phase of a profile. */
    static DoubleFunction<Linearized> atPhases(Problem problem, Profile profile) {
        Evaluator<Double> evaluator = problem.evaluator(profile.parameter());
        return theta -> new Linearized(
                problem, evaluator, profile, theta, profile.basis().at(theta, derivatives(problem)));
    }

    /** One more than the equations read. */
    private static int derivatives(Problem problem) {
        return problem.isNeutral ? 2 : 1;
    }

    /** Whether a delay is negative anywhere on a cycle. */
    static boolean looksAhead(Problem problem, Profile profile) {
        DoubleStream phases = DoubleStream.of(0);
        if (problem.graph.hasMovingLag()) {
            Mesh mesh = Mesh.of(profile.basis()).withDegree(15);
            phases = IntStream.range(0, mesh.size()).mapToDouble(mesh::phase);
        }
        return phases.mapToObj(atPhases(problem, profile))
                .anyMatch(at -> Arrays.stream(problem.graph.lags()).anyMatch(lag -> at.value(lag) < 0));
    }

    @Override
    public Double at(int variable, Impulse<Double> impulse) {
        return stencil(impulse.lag()).of(profile.waves()[variable], impulse.order())
                * inTime(profile.omega(), impulse.order());
    }

    /** What turns a derivative of that order by the phase into one by time. */
    static double inTime(double omega, int order) {
        return order == 0 ? 1 : Math.pow(omega, order);
    }

    /** The basis at that time before this phase. */
    Stencil stencil(double lag) {
        if (lag == 0) {
            return now;
        }
        for (Delayed known = delayed; known != null; known = known.earlier) {
            if (known.lag == lag) {
                return known.stencil;
            }
        }
        Stencil stencil = profile.basis().at(theta - profile.omega() * lag, derivatives(problem));
        delayed = new Delayed(lag, stencil, delayed);
        return stencil;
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

    /** x'. */
    double velocity(int variable) {
        return profile.omega() * now.of(profile.waves()[variable], 1);
    }

    /** x' - g. */
    double defect(int variable) {
        return velocity(variable) - values[problem.graph.outputs()[variable]];
    }

    /** The derivative of one right side by each node. */
    Double[] gradient(int variable) {
        return evaluator.gradient(variable, values, this);
    }

    /** The terms of its linearisation, given that gradient. */
    List<Coupling> couplings(int variable, Double[] gradient) {
        return evaluator.couplings(variable, values, gradient);
    }
}
