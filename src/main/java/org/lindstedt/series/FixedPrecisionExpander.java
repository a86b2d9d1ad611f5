package org.lindstedt.series;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.series.Terms.Kind;
import org.lindstedt.series.Terms.Place;

/** For a field that cannot raise its precision. A checked run measures its errors, and only the right digits are kept. */
public final class FixedPrecisionExpander<T> {
    private final Recipe recipe;
    private final Field<T> field;
    private final Crossing crossing;
    private final CheckedExpander<?> checked;

    FixedPrecisionExpander(Recipe recipe, Field<T> field, Crossing crossing) {
        this.recipe = recipe;
        this.field = field;
        this.crossing = crossing;
        Recipe longer = recipe.forChecking(field.digits() + 6);
        this.checked = new CheckedExpander<>(longer, longer.field(), crossing);
    }

    /** The recursion in a field as it stands, in the gauge of a known series, with every digit that it gives. */
    public static <T> Terms<BigDecimal> unchecked(SeriesData known, Crossing crossing, Field<T> field) {
        return run(known, crossing, field).map(field::toBigDecimal);
    }

    private static <T> Terms<T> run(SeriesData known, Crossing crossing, Field<T> field) {
        return Readout.numbers(known.recipe()
                .start(Bifurcation.polish(crossing, field), known.reference(), known.order())
                .advanceTo(known.order(), j -> {}));
    }

    SeriesData extendTo(int order, IntConsumer progress) {
        SeriesData truth = checked.extendTo(order, progress);
        Field<BigDecimal> decimals = Fields.bigDecimal(field.digits() + 6);
        int most = Math.min(recipe.digits(), field.digits() + 1);
        AtomicInteger fewest = new AtomicInteger(most);
        Map<Place, BigDecimal> zeros = new ConcurrentHashMap<>(Objects.requireNonNull(truth.zeros()));
        Terms<T> own = run(truth, crossing, field);
        Terms<BigDecimal> terms = own.map(field::toBigDecimal).convert((place, group) -> {
            List<BigDecimal> right = truth.terms().group(place);
            Measurement measured = Measurement.compare(decimals, right, group);
            if (measured.isZero()) {
                return right;
            }
            int places = measured.places(decimals, right, most);
            fewest.accumulateAndGet(Math.max(0, most + places - measured.placesFor(decimals, right, most)), Math::min);
            List<BigDecimal> kept =
                    group.stream().map(value -> Decimals.round(value, places)).toList();
            if (kept.stream().allMatch(value -> value.signum() == 0)) {
                checkLoss(place);
                zeros.put(place, Decimals.powerOfTenAbove(measured.size() + 1));
            }
            return kept;
        });
        Unrounded unrounded = new Unrounded(field, own);
        return SeriesData.of(recipe, crossing, truth.reference(), fewest.get(), terms, null, zeros, unrounded);
    }

    /** Later orders may lose every digit, but a verdict may not. */
    private static void checkLoss(Place place) {
        if (place.kind() == Kind.LYAPUNOV || (place.kind() != Kind.HARMONICS && place.order() == 0)) {
            throw new UnsupportedOperationException("it has no right digit of "
                    + (place.kind() == Kind.LYAPUNOV ? "the Lyapunov coefficient" : "a value of the Hopf point"));
        }
    }
}
