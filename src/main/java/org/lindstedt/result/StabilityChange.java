package org.lindstedt.result;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Locale;

/**
 * A point of a branch at which the cycle loses or gains stability.
 *
 * @param at the value of the parameter
 * @param kind how a multiplier crosses the unit circle
 * @param loses whether stability is lost on the way from the Hopf point, rather than gained
 */
public record StabilityChange(BigDecimal at, Kind kind, boolean loses) implements Serializable {
    /** How a multiplier crosses the unit circle. */
    public enum Kind {
        /** At 1, where the branch turns back. */
        FOLD,
        /** At 1, where the branch goes on, as when a symmetry breaks. */
        BRANCH_POINT,
        /** At -1. */
        PERIOD_DOUBLING,
        /** As a complex pair. */
        TORUS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }
}
