package org.lindstedt.model;

import java.util.List;

/**
 * A model in one parameter p: x' = g(p, x and x' at earlier times), where g is the outputs of the graph.
 *
 * @param value the value that the model gives to the parameter
 * @param guess the model's guess at an equilibrium
 */
public record Equations(Graph graph, List<String> variables, String parameter, Constant value, double[] guess) {
    public double start() {
        return value.doubleValue();
    }

    public int dimension() {
        return variables.size();
    }
}
