package org.lindstedt.result;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A constant solution.
 *
 * @param at the value of the parameter
 * @param state the value of each variable, in the model's order
 * @param stable whether all characteristic roots lie to the left of the imaginary axis; false if one lies to its right,
 *     and null if neither could be shown
 */
public record Equilibrium(
        BigDecimal at,
        Map<String, BigDecimal> state,
        @Nullable Boolean stable) implements Serializable {
    /**
     * Copies the map.
     *
     * @param at the value of the parameter
     * @param state the value of each variable
     * @param stable the verdict
     */
    public Equilibrium {
        state = Collections.unmodifiableMap(new LinkedHashMap<>(state));
    }
}
