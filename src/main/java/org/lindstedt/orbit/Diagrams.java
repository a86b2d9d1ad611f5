package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Agreement;
import org.lindstedt.hopf.SteadyState;
import org.lindstedt.model.Constant;
import org.lindstedt.model.Limits;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Equilibrium;
import org.lindstedt.result.Stability;
import org.lindstedt.result.StabilityChange;
import org.lindstedt.series.SeriesData;

/** Cycles along the branch, evenly spaced in the distance that the parameter travels. */
public final class Diagrams<T> {

    private final Solver<T> solver;
    private final Problem problem;
    private final Continuation branch;
    /** The values of the parameter at the Hopf point, at the start of each arc, and at the end. */
    private final double[] stops;

    /** A point of the diagram. It lies after that stop. */
    private record Point(int stop, BigDecimal value) {}

    private Diagrams(Solver<T> solver, Constant to) {
        this.solver = solver;
        this.problem = solver.problem;
        this.branch = solver.continuation(to.valueIn(solver.field)).reached();
        List<Arc> arcs = branch.arcs();
        this.stops = Doubles.of(
                arcs.size() + 2,
                i -> i == 0
                        ? problem.crossing.parameter()
                        : (i == 1 ? arcs.get(0).from() : arcs.get(i - 2).to()).parameter());
        stops[stops.length - 1] = to.doubleValue();
    }

    /** The listener hears how many points are done. */
    public static DiagramData of(
            SeriesData series, Request request, @Nullable String from, String to, int count, IntConsumer progress) {
        Limits.check("the number of points", count, 1, Limits.POINTS);
        Problem problem = new Problem(series);
        Constant end = Constant.parse(to);
        double hopf = problem.crossing.parameter();
        Constant start = from == null ? null : Constant.parse(from);
        if (start != null && (start.doubleValue() - end.doubleValue()) * (hopf - end.doubleValue()) < 0) {
            throw new InputException(
                    "the start of Branch.diagram must lie on the Hopf point's side of the end of Branch.diagram; the Hopf point is at "
                            + problem.name(hopf));
        }
        double gap = start == null ? Double.MAX_VALUE : Math.abs(start.doubleValue() - hopf);
        double nearest = Math.min(Math.abs(end.doubleValue() - hopf) / count, Math.max(1e-12 * Math.abs(hopf), gap));
        Constant first = Constant.parse(
                series.hopf().value() + " + " + BigDecimal.valueOf(nearest == 0 ? problem.crossing.scale() : nearest));
        return Orbits.guarded(() -> new Diagrams<>(new Solver<>(problem, series.field(1), request, first), end)
                .compute(start, end, count, request.stability(), progress));
    }

    private DiagramData compute(
            @Nullable Constant from, Constant to, int count, boolean withStability, IntConsumer progress) {
        List<Point> points = points(from, to, count);
        AtomicInteger done = new AtomicInteger();
        List<OrbitData> orbits = Team.map(count, i -> {
            Point point = points.get(i);
            Value<T> value = field -> field.valueOf(point.value);
            Estimate<T> estimate = Orbits.solve(
                    solver, value, point.stop == 0 ? null : branch.guess(point.stop - 1, point.value.doubleValue()));
            Stability stability = withStability ? solver.stability(estimate, value, false) : null;
            progress.accept(done.incrementAndGet());
            return Orbits.finished(solver, estimate, stability, null, List.of());
        });
        double[] places = withStability ? Doubles.of(points, this::place) : new double[0];
        boolean isFromHopf = from == null
                || points.get(0).stop == 0
                || (from.doubleValue() - stops[0]) * (stops[stops.length - 1] - stops[0]) <= 0;
        List<StabilityChanges.Found> changes = withStability ? changes(orbits, places, isFromHopf) : List.of();
        List<StabilityChange> found = withStability
                ? changes.stream().map(StabilityChanges.Found::change).toList()
                : null;
        List<Integer> before = Vectors.list(changes.size(), c ->
                (int) Doubles.sum(places.length, i -> places[i] < changes.get(c).place() ? 1 : 0));
        String reference = problem.equations.variables().get(problem.reference);
        List<Equilibrium> equilibria = equilibria(from, points, withStability);
        return new DiagramData(problem.series.hopf(), reference, List.copyOf(orbits), equilibria, found, before);
    }

