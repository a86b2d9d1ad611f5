package org.lindstedt.result;

import java.util.Locale;

/** A way to get the orbit at one value of the parameter. */
public enum Method {
    /** The cheapest way that meets the tolerance: the series where the model bears it out, and Newton's method elsewhere. */
    AUTO,
    /** The paper's procedure: solve p(eps) = P, and add up the terms. */
    SERIES,
    /** The same with Padé approximants, which reach beyond the radius of convergence. */
    PADE,
    /** Newton's method, continued along the branch from the series: on harmonics, or on a mesh if the cycle is sharp. */
    NEWTON;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
