package org.lindstedt.operator;

/** The term weight u^(order)(t - lag) of an operator, whose symbol is weight lambda^order exp(-lambda lag). */
public record Impulse<T>(T weight, T lag, int order) {}
