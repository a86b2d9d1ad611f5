package org.lindstedt.error;

/** A failure whose message is written for the user: it names the cause and, where there is one, the remedy. */
public abstract sealed class LindstedtException extends RuntimeException permits InputException, MathematicsException {
    private static final long serialVersionUID = 1;

    LindstedtException(String message) {
        super(message);
    }
}
