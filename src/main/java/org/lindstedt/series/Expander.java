package org.lindstedt.series;

import java.util.function.IntConsumer;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Field;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.model.Limits;

/** Computes a series to rising orders, and keeps what it has done for the next call. Not thread-safe. */
public interface Expander {
    /** The series to that order. The listener hears of each order as it is finished. */
    SeriesData extendTo(int order, IntConsumer progress);

    /** The expander that suits the recipe's field. */
    static Expander of(Recipe recipe, Crossing crossing) {
        Field<?> field = recipe.field();
        Expander expander = field.isExact()
                ? new ExactExpander<>(recipe, field, crossing)
                : recipe.hasAnyPrecision()
                        ? new CheckedExpander<>(recipe, field, crossing)
                        : new FixedPrecisionExpander<>(recipe, field, crossing);
        return (order, progress) -> {
            Limits.check("the order", order, 0, Limits.ORDER);
            try {
                // The Hopf point's verdict needs order 2.
                return expander.extendTo(Math.max(2, order), progress).truncated(order);
            } catch (UnsupportedOperationException | ArithmeticException e) {
                throw new MathematicsException(
                        MathematicsException.Reason.OUTSIDE_FIELD,
                        "the " + field.name()
                                + " field cannot hold this series; leave out Lindstedt.field and ask for Lindstedt.digits. The cause: "
                                + e.getMessage());
            }
        };
    }
}
