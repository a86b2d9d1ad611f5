package org.lindstedt.model;

import java.util.List;

/**
 * What a model says of one name.
 *
 * @param order the order of a variable's equation, or of the derivative that a guess is for
 * @param formals a function's arguments
 */
public record Definition(Kind kind, Token at, int order, List<String> formals, Syntax body) {
    public enum Kind {
        PARAMETER,
        NUMBER,
        EXPRESSION,
        /** From a line that starts with "!". */
        DERIVED,
        FUNCTION,
        VARIABLE,
        /** From an init line. */
        GUESS,
        /** From x(0) = ..., which may depend on t. */
        HISTORY
    }

    public String name() {
        return at.text();
    }

    boolean isConstant() {
        return kind == Kind.PARAMETER || kind == Kind.NUMBER;
    }

    boolean isVariable() {
        return kind == Kind.VARIABLE;
    }

    boolean isGuess() {
        return kind == Kind.GUESS || kind == Kind.HISTORY;
    }
}
