package org.lindstedt.series;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.hopf.Agreement;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.hopf.HopfSearch;
import org.lindstedt.model.Constant;
import org.lindstedt.model.Equations;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Equilibrium;
import org.lindstedt.result.Gauge;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.result.HopfSurvey;

/** Lists Hopf points with their verdicts. */
public final class Survey {
    private Survey() {}

    /** The points in a range, or if there is none, around the one that a series would take. */
    public static HopfSurvey of(Recipe recipe, @Nullable String from, @Nullable String to) {
        Equations equations = recipe.equations();
        HopfSearch search = new HopfSearch(equations);
        HopfSearch.Found found;
        if (from == null || to == null) {
            found = search.around(recipe.search(search));
        } else {
            double a = Constant.parse(from).doubleValue();
            double b = Constant.parse(to).doubleValue();
            if (a >= b) {
                throw new InputException("the range " + from + ":" + to + " is empty: give the lower end first");
            }
            found = search.within(a, b);
        }
        List<Outcome> outcomes = Team.map(
                found.crossings().size(), i -> examine(recipe, found.crossings().get(i)));
        List<HopfPoint> points =
                outcomes.stream().flatMap(o -> Stream.ofNullable(o.point)).toList();
        List<MathematicsException> failures =
                outcomes.stream().flatMap(o -> Stream.ofNullable(o.failure)).toList();
        if (points.isEmpty()) {
            throw failures.get(0);
        }
        Map<String, BigDecimal> zeros = new LinkedHashMap<>();
        BiConsumer<String, BigDecimal> bounds = (name, bound) -> zeros.merge(name, bound, BigDecimal::max);
        outcomes.forEach(outcome -> outcome.zeros.forEach(bounds));
        Field<?> field = recipe.widened(recipe.digits()).field();
        List<Equilibrium> equilibria = polished(search, equations, agreement(field, recipe.digits(), bounds));
        return new HopfSurvey(
                equations.parameter(),
                found.from(),
                found.to(),
                equilibria,
                points,
                Stream.of(
                                failures.stream()
                                        .map(failure -> String.valueOf(failure.getMessage()))
                                        .toList(),
                                found.notes(),
                                WorkingField.notes(recipe.field().name(), field))
                        .flatMap(List::stream)
                        .toList(),
                zeros);
    }

    private static <T> Agreement<T> agreement(Field<T> kind, int digits, BiConsumer<String, BigDecimal> zeros) {
        Field<T> coarse = kind.withDigits(digits + 15);
        return new Agreement<>(coarse, kind.withDigits(coarse.digits() + 12), digits, zeros);
    }

    private static <T> List<Equilibrium> polished(HopfSearch search, Equations equations, Agreement<T> agreement) {
        return search.equilibria().stream()
                .flatMap(steady -> agreement.equilibrium(steady, equations.value()::valueIn, true).stream())
                .toList();
    }

    private record Outcome(
            @Nullable HopfPoint point,
            Map<String, BigDecimal> zeros,
            @Nullable MathematicsException failure) {}

    private static Outcome examine(Recipe recipe, Crossing crossing) {
        try {
            Recipe harmonic = recipe.with(Gauge.HARMONIC, recipe.digits(), recipe.field());
            SeriesData series = Expander.of(harmonic, crossing).extendTo(2);
            return new Outcome(series.hopf(), series.hopfZeros(), null);
        } catch (MathematicsException e) {
            boolean isHopfPoint = e.reason() == MathematicsException.Reason.RESONANCE
                    || e.reason() == MathematicsException.Reason.ZERO_ROOT;
            return isHopfPoint
                    ? withoutVerdict(crossing, recipe.widened(recipe.digits()), e)
                    : new Outcome(null, Map.of(), e);
        }
    }

    /** A point that has no series. */
    private static Outcome withoutVerdict(Crossing crossing, Recipe recipe, MathematicsException why) {
        Map<String, BigDecimal> zeros = new LinkedHashMap<>();
        try {
            return new Outcome(
                    agreement(recipe.field(), recipe.digits(), zeros::put).point(crossing), zeros, why);
        } catch (MathematicsException e) {
            return new Outcome(null, Map.of(), why);
        }
    }
}
