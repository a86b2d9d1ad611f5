package org.lindstedt.model;

/** The term coefficient y^(order)(t - lag) of a linearised equation, where y is the change of that variable. */
public record Coupling(double coefficient, int variable, int order, double lag) {}
