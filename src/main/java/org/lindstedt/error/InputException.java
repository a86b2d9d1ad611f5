package org.lindstedt.error;

/** A bad model, file or setting, or a job past a limit. The command exits with status 2. */
public final class InputException extends LindstedtException {
    private static final long serialVersionUID = 1;

    /**
     * Creates the exception.
     *
     * @param message what is wrong; for a model it gives the line and column and shows the line
     */
    public InputException(String message) {
        super(message);
    }
}
