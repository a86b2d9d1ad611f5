package org.lindstedt.series;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.hopf.HopfSearch;
import org.lindstedt.hopf.Onset;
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
        Field<?> field = recipe.hasAnyPrecision() ? recipe.field() : Fields.binary(1);
        List<Equilibrium> equilibria = polished(search, equations, field, recipe.digits());
        return new HopfSurvey(
                equations.parameter(),
                found.from(),
                found.to(),
                equilibria,
                points,
                failures.stream()
                        .map(failure -> String.valueOf(failure.getMessage()))
                        .toList());
    }

    private static <T> List<Equilibrium> polished(HopfSearch search, Equations equations, Field<T> kind, int digits) {
        Field<T> coarse = kind.withDigits(digits + 15);
        Field<T> fine = kind.withDigits(coarse.digits() + 12);
        return search.equilibria().stream()
                .flatMap(station -> station.polish(coarse, fine, equations.value()::valueIn, digits, true).stream())
                .toList();
    }

    private record Outcome(
            @Nullable HopfPoint point, @Nullable MathematicsException failure) {}

    private static Outcome examine(Recipe recipe, Crossing crossing) {
        try {
            Recipe harmonic = recipe.with(Gauge.HARMONIC, recipe.digits(), recipe.field());
            return new Outcome(
                    Expander.of(harmonic, crossing).extendTo(2, j -> {}).hopf(), null);
        } catch (MathematicsException e) {
            boolean isHopfPoint = e.reason() == MathematicsException.Reason.RESONANCE
                    || e.reason() == MathematicsException.Reason.ZERO_ROOT;
            return new Outcome(isHopfPoint ? withoutVerdict(crossing, Fields.binary(1), recipe.digits()) : null, e);
        }
    }

    /** A point that has no series, with the digits on which two precisions agree. */
    private static <T> @Nullable HopfPoint withoutVerdict(Crossing crossing, Field<T> kind, int digits) {
        Field<T> field = kind.withDigits(digits + 27);
        Onset<T> coarse;
        Onset<T> fine;
        try {
            coarse = Onset.polish(crossing, kind.withDigits(digits + 15));
            fine = coarse.in(field);
        } catch (MathematicsException e) {
            return null;
        }
        double floor = -(digits + 13) * Decimals.LOG2_10;
        Map<String, BigDecimal> state = new LinkedHashMap<>();
        for (int i = 0; i < fine.state().length; i++) {
            state.put(
                    fine.equations().variables().get(i),
                    Decimals.agreed(
                            field,
                            coarse.state()[i],
                            fine.state()[i],
                            digits,
                            fine.linear().scales().state(i) + floor));
        }
        return new HopfPoint(
                fine.equations().parameter(),
                Decimals.agreed(
                        field, coarse.parameter(), fine.parameter(), digits, Decimals.log2(crossing.scale()) + floor),
                Decimals.agreed(field, coarse.omega(), fine.omega(), digits, Double.NEGATIVE_INFINITY),
                state,
                null,
                crossing.changesStability());
    }
}
