package org.lindstedt.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;
import org.lindstedt.error.LindstedtException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.hopf.HopfSearch;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Criticality;
import org.lindstedt.result.CriticalityChange;
import org.lindstedt.result.Gauge;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.series.Expander;
import org.lindstedt.series.Recipe;
import org.lindstedt.series.SeriesData;

/**
 * Carries out a plan. Every shard follows the Hopf point from the sweep's first value, which is cheap, so that shards
 * agree with each other and with a whole run. It is followed only as far as it is needed, and only once.
 */
public final class SweepRun {
    private static final int BISECTIONS = 30;

    private final SweepPlan plan;
    private final Recipe recipe;
    private final HopfCurve curve;
    private final List<Stop> stops = new ArrayList<>();
    /** The last stop that has a Hopf point. */
    private @Nullable Stop last;
    /** The Hopf point of the model as it stands, once it has been sought. */
    private @Nullable Crossing origin;

    private boolean originSought;

    /**
     * The outcome at one value: a series or an error.
     *
     * @param restarted whether the branch was lost before this value, and the Hopf point was sought afresh
     */
    public record Outcome(
            int index,
            BigDecimal at,
            @Nullable SeriesData series,
            @Nullable String error,
            boolean restarted) {}

    private record Stop(
            BigDecimal at,
            @Nullable Crossing crossing,
            double slope,
            @Nullable String error,
            boolean restarted) {}

    public SweepRun(SweepPlan plan) {
        this.plan = plan;
        this.recipe = plan.recipe();
        this.curve = new HopfCurve(recipe, plan.name());
    }

    private synchronized Stop stop(int index) {
        while (stops.size() <= index) {
            Team.checkInterrupt();
            stops.add(next(plan.value(stops.size())));
        }
        return stops.get(index);
    }

    private Stop next(BigDecimal value) {
        Optional<HopfCurve.Point> followed = last == null ? Optional.empty() : follow(last, value);
        try {
            HopfCurve.Point point = followed.orElseGet(() -> new HopfCurve.Point(value, search(value), Double.NaN));
            last = new Stop(value, point.crossing(), point.slope(), null, last != null && followed.isEmpty());
            return last;
        } catch (LindstedtException e) {
            return new Stop(value, null, Double.NaN, e.getMessage(), false);
        }
    }

    /** Where its own equilibrium has no Hopf point, a search falls back on another, to which a sweep must not stray. */
    private Crossing search(BigDecimal value) {
        Crossing found = recipe.search(new HopfSearch(curve.equations(value)));
        if (found.isUnstableOnBothSides() && known().filter(found::isApartFrom).isPresent()) {
            throw new MathematicsException(
                    MathematicsException.Reason.NO_HOPF_POINT,
                    "no Hopf point on the equilibrium that the sweep follows");
        }
        return found;
    }

    /** The last Hopf point of the sweep, or before the first, that of the model as it stands. */
    private Optional<Crossing> known() {
        if (last == null && !originSought) {
            originSought = true;
            try {
                origin = recipe.search(new HopfSearch(recipe.equations()));
            } catch (MathematicsException e) {
                return Optional.empty();
            }
        }
        return Optional.ofNullable(last == null ? origin : last.crossing);
    }

    private Optional<HopfCurve.Point> follow(Stop start, BigDecimal value) {
        return curve.follow(new HopfCurve.Point(start.at, Objects.requireNonNull(start.crossing), start.slope), value);
    }

    /** Hands each outcome that is wanted to the listener as it comes, from any thread. */
    public void run(IntPredicate wanted, Consumer<Outcome> listener) {
        int[] indices = plan.indices().filter(wanted).toArray();
        Team.forEach(indices.length, i -> listener.accept(outcome(indices[i])));
    }

    private Outcome outcome(int index) {
        Stop stop = stop(index);
        if (stop.crossing == null) {
            return new Outcome(index, stop.at, null, stop.error, false);
        }
        Recipe here = recipe.set(plan.name(), Notation.of(stop.at));
        try {
            SeriesData series = Expander.of(here, stop.crossing).extendTo(plan.order(), j -> {});
            return new Outcome(index, stop.at, series, null, stop.restarted);
        } catch (LindstedtException e) {
            if (e instanceof InputException && hopfPoint(here, stop.crossing).isPresent()) {
                throw e; // the fault is not this point's: the order is too high for the heap
            }
            return new Outcome(index, stop.at, null, e.getMessage(), stop.restarted);
        }
    }

    private static Optional<HopfPoint> hopfPoint(Recipe recipe, Crossing crossing) {
        try {
            return Optional.of(
                    Expander.of(recipe, crossing).extendTo(2, j -> {}).hopf());
        } catch (LindstedtException e) {
            return Optional.empty();
        }
    }

    private Criticality verdict(@Nullable Crossing crossing) {
        Recipe rough = recipe.with(Gauge.HARMONIC, 5, Fields.binary(1)).withReference(null);
        return Optional.ofNullable(crossing)
                .flatMap(known -> hopfPoint(rough, known))
                .map(HopfPoint::criticality)
                .orElse(Criticality.DEGENERATE);
    }

    /** Where the first Lyapunov coefficient changes sign, between a point of this shard and the next that has a sign. */
    public List<CriticalityChange> changes() {
        int[] indices = plan.indices().toArray();
        List<Criticality> own = Team.map(indices.length, i -> verdict(stop(indices[i]).crossing));
        IntFunction<Criticality> verdicts = index -> {
            int place = Arrays.binarySearch(indices, index);
            return place >= 0 ? own.get(place) : verdict(stop(index).crossing);
        };
        return Team.map(indices.length, i -> changeAfter(indices[i], verdicts)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<CriticalityChange> changeAfter(int index, IntFunction<Criticality> verdicts) {
        Criticality before = verdicts.apply(index);
        for (int next = index + 1; before != Criticality.DEGENERATE && isOnBranch(next); next++) {
            Criticality after = verdicts.apply(next);
            if (after != Criticality.DEGENERATE) {
                return after == before
                        ? Optional.empty()
                        : Optional.of(new CriticalityChange(locate(stop(index), before, stop(next).at), before, after));
            }
        }
        return Optional.empty();
    }

    private boolean isOnBranch(int index) {
        return index < plan.count() && stop(index).crossing != null && !stop(index).restarted;
    }

    private BigDecimal locate(Stop start, Criticality before, BigDecimal end) {
        BigDecimal a = start.at;
        BigDecimal b = end;
        for (int i = 0; i < BISECTIONS; i++) {
            BigDecimal middle = a.add(b).divide(BigDecimal.valueOf(2));
            Optional<Crossing> crossing = follow(start, middle).map(HopfCurve.Point::crossing);
            if (crossing.isEmpty()) {
                break;
            } else if (verdict(crossing.get()) == before) {
                a = middle;
            } else {
                b = middle;
            }
        }
        return Decimals.round(b, Decimals.placesWithin(Decimals.log2Abs(b.subtract(a))));
    }
}
