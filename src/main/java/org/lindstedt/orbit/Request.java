package org.lindstedt.orbit;

import java.math.BigDecimal;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.result.Method;
import org.jspecify.annotations.Nullable;
import java.io.Serializable;
/**
 * How an orbit is wanted.
 *
 * @param tolerance the relative error, if one is given
 * @param fixedOrder whether a sum may use only the series as it is
 * @param stability whether a diagram has multipliers, as a single orbit always does
 */
public record Request(Method method, @Nullable BigDecimal tolerance, boolean fixedOrder, boolean compare, boolean stability) implements Serializable {
    private static final BigDecimal DEFAULT = new BigDecimal("1e-12");

    /** log2 of the error to aim for. Cutting a value to its right digits can multiply its error by 11. */
    double goal() {
        return log2Tolerance() - 3.7;
    }

    double log2Tolerance() {
        return Decimals.log2Abs(tolerance == null ? DEFAULT : tolerance);
    }

    /** Whether missing the tolerance is a failure. A sum with no tolerance is given as it is, with its error. */
    boolean isBinding() {
        return tolerance != null || method == Method.AUTO || method == Method.NEWTON;
    }
}
