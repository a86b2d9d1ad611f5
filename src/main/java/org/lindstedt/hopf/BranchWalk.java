package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * Follows one branch of equilibria both ways along the parameter, round its folds, and collects the Hopf points. Near
 * roots are followed to the axis from both ends of each step, and the count of unstable roots audits the result: a step
 * whose crossings do not explain the change in the count is halved.
 */
final class BranchWalk {
    /** The walk covers this many times the parameter's unit, on both sides of zero. */
    static final double REACH = 1e6;

    private static final int STEPS = 3000;
    private static final int FOLDS = 6;

    private final double unit;
    private final double low;
    private final double high;
    private final List<Front> fronts = new ArrayList<>();
    private final List<Station> visited = new ArrayList<>();
    private final List<Crossing> crossings = new ArrayList<>();
    private final IdentityHashMap<Station, List<Crossing.Root>> roots = new IdentityHashMap<>();
    private int folds;

    private static final class Front {
        final int direction;
        final List<Station> trail = new ArrayList<>();
        double step = Double.POSITIVE_INFINITY;

        Front(Station start, int direction) {
            this.direction = direction;
            trail.add(start);
        }

        Station station() {
            return trail.get(trail.size() - 1);
        }

        /** How near to the target the ground still ahead comes. */
        double distance(double target) {
            return Math.max(0, direction * (station().parameter() - target));
        }
    }

    /** A walk that looks for Hopf points only between low and high. */
    BranchWalk(Station start, double unit, double low, double high) {
        this.unit = unit;
        this.low = low;
        this.high = high;
        visited.add(start);
        fronts.add(new Front(start, 1));
        fronts.add(new Front(start, -1));
    }

    /** The wanted Hopf point nearest the target. Walks only as far as it takes to be sure. */
    Optional<Crossing> nearest(double target, Predicate<Crossing> wanted, boolean onlyNearStability) {
        Comparator<Crossing> byDistance = Comparator.comparingDouble(c -> Math.abs(c.parameter() - target));
        while (true) {
            Optional<Crossing> best = crossings.stream().filter(wanted).min(byDistance);
            Optional<Front> front = fronts.stream().min(Comparator.comparingDouble(f -> f.distance(target)));
            if (front.isEmpty()
                    || (best.isPresent()
                            && front.get().distance(target)
                                    >= Math.abs(best.get().parameter() - target))) {
                return best;
            }
            advance(front.get(), onlyNearStability);
        }
    }

    /** All the Hopf points in the range, in rising order. */
    List<Crossing> all() {
        while (!fronts.isEmpty()) {
            advance(fronts.get(0), false);
        }
        return crossings.stream()
                .sorted(Comparator.comparingDouble(Crossing::parameter))
                .toList();
    }

    /** The values of the parameter at which the roots were examined. */
    DoubleStream searched() {
        return roots.keySet().stream().mapToDouble(s -> Math.max(low, Math.min(high, s.parameter())));
    }

    /** Whether that equilibrium lies on the part of the branch that has been walked. */
    boolean covers(Station other) {
        return visited.stream()
                .sorted(Comparator.comparingDouble(s -> Math.abs(s.parameter() - other.parameter())))
                .limit(2 + 2L * folds)
                .anyMatch(s -> s.stepTo(other.parameter())
                        .filter(t -> t.isNear(other, 1e-6))
                        .isPresent());
    }

    /** The size of the parameter here. It has a floor, so that the walk can cross zero. */
    private double localUnit(double parameter) {
        return Math.max(Math.abs(parameter), 1e-3 * unit);
    }

    private void advance(Front front, boolean onlyNearStability) {
        Station from = front.station();
        double p = from.parameter();
        double edge = front.direction > 0 ? high : low;
        double longest = (Math.abs(p) > 100 * unit ? 0.6 : 0.25) * localUnit(p);
        double step = Math.min(longest, 2 * front.step);
        if (p >= low && p <= high) {
            for (Crossing.Root root : roots(from)) {
                step = Math.min(step, Math.max(0.3 * root.scale(), 1e-4 * longest));
            }
            step = Math.min(step, (high - low) / 24);
        }
        if (front.direction * (edge - p) <= 0 || visited.size() > STEPS) {
            fronts.remove(front);
            return;
        }
        for (; step > 1e-6 * longest || step >= (high - low) / 24; step /= 3) {
            Optional<Station> next =
                    from.stepTo(front.direction * (edge - p) < step ? edge : p + front.direction * step);
            if (next.isPresent() && !next.get().isSingular()) {
                front.step = step;
                arrive(front, from, next.get(), onlyNearStability);
                return;
            }
        }
        fronts.remove(front);
        turn(front);
    }