    /** The index of a point's arc plus about its fraction of it, or -1 before the first. */
    private double place(Point point) {
        return point.stop == 0
                ? -1
                : point.stop - 1 + branch.arcs().get(point.stop - 1).guessedFraction(point.value.doubleValue());
    }

    /** What is found does not depend on the number of points, but must explain their verdicts. */
    private List<StabilityChanges.Found> changes(List<OrbitData> orbits, double[] places, boolean isFromHopf) {
        List<Double> suspects = IntStream.range(1, places.length)
                .filter(i -> !Objects.equals(
                        orbits.get(i - 1).stable(), orbits.get(i).stable()))
                .boxed()
                .flatMap(i -> Stream.of(places[i - 1], places[i]))
                .toList();
        List<StabilityChanges.Found> changes = new StabilityChanges(solver, branch.arcs())
                .between(isFromHopf ? -1 : places[0], places[places.length - 1], suspects);
        List<@Nullable Boolean> verdicts =
                orbits.stream().map(OrbitData::stable).toList();
        if (changes.isEmpty() && verdicts.contains(true) && verdicts.contains(false)) {
            throw new ArithmeticException("stability changes along the branch, but doubles cannot locate where");
        }
        return changes;
    }

    /** Values with few digits, so that what is printed is exactly where each cycle is. The ends are as given. */
    private List<Point> points(@Nullable Constant from, Constant to, int count) {
        double[] travelled = new double[stops.length];
        double start = -1;
        for (int i = 1; i < stops.length; i++) {
            travelled[i] = travelled[i - 1] + Math.abs(stops[i] - stops[i - 1]);
            double gone = from == null ? -1 : (from.doubleValue() - stops[i - 1]) / (stops[i] - stops[i - 1]);
            double offset = stops[i - 1] + gone * (stops[i] - stops[i - 1]) - stops[0];
            if (start < 0 && gone > 0 && gone <= 1 && Math.abs(offset) > 1e-12 * Math.abs(stops[0])) {
                start = travelled[i - 1] + gone * (travelled[i] - travelled[i - 1]);
            }
        }
        double total = travelled[stops.length - 1];
        double spacing = start < 0 ? total / count : (total - start) / Math.max(1, count - 1);
        Field<BigDecimal> decimals = Fields.bigDecimal(solver.field.digits() - 1);
        List<Point> points = new ArrayList<>();
        int stop = 0;
        for (int i = 0; i < count; i++) {
            double distance = total - (count - 1 - i) * spacing;
            while (stop + 2 < stops.length && travelled[stop + 1] < distance) {
                stop++;
            }
            double value = stops[stop] + Math.signum(stops[stop + 1] - stops[stop]) * (distance - travelled[stop]);
            BigDecimal rounded = Decimals.round(
                    BigDecimal.valueOf(value), Decimals.places(Decimals.log2(Math.max(spacing, 1e-300)), 6));
            Constant given = i == count - 1 ? to : i == 0 && start >= 0 ? from : null;
            points.add(new Point(stop, given == null ? rounded : given.valueIn(decimals)));
        }
        return points;
    }

    private List<Equilibrium> equilibria(@Nullable Constant from, List<Point> points, boolean withStability) {
        List<BigDecimal> values = new ArrayList<>();
        double gap = from == null ? 0 : stops[0] - from.doubleValue();
        if (from != null && gap * (stops[stops.length - 1] - stops[0]) > 0) {
            int count = (int)
                    Math.min(points.size(), Math.ceil(points.size() * gap / (stops[stops.length - 1] - stops[0])));
            for (int i = 0; i < count; i++) {
                values.add(new BigDecimal(from.doubleValue() + gap * i / count, new MathContext(12)));
            }
        }
        points.forEach(point -> values.add(point.value));
        List<SteadyState> states = new ArrayList<>();
        List<BigDecimal> reached = new ArrayList<>();
        for (BigDecimal value : values) {
            (states.isEmpty() ? problem.crossing.steadyState() : states.get(states.size() - 1))
                    .moveTo(value.doubleValue())
                    .ifPresent(steady -> {
                        states.add(steady);
                        reached.add(value);
                    });
        }
        Field<T> fine = solver.field.withDigits(solver.field.digits() + 7);
        Agreement<T> agreement = new Agreement<>(solver.field, fine, solver.request.digits(), (name, bound) -> {});
        return Team.map(
                        states.size(),
                        i -> agreement.equilibrium(
                                states.get(i), field -> field.valueOf(reached.get(i)), withStability))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }
}
