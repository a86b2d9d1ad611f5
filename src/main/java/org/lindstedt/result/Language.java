package org.lindstedt.result;

import java.util.Locale;

/** The languages in which the explicit solution can be written. */
public enum Language {
    /** A LaTeX document. */
    LATEX,
    /** Lines {@code name = expression} that Maple, Maxima and SymPy read. */
    EXPRESSION,
    /** A Python module with a function x(t, p). */
    PYTHON,
    /** A MATLAB or Octave function x(t, p). */
    MATLAB;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
