package org.lindstedt.model;

import java.util.Arrays;
import java.util.Optional;

/** The functions of XPPAUT that a guess may use although the equations may not. Noise counts as its mean. */
enum GuessFunction {
    ABS(1),
    CEIL(1),
    FLR(1),
    HEAV(1),
    MAX(2),
    MIN(2),
    NORMAL(2),
    POISSON(1),
    RAN(1),
    SIGN(1);

    private final int arity;

    GuessFunction(int arity) {
        this.arity = arity;
    }

    static Optional<GuessFunction> of(String name, int arguments) {
        return Arrays.stream(values())
                .filter(function -> function.name().equalsIgnoreCase(name) && function.arity == arguments)
                .findFirst();
    }

    double apply(double[] x) {
        return switch (this) {
            case ABS -> Math.abs(x[0]);
            case CEIL -> Math.ceil(x[0]);
            case FLR -> Math.floor(x[0]);
            case HEAV -> x[0] < 0 ? 0 : 1;
            case MAX -> Math.max(x[0], x[1]);
            case MIN -> Math.min(x[0], x[1]);
            case NORMAL, POISSON -> x[0];
            case RAN -> x[0] / 2;
            case SIGN -> Math.signum(x[0]);
        };
    }
}
