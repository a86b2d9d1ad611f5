package org.lindstedt.result;

/** The languages in which the explicit solution can be written. */
public enum Language {
    /** A LaTeX document. */
    LATEX,
    /** Lines {@code name = expression} that Maple, Maxima and SymPy read. */
    EXPRESSION,
    /** A Python module with a function x(t, p). */
    PYTHON,
    /** A MATLAB or Octave function x(t, p). */
    MATLAB
}
