package org.lindstedt.orbit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Newton;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.SteadyState;
import org.lindstedt.model.Constant;
import org.lindstedt.parallel.Stage;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Stability;
import org.lindstedt.result.StabilityChange;

/** The cycles of a branch at the places of a {@link Layout}, with the equilibria and the changes of stability. */
final class Diagrams<T> {
    private final Solver<T> solver;
    private final Problem problem;
    private final Continuation branch;
    private final Layout layout;
    private final boolean withStability;
    private final List<String> notes = new ArrayList<>();

    private record Solved(Layout.Point point, OrbitData orbit) {}

    private Diagrams(Solver<T> solver, Continuation branch, Span span) {
        this.solver = solver;
        this.problem = solver.problem;
        this.branch = branch;
        this.layout = new Layout(problem, branch, span, solver.field.digits() - 1);
        this.withStability = solver.request.stability();
    }

    /** Follows the branch as far as it goes in a span, and fails if none of it lies there. */
    static <T> Diagrams<T> of(Solver<T> solver, Span span) {
        Continuation branch = solver.continuation(span.to().valueIn(solver.field));
        Constant from = span.from();
        if (branch.end().isPresent()
                && from != null
                && leadsToward(
                        branch,
                        solver.problem.start,
                        from.doubleValue(),
                        span.to().doubleValue())) {
            return new Diagrams<>(solver, solver.continuation(from.valueIn(solver.field)), span.reversed());
        }
        return new Diagrams<>(solver, branch, span);
    }

    /**
     * Whether a branch that starts within a span is better followed toward the first value: it has left the span there for
     * good, or was given up before that, as it soon is when it leads away from the last.
     */
    private static boolean leadsToward(Continuation branch, double start, double from, double to) {
        List<Boolean> beyond = branch.arcs().stream()
                .map(arc -> (arc.to().parameter() - from) * (start - from) <= 0)
                .toList();
        boolean isGivenUp = branch.end().orElseThrow().limit().isEmpty();
        return (from - start) * (to - start) < 0
                && (beyond.contains(true) ? beyond.lastIndexOf(false) < beyond.indexOf(true) : isGivenUp);
    }

    /** The listener hears how many points are done. */
    DiagramData compute(Optional<SteadyState> steady, IntConsumer progress) {
        branch.end()
                .ifPresent(end -> notes.add(end.note(problem, branch.arcs())
                        + (solver.hopf() == null ? "" : ". Lindstedt.near or Branch.simulated may give other cycles")));
        List<Solved> solved = new ArrayList<>();
        List<EquilibriumCurve> curves = new ArrayList<>();
        // The curve is followed step by step, so it takes one thread while the others start on the cycles.
        Team.all(
                () -> solved.addAll(solved(progress)),
                () -> steady.ifPresent(start -> curves.add(new EquilibriumCurve(start, layout.values()))));
        List<OrbitData> orbits = solved.stream().map(Solved::orbit).toList();
        double[] places = withStability ? Doubles.of(solved, s -> place(s.point)) : new double[0];
        List<StabilityChanges.Found> changes =
                withStability ? Stage.run("examining stability", () -> changes(orbits, places)) : List.of();
        List<StabilityChange> found = withStability
                ? changes.stream().map(StabilityChanges.Found::change).toList()
                : null;
        List<Integer> before = Vectors.list(changes.size(), c ->
                (int) Doubles.sum(places.length, i -> places[i] < changes.get(c).place() ? 1 : 0));
        Optional<EquilibriumCurve> curve = curves.stream().findFirst();
        List<Double> jumps = curve.map(c -> List.copyOf(c.jumps)).orElse(List.of());
        jumps.stream()
                .limit(2)
                .forEach(jump -> notes.add("the equilibrium ceases to exist near " + problem.equations.parameter()
                        + " = " + Notation.of(jump, 3) + ", and beyond that another is shown"));
        return new DiagramData(
                problem.equations.parameter(),
                solver.hopf(),
                problem.equations.variables().get(problem.reference),
                orbits,
                curve.map(c -> c.polished(solver)).orElse(List.of()),
                jumps,
                found,
                before,
                List.copyOf(notes));
    }

    /** Where a branch gives out, its last cycles may be out of reach. The others are then worth having. */
    private List<Solved> solved(IntConsumer progress) {
        List<Layout.Point> points = layout.points();
        boolean mayLeaveOut = branch.end().isPresent() || solver.hopf() == null;
        NavigableMap<Integer, MathematicsException> failures = new ConcurrentSkipListMap<>();
        AtomicInteger done = new AtomicInteger();
        List<Solved> solved = Team.map(points.size(), i -> {
                    try {
                        return Optional.of(Orbits.guarded(() -> solved(points.get(i))));
                    } catch (MathematicsException e) {
                        if (!mayLeaveOut) {
                            throw e;
                        }
                        failures.put(i, e);
                        return Optional.<Solved>empty();
                    } finally {
                        progress.accept(done.incrementAndGet());
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        Map.Entry<Integer, MathematicsException> first = failures.firstEntry();
        if (first != null) {
            if (2 * failures.size() > points.size()) {
                throw first.getValue();
            }
            notes.add(failures.size() + " of the cycles "
                    + (failures.size() > 1 ? "are left out, the first at " : "is left out, at ")
                    + problem.name(points.get(first.getKey()).value().doubleValue()) + ": "
                    + first.getValue().getMessage());
        }
        return solved;
    }

    private Solved solved(Layout.Point point) {
        Value<T> value = field -> field.valueOf(point.value());
        Estimate<T> estimate = Orbits.solve(
                solver,
                value,
                point.arc() < 0 ? null : branch.guess(point.arc(), point.value().doubleValue()));
        Stability stability = withStability ? solver.stability(estimate, value, false) : null;
        return new Solved(point, Orbits.finished(solver, estimate, stability, null, List.of()));
    }

    /** The index of a point's arc plus about its fraction of it, or -1 before the first. */
    private double place(Layout.Point point) {
        return point.arc() < 0
                ? -1
                : point.arc()
                        + branch.arcs()
                                .get(point.arc())
                                .guessedFraction(point.value().doubleValue());
    }

    /** What is found does not depend on the number of points, but must explain their verdicts. */
    private List<StabilityChanges.Found> changes(List<OrbitData> orbits, double[] places) {
        List<Double> suspects = IntStream.range(1, places.length)
                .filter(i -> !Objects.equals(
                        orbits.get(i - 1).stable(), orbits.get(i).stable()))
                .boxed()
                .flatMap(i -> Stream.of(places[i - 1], places[i]))
                .toList();
        DoubleFunction<List<StabilityChanges.Found>> upTo = end -> new StabilityChanges(solver, branch.arcs())
                .between(layout.isFromStart() ? -1 : places[0], end, suspects);
        List<StabilityChanges.Found> changes = branch.end().isEmpty()
                ? upTo.apply(places[places.length - 1])
                : Newton.attempt(() -> upTo.apply(place(layout.end()))).orElseGet(() -> {
                    notes.add("stability could not be examined beyond the last of these cycles");
                    return upTo.apply(places[places.length - 1]);
                });
        List<@Nullable Boolean> verdicts =
                orbits.stream().map(OrbitData::stable).toList();
        if (changes.isEmpty() && verdicts.contains(true) && verdicts.contains(false)) {
            throw new ArithmeticException("stability changes along the branch, but doubles cannot locate where");
        }
        return changes;
    }
}
