package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.lindstedt.field.interval.Interval;
import org.lindstedt.hopf.Coverage.Obstacle;

/**
 * Finds the Hopf points of one branch of equilibria by branch and bound in the plane of the parameter and the frequency.
 * It always works on what is nearest to a target, so a point is handed out only when none can be nearer, and a search
 * that runs out of work has covered a whole interval.
 */
final class BranchSearch {
    /** The most arcs in each direction. */
    private static final int STEPS = 4000;

    /** A branch that has left the range is followed for so many arcs, in case it folds back. */
    private static final int STEPS_OUTSIDE = 150;

    /** The most points that a list holds on each side of the target. */
    private static final int POINTS = 1000;

    private final ParameterScale scale;
    private final double target;
    private final Coverage coverage;
    private final long work;
    private final Stretch below;
    private final Stretch above;
    private final Map<BranchTracer, Stretch> beyondFolds = new HashMap<>();
    private final List<BranchTracer> tracers = new ArrayList<>();
    private final List<EquilibriumArc.Tube> traced = new ArrayList<>();
    private final List<Crossing> found = new ArrayList<>();
    private final List<Interval> zeroRoots = new ArrayList<>();
    private final PriorityQueue<Task> tasks = new PriorityQueue<>();
    /** The first variable of each block whose roots have had a bound. */
    private final BitSet bounded = new BitSet();

    /** The halvings that may be spent on telling a slow pair of roots from several at zero. */
    private final Budget closeLooks = new Budget(2000);

    private long tasksMade;

    private sealed interface Job {}

    private record Extend(BranchTracer tracer, int stepsOutside) implements Job {}

    private record Examine(EquilibriumArc arc, List<Unsettled> blocks, Stretch stretch) implements Job {}

    private record Report(Crossing crossing, Stretch stretch) implements Job {}

    /** The bands in which a block may still have crossings. With no bands, they have no upper bound yet. */
    private record Unsettled(int[] variables, List<Interval> bands) {}

    /** At equal distances the newest goes first, which keeps the queue short. */
    private record Task(double distance, long age, Job job) implements Comparable<Task> {
        @Override
        public int compareTo(Task other) {
            return distance != other.distance ? Double.compare(distance, other.distance) : Long.compare(other.age, age);
        }
    }

    /** A search of the range, with that much work for each side of the target. */
    BranchSearch(SteadyState start, ParameterScale scale, Interval range, double target, long work) {
        this.scale = scale;
        this.target = target;
        this.coverage = new Coverage(start.equations().parameter(), scale, range, target);
        this.work = work;
        this.below = new Stretch(work, null);
        this.above = new Stretch(work, null);
        coverage.reach(Interval.of(start.parameter()));
        for (int direction = -1; direction <= 1; direction += 2) {
            tracers.add(new BranchTracer(CurvePoint.of(start), scale, direction));
            schedule(tracers.get(tracers.size() - 1), 0);
        }
    }

    Coverage coverage() {
        return coverage;
    }

    /** Whether the search is over, and has met no point of any kind. */
    boolean isBarren() {
        return tasks.isEmpty() && found.isEmpty();
    }

    /** The values at which a real root may pass through zero, as it does where another branch crosses. Nearest first. */
    List<Interval> zeroRoots() {
        return zeroRoots;
    }

    /** Whether that equilibrium lies on the part of the branch that has been traced. */
    boolean covers(SteadyState other) {
        CurvePoint point = CurvePoint.of(other);
        return traced.stream().anyMatch(tube -> tube.holds(point));
    }

    /** The Hopf point nearest the target. One at a delay of zero is the last choice. */
    Optional<Crossing> nearest() {
        Optional<Crossing> first = next().map(Report::crossing);
        return first.filter(Crossing::isAtZeroLag)
                .flatMap(end -> next())
                .map(Report::crossing)
                .or(() -> first);
    }

