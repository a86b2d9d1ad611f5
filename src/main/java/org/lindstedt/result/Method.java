package org.lindstedt.result;

import java.util.Locale;

/** A way to get the orbit at one value of the parameter. */
public enum Method {
    /** The cheapest way that meets the tolerance: the series where it converges fast, and Newton's method elsewhere. */
    AUTO,
    /** The paper's procedure: solve p(eps) = P, and add up the terms. */
    SERIES,
    /** The same with Padé approximants, which reach beyond the radius of convergence. */
    PADE,
    /** Harmonic balance, continued along the branch from the series. */
    NEWTON;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
