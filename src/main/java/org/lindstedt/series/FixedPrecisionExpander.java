package org.lindstedt.series;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.series.Terms.Kind;
import org.lindstedt.series.Terms.Place;

/** For a field that cannot raise its precision. A checked run measures its errors, and only the right digits are kept. */
public final class FixedPrecisionExpander<T> implements Expander {
    private final Recipe recipe;
    private final Field<T> field;
    private final Crossing crossing;
    private final Expander checked;

    FixedPrecisionExpander(Recipe recipe, Field<T> field, Crossing crossing) {
        this.recipe = recipe;
        this.field = field;
        this.crossing = crossing;
        this.checked = Expander.of(recipe.with(recipe.gauge(), field.digits() + 6, Fields.binary(1)), crossing);
    }

    /** The recursion in a field as it stands, in the gauge of a known series, with every digit that it gives. */
    public static <T> Terms<BigDecimal> unchecked(SeriesData known, Crossing crossing, Field<T> field) {
        return new Recursion<>(
                        Bifurcation.polish(crossing, field), known.recipe().gauge(), known.reference(), known.order())
                .advanceTo(known.order(), j -> {})
                .terms()
                .map(field::toBigDecimal);
    }

    @Override
    public SeriesData extendTo(int order, IntConsumer progress) {
        SeriesData truth = checked.extendTo(order, progress);
        Field<BigDecimal> decimals = Fields.bigDecimal(field.digits() + 6);
        int most = Math.min(recipe.digits(), field.digits() + 1);
        AtomicInteger fewest = new AtomicInteger(most);
        Map<Place, BigDecimal> zeros = new ConcurrentHashMap<>(Objects.requireNonNull(truth.zeros()));
        Terms<BigDecimal> terms = unchecked(truth, crossing, field).convert((place, group) -> {
            List<BigDecimal> right = truth.terms().group(place);
            double size = Vectors.log2Max(decimals, right.toArray(BigDecimal[]::new));
            if (size == Double.NEGATIVE_INFINITY) {
                return right;
            }
            double error = Vectors.log2Max(
                    decimals, Vectors.of(decimals, group.size(), i -> decimals.subtract(group.get(i), right.get(i))));
            int places = Math.min(Decimals.places(size, most), Decimals.placesWithin(error));
            fewest.accumulateAndGet(Math.max(0, places - Decimals.places(size, 0)), Math::min);
            List<BigDecimal> kept =
                    group.stream().map(value -> Decimals.round(value, places)).toList();
            if (kept.stream().allMatch(value -> value.signum() == 0)) {
                checkLoss(place);
                zeros.put(place, Decimals.powerOfTenAbove(size + 1));
            }
            return kept;
        });
        return SeriesData.of(recipe, crossing, truth.reference(), fewest.get(), terms, null, Map.copyOf(zeros));
    }

    /** Later orders may lose every digit, but a verdict may not. */
    private static void checkLoss(Place place) {
        if (place.kind() == Kind.LYAPUNOV || (place.kind() != Kind.HARMONICS && place.order() == 0)) {
            throw new UnsupportedOperationException("it has no right digit of "
                    + (place.kind() == Kind.LYAPUNOV ? "the Lyapunov coefficient" : "a value of the Hopf point"));
        }
    }
}