    /** Given the result of {@link #nearest}, follows the branch on, in case it folds back to a point that is nearer. */
    Crossing nearestOnAnySheet(Crossing first) {
        Crossing best = first;
        for (Optional<Crossing> next = Optional.of(first); next.isPresent(); next = next().map(Report::crossing)) {
            Crossing other = next.get();
            if (!other.isAtZeroLag() && distance(other) + 2 * (other.doubt() + best.doubt()) < distance(best)) {
                best = other;
            }
            if (distance(best) <= best.doubt()) {
                break;
            }
            coverage.narrow(distance(best));
        }
        return best;
    }

    private double distance(Crossing crossing) {
        return Math.abs(crossing.parameter() - target);
    }

    /** The nearest point at which no other root is known to be unstable. What is shown to be unstable is skipped. */
    Optional<Crossing> nearestChangeOfStability() {
        for (Optional<Report> next = next(); next.isPresent(); next = next()) {
            Crossing crossing = next.get().crossing;
            if (!crossing.isUnstableOnBothSides() && !crossing.isAtZeroLag()) {
                return Optional.of(crossing);
            }
            Stretch stretch = next.get().stretch;
            RootCount.Verdict verdict = crossing.others();
            stretch.budget.spend(verdict.work());
            stretch.witness = verdict.witness() == null ? stretch.witness : verdict.witness();
        }
        return Optional.empty();
    }

    /** All the Hopf points in the range that {@link #coverage} then shows, in rising order. */
    List<Crossing> all() {
        List<Crossing> all = new ArrayList<>();
        int[] counts = new int[2];
        for (Optional<Report> next = next(); next.isPresent(); next = next()) {
            double p = next.get().crossing.parameter();
            if (++counts[p < target ? 0 : 1] > POINTS) {
                coverage.stop(Interval.around(p, 1e-5 * Math.abs(p - target)), Obstacle.WORK);
            }
            all.add(next.get().crossing);
        }
        return all.stream()
                .filter(this::isInRange)
                .sorted(Comparator.comparingDouble(Crossing::parameter))
                .toList();
    }

    /** The nearest point that has not been handed out. */
    private Optional<Report> next() {
        while (!tasks.isEmpty()) {
            Job job = tasks.remove().job;
            if (job instanceof Extend extend) {
                extend(extend.tracer, extend.stepsOutside);
            } else if (job instanceof Examine examine) {
                examine(examine);
            } else if (job instanceof Report report && isInRange(report.crossing)) {
                return Optional.of(report);
            }
        }
        return Optional.empty();
    }

    /** Takes note of a point that is known already. */
    void add(Crossing crossing) {
        add(crossing, side(crossing.parameter()));
    }

    private void add(Crossing crossing, Stretch stretch) {
        if (!crossing.steadyState().hasNegativeLag() && found.stream().noneMatch(crossing::isSame)) {
            found.add(crossing);
            // Of two points that are equally near but for rounding, the higher goes first.
            double offset = crossing.parameter() - target;
            push(Math.max(offset, -offset * (1 + 1e-12)), new Report(crossing, stretch));
        }
    }

    private boolean isInRange(Crossing crossing) {
        return coverage.open().distanceTo(crossing.parameter()) <= crossing.doubt();
    }

    private Stretch side(double parameter) {
        return parameter < target ? below : above;
    }

    private void push(double distance, Job job) {
        tasks.add(new Task(distance, tasksMade++, job));
    }

    private void schedule(BranchTracer tracer, int stepsOutside) {
        push(Math.max(0, tracer.heading() * (tracer.head().parameter() - target)), new Extend(tracer, stepsOutside));
    }

