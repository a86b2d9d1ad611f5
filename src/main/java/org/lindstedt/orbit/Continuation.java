package org.lindstedt.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Brackets;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.error.MathematicsException.Reason;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;

/** The branch of cycles from the series to a value of the parameter, by pseudo-arclength steps in double precision. */
final class Continuation {
    private static final double LONGEST = 0.2;
    private static final double TAIL = 1e-7;

    private final Problem problem;
    private final Corrector corrector;
    private final List<Profile> nodes = new ArrayList<>();
    private final List<Profile> folds = new ArrayList<>();

    /**
     * @param seeds two close cycles that the series gives well
     * @param hopeful whether the branch starts toward the target; if not, it is followed with less effort
     */
    Continuation(Problem problem, Corrector corrector, List<Profile> seeds, double target, boolean hopeful) {
        this.problem = problem;
        this.corrector = corrector;
        for (int i = 0; i < 2; i++) {
            nodes.add(corrector
                    .across(seeds.get(0), seeds.get(1), i)
                    .orElseThrow(() -> new MathematicsException(
                            Reason.ACCURACY, "Newton's method does not converge even next to the Hopf point")));
        }
        String end = follow(target, hopeful ? 3000 : 120, hopeful ? 2400 : 300);
        if (!end.isEmpty()) {
            DoubleSummaryStatistics reach = DoubleStream.concat(
                            DoubleStream.of(problem.crossing.parameter()),
                            nodes.stream().mapToDouble(Profile::parameter))
                    .summaryStatistics();
            throw new MathematicsException(
                    Reason.NO_CYCLE,
                    "no cycle at " + problem.name(target) + ": the branch lies "
                            + (target < reach.getMin() ? "above " : "below ")
                            + problem.name(target < reach.getMin() ? reach.getMin() : reach.getMax())
                            + (folds.isEmpty() && !hopeful ? ", the Hopf point" : "") + ". It was followed "
                            + (folds.isEmpty()
                                    ? ""
                                    : "round a fold at "
                                            + problem.name(folds.get(0).parameter()) + " and on ")
                            + "to " + problem.name(node(-1).parameter()) + end);
        }
    }

    /** The cycles in their order along the branch, folds included. The last is at or past the target. */
    List<Profile> nodes() {
        return nodes;
    }

    List<Profile> folds() {
        return folds;
    }

    private Profile node(int fromEnd) {
        return nodes.get(nodes.size() + fromEnd);
    }

    /** Returns why the target was not reached, or nothing. */
    private String follow(double target, int steps, int unknowns) {
        double side = Math.signum(target - problem.crossing.parameter());
        double step = LONGEST / 2;
        double largest = 0;
        while (side * (node(-1).parameter() - target) < 0) {
            Profile a = node(-2);
            Profile b = node(-1);
            double fraction = 1 + step / corrector.distance(a, b);
            Optional<Profile> next = corrector.across(a, b, fraction);
            double bend = next.isEmpty() ? 1 : corrector.distance(a.toward(b, fraction), next.get()) / step;
            largest = Math.max(largest, b.amplitude(problem.reference));
            if (bend < 0.3 && next.get().tail(problem.units(next.get())) > TAIL) {
                int more = Profile.gridded(b.harmonics() * 5 / 4 + 1);
                if (problem.equations.dimension() * (2 * more + 1)
                                > Math.max(unknowns, 40 * problem.equations.dimension())
                        || !Balance.fits(problem, more)) {
                    return ", where the cycle needs more than " + b.harmonics() + " harmonics";
                }
                nodes.set(
                        nodes.size() - 1,
                        corrector.across(a, b.resized(more), 1).orElse(b.resized(more)));
            } else if (bend < 0.3) {
                if (hasNegativeLag(next.get())) {
                    return ", where a delay turns negative";
                }
                add(next.get(), side, target);
                step = Math.min(LONGEST, step * (bend < 0.1 ? 1.6 : 1));
            } else {
                step /= 2;
            }
            if (step < 1e-6 || nodes.size() > steps || b.amplitude(problem.reference) < 1e-3 * largest) {
                return b.amplitude(problem.reference) < 0.02 * largest
                        ? ", where the cycle shrinks into another Hopf point"
                        : step < 1e-6 ? ", where Newton's method stops converging" : ", without turning back";
            }
        }
        return "";
    }

    private boolean hasNegativeLag(Profile profile) {
        Graph graph = problem.equations.graph();
        Evaluator<Double> evaluator = new Evaluator<>(graph, Fields.doubles(), profile.parameter());
        return IntStream.range(0, graph.hasMovingLag() ? profile.length() : 1)
                .mapToObj(point -> new Linearized(graph, evaluator, profile, 2 * Math.PI * point / profile.length()))
                .anyMatch(at -> Arrays.stream(problem.taps).anyMatch(tap -> at.lag(graph.node(tap)) < 0));
    }

    /** Adds a node, and before it the fold that it has come round, if any. */
    private void add(Profile next, double side, double target) {
        Profile a = node(-2);
        Profile b = node(-1);
        double before = b.parameter() - a.parameter();
        if (before * (next.parameter() - b.parameter()) < 0 && Math.abs(before) > 1e-9 * problem.crossing.scale()) {
            Profile fold = extreme(a, next, Math.signum(before));
            folds.add(fold);
            nodes.set(nodes.size() - 1, fold);
            if (side * (fold.parameter() - target) >= 0) {
                return;
            }
        }
        nodes.add(next);
    }

    /** The cycle between two at which the parameter goes furthest, by golden section. */
    private Profile extreme(Profile a, Profile b, double direction) {
        double ratio = (Math.sqrt(5) - 1) / 2;
        double near = 0;
        double far = 1;
        Profile best = corrector.across(a, b, ratio).orElse(node(-1));
        double at = ratio;
        for (int i = 0; i < 26; i++) {
            double mirror = near + far - at;
            Profile trial = corrector.across(a, b, mirror).orElse(best);
            boolean better = direction * (trial.parameter() - best.parameter()) > 0;
            if (better == (mirror > at)) {
                near = Math.min(at, mirror);
            } else {
                far = Math.max(at, mirror);
            }
            best = better ? trial : best;
            at = better ? mirror : at;
        }
        return best;
    }

    /** A guess at the cycle at a value between two neighbouring nodes. Next to a fold the chord is a poor guide. */
    Profile between(int segment, double value) {
        Profile a = nodes.get(segment);
        Profile b = nodes.get(segment + 1);
        if (!folds.contains(a) && !folds.contains(b)) {
            return a.toward(b, (value - a.parameter()) / (b.parameter() - a.parameter()))
                    .at(value);
        }
        Function<Double, Profile> at = s -> corrector.across(a, b, s).orElse(a.toward(b, s));
        return at.apply(Brackets.root(Fields.doubles(), s -> at.apply(s).parameter() - value, 0.0, 1.0, -24))
                .at(value);
    }
}
