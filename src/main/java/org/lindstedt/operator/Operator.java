package org.lindstedt.operator;

import java.util.List;
import java.util.function.IntFunction;
import org.lindstedt.field.Field;

/**
 * A linear, time-invariant operator L, which is how a model reads a variable at other times. It multiplies
 * exp(lambda t) by its <i>symbol</i> H(lambda), and that is the Laplace transform of its <i>impulse response</i>. The
 * characteristic matrix, the Hopf search and the recursion use the first. Harmonic balance, collocation, the multipliers
 * and the time integration use the second.
 *
 * <p>An operator is scaled so that H(0) is 1, or 0 if it differentiates. It may depend on the model's <i>lags</i>, which
 * it knows by their index.
 */
public interface Operator {
    /** H(lambda), as a formula that each caller evaluates in numbers of its own. */
    <S> S symbol(SymbolAlgebra<S> algebra);

    /** The impulses that add up to (L u)(t), for these values of the lags. */
    <T> List<Impulse<T>> impulseResponse(Field<T> field, IntFunction<T> lags);

    /** The same for the derivative of L by its lag. */
    <T> List<Impulse<T>> byLag(Field<T> field, IntFunction<T> lags);

    /** The index of its lag, or -1 if it reads only the present. */
    int lag();

    /** The order of the derivative that it takes. In the right half plane |H| is at most |lambda| to this power. */
    int order();
}