    private void extend(BranchTracer tracer, int stepsOutside) {
        double from = tracer.head().parameter();
        double edge =
                tracer.heading() > 0 ? coverage.open().high() : coverage.open().low();
        boolean hasLeft = tracer.heading() * (from - edge) >= 0;
        if (!tracers.contains(tracer) || (hasLeft && scale.reach(target).distanceTo(from) > 0)) {
            return;
        } else if (hasLeft && stepsOutside >= STEPS_OUTSIDE) {
            if (beyondFolds.containsKey(tracer) || tracer.isTurning()) {
                coverage.abandon(from, Obstacle.END);
            }
            return;
        } else if (tracer.steps() >= STEPS && beyondFolds.containsKey(tracer)) {
            coverage.abandon(from, Obstacle.FAR_SHEET);
            return;
        } else if (tracer.steps() >= STEPS) {
            coverage.stop(Interval.of(from), Obstacle.LONG_BRANCH);
            return;
        }
        double heading = tracer.heading();
        Optional<EquilibriumArc> arc = tracer.advance();
        if (arc.isPresent()) {
            enter(arc.get(), tracer);
            if (tracer.heading() != heading) {
                beyondFolds.computeIfAbsent(tracer, t -> new Stretch(work / 6, t));
            }
        } else {
            // Beyond a fold, another branch would bring its own points to values that this one has covered.
            Optional<Interval> gap = tracer.leap(!beyondFolds.containsKey(tracer));
            if (gap.isEmpty()) {
                if (tracer.reachedZeroLag()) {
                    return;
                } else if (tracer.endsInAnother()) {
                    coverage.leaveOut(Interval.of(from), Obstacle.SINGULAR_POINT);
                } else if (tracer.ranAway()) {
                    coverage.leaveOut(Interval.of(from), Obstacle.END);
                } else {
                    coverage.abandon(from, Obstacle.END);
                }
                return;
            }
            coverage.leaveOut(gap.get(), Obstacle.SINGULAR_POINT);
        }
        schedule(tracer, hasLeft ? stepsOutside + 1 : stepsOutside);
    }

    private void enter(EquilibriumArc arc, BranchTracer tracer) {
        EquilibriumArc.Tube tube = arc.tube();
        traced.add(tube);
        if (arc.isEstimate()) {
            coverage.leaveOut(arc.parameters(), Obstacle.REMOVABLE_SINGULARITY);
        }
        double end = tracer.head().parameter();
        // The end at which a delay vanishes is usually zero, but for rounding.
        coverage.reach(Interval.of(Math.abs(end) < 1e-12 * arc.parameters().radius() ? 0 : end));
        for (BranchTracer other : List.copyOf(tracers)) {
            // The two ends of a closed curve meet. At first they are together too, but behind the new arc.
            boolean isAhead = Math.abs(tube.offset(other.head()) - tube.offset(tracer.head())) < 1.999 * tube.radius();
            if (!other.equals(tracer) && isAhead && tube.holds(other.head())) {
                tracers.clear();
            }
        }
        List<Unsettled> blocks = new ArrayList<>();
        for (int[] variables : arc.blocks()) {
            blocks.add(new Unsettled(variables, List.of()));
        }
        schedule(arc, blocks, beyondFolds.getOrDefault(tracer, above));
    }

    private void schedule(EquilibriumArc arc, List<Unsettled> blocks, Stretch stretch) {
        if (stretch.folded != null) {
            push(-1, new Examine(arc, blocks, stretch));
        } else {
            push(
                    arc.parameters().distanceTo(target),
                    new Examine(arc, blocks, side(arc.parameters().middle())));
        }
    }

    private void examine(Examine job) {
        EquilibriumArc arc = job.arc;
        Budget budget = job.stretch.budget;
        if (!coverage.needs(arc.parameters()) || arc.looksAhead()) {
            return;
        }
        budget.spend(arc.cost());
        List<Unsettled> left = skip(job).orElseGet(() -> sweep(job));
        if (left.isEmpty()) {
            return;
        } else if (budget.isSpent() || !arc.canBeHalved()) {
            giveUp(job, budget.isSpent() ? Obstacle.WORK : Obstacle.ROUNDING);
            return;
        }
        halve(new Examine(arc, left, job.stretch), 0, arc.radius(), 0);
    }

