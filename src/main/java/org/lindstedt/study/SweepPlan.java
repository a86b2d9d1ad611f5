package org.lindstedt.study;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;
import org.lindstedt.error.LindstedtException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.hopf.HopfSearch;
import org.lindstedt.model.Constant;
import org.lindstedt.model.Limits;
import org.lindstedt.model.Model;
import org.lindstedt.model.Names;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Criticality;
import org.lindstedt.result.CriticalityChange;
import org.lindstedt.result.Gauge;
import org.lindstedt.series.Expander;
import org.lindstedt.series.Recipe;
import org.lindstedt.series.SeriesData;

/**
 * A sweep over a second parameter. Every shard follows the Hopf point through all the values up to its own, which is
 * cheap, so that shards agree with each other and with a whole run.
 *
 * @param shard this plan takes the indices that leave shard - 1 on division by the number of shards
 */
public record SweepPlan(Recipe recipe, String name, String from, String to, int count, int order, int shard, int shards)
        implements Serializable {
    private static final int BISECTIONS = 30;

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
            boolean restarted) implements Serializable {}

    private record Stop(
            @Nullable Crossing crossing, @Nullable String error, boolean restarted) {}

    /** Checks the plan. */
    public static SweepPlan of(Recipe recipe, String name, String from, String to, int count, int order) {
        String known = Names.resolve("parameter", name, new Model(recipe.model()).constants());
        Constant.parse(from);
        Constant.parse(to);
        if (known.equals(recipe.equations().parameter())) {
            throw new InputException(
                    known + " is the bifurcation parameter; sweep over another, or choose another with --parameter");
        }
        return new SweepPlan(
                recipe,
                known,
                from,
                to,
                Limits.check("the number of points", count, 1, Limits.POINTS),
                Limits.check("the order", order, 0, Limits.ORDER),
                1,
                1);
    }

    /** The indices of this shard. */
    public IntStream indices() {
        return IntStream.range(0, count).filter(i -> i % shards == shard - 1);
    }

    /** A value, rounded to the recipe's digits and then taken as exact. */
    private BigDecimal value(int index) {
        int digits = Math.max(recipe.digits(), 17);
        Field<BigDecimal> wide = Fields.bigDecimal(digits + 10);
        BigDecimal a = Constant.parse(from).valueIn(wide);
        BigDecimal sum = a.multiply(BigDecimal.valueOf(count - 1L - index))
                .add(Constant.parse(to).valueIn(wide).multiply(BigDecimal.valueOf(index)));
        return count == 1
                ? a.round(new MathContext(digits))
                : sum.divide(BigDecimal.valueOf(count - 1L), new MathContext(digits));
    }

    private List<Stop> stops() {
        HopfCurve curve = new HopfCurve(recipe, name);
        List<Stop> stops = new ArrayList<>();
        Crossing last = null;
        BigDecimal lastValue = BigDecimal.ZERO;
        for (int index = 0; index < count; index++) {
            BigDecimal value = value(index);
            Optional<Crossing> followed = last == null ? Optional.empty() : curve.follow(last, lastValue, value);
            try {
                Crossing crossing = followed.orElseGet(() -> recipe.search(new HopfSearch(curve.equations(value))));
                stops.add(new Stop(crossing, null, last != null && followed.isEmpty()));
                last = crossing;
                lastValue = value;
            } catch (LindstedtException e) {
                stops.add(new Stop(null, e.getMessage(), false));
            }
        }
        return stops;
    }

    /** Hands each outcome that is wanted to the listener as it comes, from any thread. */
    public void run(IntPredicate wanted, Consumer<Outcome> listener) {
        List<Stop> stops = stops();
        int[] indices = indices().filter(wanted).toArray();
        Team.forEach(indices.length, i -> listener.accept(outcome(indices[i], stops.get(indices[i]))));
    }

    private Outcome outcome(int index, Stop stop) {
        BigDecimal value = value(index);
        if (stop.crossing == null) {
            return new Outcome(index, value, null, stop.error, false);
        }
        try {
            SeriesData series = Expander.of(recipe.set(name, Notation.of(value)), stop.crossing)
                    .extendTo(order, j -> {});
            return new Outcome(index, value, series, null, stop.restarted);
        } catch (MathematicsException e) {
            return new Outcome(index, value, null, e.getMessage(), stop.restarted);
        }
    }

    /** Where the first Lyapunov coefficient changes sign, between a point of this shard and the next that has a sign. */
    public List<CriticalityChange> changes() {
        List<Stop> stops = stops();
        List<Criticality> verdicts = Team.map(count, i -> verdict(stops.get(i).crossing));
        List<CriticalityChange> changes = new ArrayList<>();
        for (int i :
                indices().filter(i -> verdicts.get(i) != Criticality.DEGENERATE).toArray()) {
            int next = i + 1;
            while (next < count
                    && verdicts.get(next) == Criticality.DEGENERATE
                    && stops.get(next).crossing != null
                    && !stops.get(next).restarted) {
                next++;
            }
            if (next < count
                    && !stops.get(next).restarted
                    && verdicts.get(next) != verdicts.get(i)
                    && verdicts.get(next) != Criticality.DEGENERATE) {
                changes.add(new CriticalityChange(
                        locate(Objects.requireNonNull(stops.get(i).crossing), value(i), value(next)),
                        verdicts.get(i),
                        verdicts.get(next)));
            }
        }
        return List.copyOf(changes);
    }

    private Criticality verdict(@Nullable Crossing crossing) {
        try {
            return crossing == null
                    ? Criticality.DEGENERATE
                    : Expander.of(recipe.with(Gauge.HARMONIC, 5, Fields.binary(1)), crossing)
                            .extendTo(2, j -> {})
                            .hopf()
                            .criticality();
        } catch (MathematicsException e) {
            return Criticality.DEGENERATE;
        }
    }

    private BigDecimal locate(Crossing start, BigDecimal first, BigDecimal second) {
        HopfCurve curve = new HopfCurve(recipe, name);
        Criticality before = verdict(start);
        BigDecimal a = first;
        BigDecimal b = second;
        for (int i = 0; i < BISECTIONS; i++) {
            BigDecimal middle = a.add(b).divide(BigDecimal.valueOf(2));
            Optional<Crossing> crossing = curve.follow(start, first, middle);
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
