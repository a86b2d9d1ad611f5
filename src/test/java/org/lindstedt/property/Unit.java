package org.lindstedt.property;

import static org.lindstedt.property.Reals.literal;

import java.math.BigDecimal;

/** What the model calls a quantity v is origin + size (v + shear v2), where v2 is another variable. */
record Unit(BigDecimal origin, BigDecimal size, BigDecimal shear) {
    static final Unit PLAIN = new Unit(BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.ZERO);

    BigDecimal outer(BigDecimal inner) {
        return origin.add(size.multiply(inner));
    }

    BigDecimal inner(BigDecimal outer) {
        return Reals.over(outer.subtract(origin), size);
    }

    /** The formula for v. */
    String inner(String name, String other) {
        String moved = origin.signum() == 0 ? name : "(" + name + " - " + literal(origin) + ")";
        return moved
                + (size.compareTo(BigDecimal.ONE) == 0 ? "" : "/" + literal(size))
                + (shear.signum() == 0 ? "" : " - " + literal(shear) + "*" + other);
    }
}