    /** Schedules the two halves of the part of an arc about s, or smaller parts where a half cannot be enclosed. */
    private void halve(Examine job, double s, double radius, int depth) {
        for (double centre : new double[] {s - radius / 2, s + radius / 2}) {
            Optional<EquilibriumArc> half = job.arc.part(centre, radius / 2);
            if (half.isPresent()) {
                schedule(half.get(), job.blocks, job.stretch);
            } else if (depth < 3) {
                halve(job, centre, radius / 2, depth + 1);
            } else if (scale.relativeWidth(job.arc.parameters()) < 1e-5) {
                coverage.leaveOut(job.arc.parameters(), Obstacle.SINGULAR_POINT);
            } else {
                giveUp(job, Obstacle.ROUNDING);
            }
        }
    }

    /** Beyond a fold this ends the branch, which takes nothing from what is known of the same values before the fold. */
    private void giveUp(Examine job, Obstacle obstacle) {
        if (job.stretch.folded == null) {
            coverage.stop(job.arc.parameters(), obstacle);
        } else {
            tracers.remove(job.stretch.folded);
            coverage.leaveOut(job.arc.parameters(), Obstacle.FAR_SHEET);
        }
    }

    /**
     * What is left of a job if the last root that showed instability does so here too: nothing if it does all along the
     * arc, and all of it if shorter arcs may yet show that.
     */
    private Optional<List<Unsettled>> skip(Examine job) {
        UnstableRoot last = job.stretch.witness;
        if (last == null) {
            return Optional.empty();
        }
        CharacteristicBlock block = job.arc.block(last.variables());
        job.stretch.budget.spend(20L * block.cost());
        Optional<Cell> root = block.rootNear(last.place()).filter(place -> place.re() > 0);
        Optional<UnstableRoot> witness = root.flatMap(place -> UnstableRoot.proved(block, place));
        if (witness.isPresent()) {
            job.stretch.witness = witness.get();
            return Optional.of(List.of());
        }
        return root.filter(place -> scale.relativeWidth(job.arc.parameters()) > 0.01)
                .map(place -> job.blocks);
    }

    private List<Unsettled> sweep(Examine job) {
        EquilibriumArc arc = job.arc;
        Stretch stretch = job.stretch;
        List<Unsettled> left = new ArrayList<>();
        for (Unsettled unsettled : job.blocks) {
            CharacteristicBlock block = arc.block(unsettled.variables);
            List<Interval> bands = unsettled.bands;
            if (block.isConstant()) {
                continue;
            } else if (bands.isEmpty()) {
                boolean wasBounded = bounded.get(unsettled.variables[0]);
                if (block.hasRootBound()) {
                    bounded.set(unsettled.variables[0]);
                } else if (scale.relativeWidth(arc.parameters()) > (wasBounded ? 1e-3 : 0.05)
                        && block.isNeutralGainChanging()) {
                    left.add(unsettled);
                    continue;
                } else if (wasBounded) {
                    giveUp(job, Obstacle.NEUTRAL);
                    return List.of();
                } else {
                    coverage.leaveOut(arc.parameters(), Obstacle.HIGH_FREQUENCIES);
                }
                bands = List.of(new Interval(0, Math.min(block.rootBound(), Double.MAX_VALUE)));
            }
            FrequencySweep sweep = new FrequencySweep(arc, block, scale, coverage, stretch.budget, closeLooks);
            bands = sweep.run(bands);
            if (sweep.metZeroRoot()) {
                zeroRoots.add(arc.parameters());
            }
            sweep.crossings().forEach(crossing -> add(crossing, stretch));
            if (!bands.isEmpty()) {
                left.add(new Unsettled(unsettled.variables, bands));
            }
        }
        return left;
    }
}
