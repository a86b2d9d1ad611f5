package org.lindstedt.result;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * A point of a sweep at which the first Lyapunov coefficient changes sign.
 *
 * @param at the value of the parameter that is swept
 * @param before the criticality on the side of the sweep's start
 * @param after that on the other side
 */
public record CriticalityChange(BigDecimal at, Criticality before, Criticality after) implements Serializable {}
