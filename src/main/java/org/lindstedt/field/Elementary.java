package org.lindstedt.field;

/** The functions that a {@link Field} evaluates. */
public enum Elementary {
    /** The exponential. */
    EXP,
    /** The natural logarithm. */
    LN,
    /** The square root. */
    SQRT,
    /** The sine. */
    SIN,
    /** The cosine. */
    COS,
    /** The tangent. */
    TAN,
    /** The inverse sine. */
    ASIN,
    /** The inverse cosine. */
    ACOS,
    /** The inverse tangent. */
    ATAN,
    /** The hyperbolic sine. */
    SINH,
    /** The hyperbolic cosine. */
    COSH,
    /** The hyperbolic tangent. */
    TANH
}
