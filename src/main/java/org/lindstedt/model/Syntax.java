package org.lindstedt.model;

import java.math.BigDecimal;
import java.util.List;

/** An expression as it was written. Chains of sums and products are flat, so depth comes only from nesting. */
public sealed interface Syntax {
    Token at();

    record Literal(Token at, BigDecimal value) implements Syntax {}

    /** A name with its primes and, if it is called, its arguments. */
    record Reference(Token at, int primes, List<Syntax> arguments) implements Syntax {}

    /** A sum, in which an inverted part is subtracted, or a product, in which it divides. */
    record Chain(Token at, boolean isSum, List<Part> parts) implements Syntax {}

    record Part(Token at, boolean inverted, Syntax value) {}

    record Power(Token at, Syntax base, Syntax exponent) implements Syntax {}

    /** Valid in XPPAUT but beyond the method: an error only if the equations depend on it. */
    record Refused(Token at, String reason) implements Syntax {}
}