    private void arrive(Front front, Station from, Station to, boolean onlyNearStability) {
        front.trail.add(to);
        visited.add(to);
        if (Math.max(from.parameter(), to.parameter()) < low || Math.min(from.parameter(), to.parameter()) > high) {
            return;
        }
        Spectrum before = from.spectrum();
        Spectrum after = to.spectrum();
        int crowd = 4 + 2 * from.state().length;
        if (!onlyNearStability || Math.min(before.unstable(), after.unstable()) <= crowd) {
            search(from, to, 0);
        }
        boolean lost = after.isDense() && (!before.isDense() || Math.abs(to.parameter()) > Math.abs(from.parameter()));
        if (lost || (onlyNearStability && after.unstable() > Math.max(10 * crowd, before.unstable()))) {
            fronts.remove(front);
        }
    }

    /** At a fold, the other sheet is the mirror image of the last stretch. */
    private void turn(Front front) {
        Station fold = front.station();
        Station back = front.trail.get(Math.max(0, front.trail.size() - 4));
        double[] mirrored = fold.state();
        double[] before = back.state();
        Arrays.setAll(mirrored, i -> 2 * mirrored[i] - before[i]);
        Station.solve(fold.equations(), back.parameter(), mirrored)
                .filter(s -> !s.isNear(back, 1e-7) && s.isNear(fold, 0.2) && !s.isSingular() && folds++ < FOLDS)
                .ifPresent(s -> fronts.add(new Front(s, -front.direction)));
    }

    private List<Crossing.Root> roots(Station station) {
        return roots.computeIfAbsent(
                station, s -> Crossing.moving(s, s.spectrum().nearRoots(), localUnit(s.parameter())));
    }

    private void search(Station a, Station b, int depth) {
        double width = b.parameter() - a.parameter();
        List<Crossing> inside = new ArrayList<>();
        for (Station end : List.of(a, b)) {
            for (Crossing.Root root : roots(end)) {
                double ahead = root.offset() / (end == a ? width : -width);
                // A root that rests on the axis belongs to an undamped mode, and does not cross.
                boolean rests = Math.abs(root.velocity().re() * width)
                                < 1e-8 * root.value().im()
                        && Math.abs(root.value().re()) < 1e-12 * root.value().im();
                if (ahead > -1e-6 && ahead < 2 && !rests) {
                    Crossing.follow(end, root.value(), localUnit(end.parameter()), 1.5 * Math.abs(width))
                            .filter(c -> Math.abs((c.parameter() - a.parameter()) / width - 0.5) < 0.5 + 1e-9)
                            .filter(c -> inside.stream().noneMatch(c::isSame))
                            .ifPresent(inside::add);
                }
            }
        }
        int unexplained = b.spectrum().unstable() - a.spectrum().unstable();
        for (Crossing c : inside) {
            unexplained -= 2 * c.multiplicity() * (int) Math.signum(c.speed() * width);
            add(c);
        }
        // A difference of one is a real root that passes through zero.
        int limit = Math.abs(unexplained) == 1 ? 5 : 24;
        if (unexplained != 0
                && depth < limit
                && a.spectrum().isCounted()
                && b.spectrum().isCounted()) {
            a.stepTo(a.parameter() + width / 2)
                    .filter(middle -> roots.size() < 4 * STEPS)
                    .ifPresent(middle -> {
                        search(a, middle, depth + 1);
                        search(middle, b, depth + 1);
                    });
        }
    }

    void add(Crossing crossing) {
        if (crossing.parameter() >= low
                && crossing.parameter() <= high
                && crossings.stream().noneMatch(crossing::isSame)) {
            crossings.add(crossing);
        }
    }
}
