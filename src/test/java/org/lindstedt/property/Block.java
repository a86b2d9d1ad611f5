package org.lindstedt.property;

import ch.obermuhlner.math.big.BigComplex;
import java.math.BigDecimal;
import java.util.List;

/** Variables that do not act back on the circle, so that their Floquet exponents are their own. */
interface Block {
    /** The right sides of its variables, which have these names. */
    List<String> rates(List<String> names, BigDecimal timeUnit);

    int dimension();

    /** Its variables on the circle x + iy = radius e^(i w t). */
    List<Wave> waves(BigDecimal radius, BigDecimal w);

    /** The rightmost exponents at R = x^2 + y^2, one of each conjugate pair. */
    List<BigComplex> exponents(BigDecimal r);

    /** Whether they all have negative real parts. */
    boolean isStable(BigDecimal r);
}
