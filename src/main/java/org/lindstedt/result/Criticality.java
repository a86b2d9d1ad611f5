package org.lindstedt.result;

import java.util.Locale;

/** The sign of the first Lyapunov coefficient. */
public enum Criticality {
    /** Negative: the cycle attracts within the centre manifold. */
    SUPERCRITICAL,
    /** Positive: the cycle repels. */
    SUBCRITICAL,
    /** Zero, or not defined. */
    DEGENERATE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
