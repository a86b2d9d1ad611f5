package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Station;
import org.lindstedt.model.Constant;
import org.lindstedt.model.Limits;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Equilibrium;
import org.lindstedt.result.Stability;
import org.lindstedt.result.StabilityChange;
import org.lindstedt.series.SeriesData;

/** Cycles along the branch, evenly spaced in the distance that the parameter travels. */
public final class Diagrams<T> {
    private static final int BISECTIONS = 22;

    private final Solver<T> solver;
    private final Problem problem;
    private final Continuation branch;
    /** The nodes' values of the parameter, from the Hopf point to the end. */
    private final double[] stops;

    /** A point of the diagram. It lies after that stop. */
    private record Point(int stop, BigDecimal value) {}

    private record Examined(int stop, Profile profile, Floquet floquet) {}

    private Diagrams(Solver<T> solver, double to) {
        this.solver = solver;
        this.problem = solver.problem;
        this.branch = solver.continuation(to);
        this.stops = DoubleStream.concat(
                        DoubleStream.of(problem.crossing.parameter()),
                        branch.nodes().stream().mapToDouble(Profile::parameter))
                .toArray();
        stops[stops.length - 1] = to;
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
                    "--from must lie on the Hopf point's side of --to; the Hopf point is at " + problem.name(hopf));
        }
        double nearest = Math.min(
                Math.abs(end.doubleValue() - hopf) / count,
                start == null
                        ? Double.MAX_VALUE
                        : Math.max(1e-12 * Math.abs(hopf), Math.abs(start.doubleValue() - hopf)));
        Constant first = Constant.parse(
                series.hopf().value() + " + " + BigDecimal.valueOf(nearest == 0 ? problem.crossing.scale() : nearest));
        return Orbits.guarded(
                () -> new Diagrams<>(new Solver<>(problem, Orbits.kind(series), request, first, end), end.doubleValue())
                        .compute(start, end, count, request.stability(), progress));
    }

    private DiagramData compute(
            @Nullable Constant from, Constant to, int count, boolean withStability, IntConsumer progress) {
        List<Point> points = points(from, to, count);
        List<Examined> examined = Collections.synchronizedList(new ArrayList<>());
        AtomicInteger done = new AtomicInteger();
        List<OrbitData> orbits = Team.map(count, i -> {
            Point point = points.get(i);
            Estimate<T> estimate = solver.solve(
                    solver.field.valueOf(point.value),
                    point.stop == 0 ? null : branch.between(point.stop - 1, point.value.doubleValue()));
            Stability stability = null;
            if (withStability) {
                Profile profile = solver.accurate(estimate);
                Floquet floquet = Floquet.of(problem, profile);
                examined.add(new Examined(point.stop, profile, floquet));
                stability = Orbits.stability(solver, estimate, floquet);
            }
            progress.accept(done.incrementAndGet());
            return Orbits.finished(solver, estimate, stability, null, List.of());
        });
        return new DiagramData(
                problem.series.hopf(),
                problem.equations.variables().get(problem.reference),
                List.copyOf(orbits),
                equilibria(from, points, withStability),
                withStability ? changes(examined, points.get(0), from == null) : null);
    }

    /** Values with few digits, so that what is printed is exactly where each cycle is. The ends are as given. */
    private List<Point> points(@Nullable Constant from, Constant to, int count) {
        double[] travelled = new double[stops.length];
        double start = -1;
        for (int i = 1; i < stops.length; i++) {
            travelled[i] = travelled[i - 1] + Math.abs(stops[i] - stops[i - 1]);
            double gone = from == null ? -1 : (from.doubleValue() - stops[i - 1]) / (stops[i] - stops[i - 1]);
            if (start < 0
                    && gone > 0
                    && gone <= 1
                    && Math.abs(stops[i - 1] + gone * (stops[i] - stops[i - 1]) - stops[0])
                            > 1e-12 * Math.abs(stops[0])) {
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
            points.add(new Point(
                    stop,
                    i == count - 1
                            ? to.valueIn(decimals)
                            : i == 0 && from != null && start >= 0 ? from.valueIn(decimals) : rounded));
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
        List<Station> stations = new ArrayList<>();
        List<BigDecimal> reached = new ArrayList<>();
        for (BigDecimal value : values) {
            (stations.isEmpty() ? problem.crossing.station() : stations.get(stations.size() - 1))
                    .moveTo(value.doubleValue())
                    .ifPresent(station -> {
                        stations.add(station);
                        reached.add(value);
                    });
        }
        Field<T> fine = solver.field.withDigits(solver.field.digits() + 7);
        return Team.map(
                        stations.size(),
                        i -> stations.get(i)
                                .polish(
                                        solver.field,
                                        fine,
                                        field -> field.valueOf(reached.get(i)),
                                        solver.digits(),
                                        withStability))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Looks at the nodes of the branch too, so that what is found does not depend on the number of points. */
    private List<StabilityChange> changes(List<Examined> atPoints, Point first, boolean fromHopf) {
        List<Examined> all = new ArrayList<>(atPoints);
        int skipped = fromHopf ? 0 : first.stop;
        all.addAll(Team.map(Math.max(0, stops.length - 2 - skipped), i -> {
            Profile node = branch.nodes().get(skipped + i);
            return new Examined(skipped + i + 1, node, Floquet.of(problem, node));
        }));
        all.removeIf(e -> Math.abs(e.floquet.excess()) <= e.floquet.errors()[0]
                || branch.folds().contains(e.profile));
        all.sort(Comparator.comparingInt(Examined::stop)
                .thenComparingDouble(e -> Math.abs(e.profile.parameter() - stops[e.stop])));
        List<StabilityChange> changes = new ArrayList<>();
        for (int i = 1; i < all.size(); i++) {
            if (all.get(i - 1).floquet.excess() * all.get(i).floquet.excess() < 0) {
                changes.add(change(all.get(i - 1), all.get(i)));
            }
        }
        return List.copyOf(changes);
    }

    private StabilityChange change(Examined before, Examined after) {
        boolean loses = after.floquet.excess() > 0;
        Profile a = before.profile.aligned(problem.reference);
        Profile b = after.profile.aligned(problem.reference);
        Floquet outside = (loses ? after : before).floquet;
        double unit = Math.abs(b.parameter() - a.parameter());
        for (int stop = before.stop + 1; stop <= after.stop; stop++) {
            Profile node = branch.nodes().get(stop - 1);
            if (branch.folds().contains(node)
                    && outside.values().get(0).real > 0
                    && outside.values().get(0).isReal()) {
                double doubt = 1e-7 * Math.max(Math.abs(node.parameter() - stops[0]), problem.crossing.scale());
                return new StabilityChange(trusted(node.parameter(), doubt), StabilityChange.Kind.FOLD, loses);
            }
        }
        for (int i = 0; i < BISECTIONS; i++) {
            Profile middle = solver.corrector.across(a, b, 0.5).orElse(a.toward(b, 0.5));
            Floquet floquet = Floquet.of(problem, middle);
            outside = floquet.excess() > 0 ? floquet : outside;
            if (floquet.excess() > 0 == loses) {
                b = middle;
            } else {
                a = middle;
            }
        }
        double slope = Math.abs(after.floquet.excess() - before.floquet.excess()) / unit;
        double doubt = Math.abs(b.parameter() - a.parameter()) + 4 * (outside.errors()[0] + 1e-8) / slope;
        StabilityChange.Kind kind = !outside.values().get(0).isReal()
                ? StabilityChange.Kind.TORUS
                : outside.values().get(0).real < 0
                        ? StabilityChange.Kind.PERIOD_DOUBLING
                        : StabilityChange.Kind.BRANCH_POINT;
        return new StabilityChange(trusted(a.parameter(), doubt), kind, loses);
    }

    private static BigDecimal trusted(double value, double doubt) {
        return Decimals.trusted(Fields.doubles(), value, 10, Decimals.log2(doubt));
    }
}
