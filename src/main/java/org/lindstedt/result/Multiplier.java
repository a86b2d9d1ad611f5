package org.lindstedt.result;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * A Floquet multiplier, with the decimals on which two meshes agree.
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
