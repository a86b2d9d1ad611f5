package org.lindstedt.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.model.Constant;
import org.lindstedt.recursion.Recursion;
import org.lindstedt.series.Terms.Kind;
import org.lindstedt.series.Terms.Place;

/**
 * Takes a series in which p = p_0 + p_2 eps^2 to the one in which |p_2| is 1. The coefficient of eps^n is multiplied by
 * r^(n/2), where r = 1/|p_2|.
 */
record UnitOfEpsilon<T>(Field<T> field, T r) {
    /** Empty if the gauge has a unit of its own. */
    static <T> Optional<UnitOfEpsilon<T>> of(Recursion<T> run) {
        Field<T> field = run.hopf().field();
        return Optional.of(run)
                .filter(Recursion::fixesParameter)
                .map(r -> r.parameter().get(2))
                .map(p2 -> new UnitOfEpsilon<>(field, field.divide(field.valueOf(field.signum(p2)), p2)));
    }

    /** The square root of r, unless it lies outside an exact field. */
    Optional<T> root() {
        try {
            return Optional.of(field.apply(Elementary.SQRT, r));
        } catch (UnsupportedOperationException e) {
            return Optional.empty();
        }
    }

    /** The scaled series. If there is no {@link #root}, the odd powers still lack that factor. */
    Terms<T> scaled(Terms<T> terms) {
        List<T> powers = new ArrayList<>(List.of(field.one(), root().orElse(field.one())));
        while (powers.size() < terms.order() + 2) {
            powers.add(field.multiply(powers.get(powers.size() - 2), r));
        }
        return terms.convert((place, group) -> place.equals(new Place(Kind.PARAMETER, 0, 2))
                ? List.of(field.valueOf(field.signum(group.get(0))))
                : group.stream()
                        .map(c -> field.isZero(c) ? c : field.multiply(c, powers.get(place.power())))
                        .toList());
    }

    /** The formulas of a {@linkplain #scaled scaled} series, with the factor that it may lack as a symbol. */
    Terms<String> completed(Terms<String> formulas) {
        return root().isPresent()
                ? formulas
                : formulas.convert((place, group) -> place.power() % 2 == 0
                        ? group
                        : group.stream().map(this::timesRoot).toList());
    }

    private String timesRoot(String formula) {
        String root = "sqrt(" + r + ")";
        return switch (formula) {
            case "0" -> formula;
            case "1" -> root;
            case "-1" -> "-" + root;
            default -> (Constant.formulaSyntax(formula).hasSeveralTerms() ? "(" + formula + ")" : formula) + "*" + root;
        };
    }
}
