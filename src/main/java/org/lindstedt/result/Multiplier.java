package org.lindstedt.result;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * A Floquet multiplier, with its right digits only. It may be far beyond the range of a double.
 *
 * @param re its real part
 * @param im its imaginary part
 */
public record Multiplier(BigDecimal re, BigDecimal im) implements Serializable {
    /** {@return its modulus} */
    public double modulus() {
        return Math.hypot(re.doubleValue(), im.doubleValue());
    }
}
