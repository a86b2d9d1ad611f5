package org.lindstedt.property;

import static org.lindstedt.property.Reals.literal;

import ch.obermuhlner.math.big.BigComplex;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;

/** A transverse mode u' = (alpha + gamma R + i spin) u, which is 0 on the cycle. With no spin it is real. */
record Mode(BigDecimal alpha, BigDecimal gamma, BigDecimal spin) implements Block {
    @Override
    public int dimension() {
        return spin.signum() == 0 ? 1 : 2;
    }

    @Override
    public List<String> rates(List<String> names, BigDecimal timeUnit) {
        String rate = gamma.signum() == 0 ? literal(alpha) : "(" + literal(alpha) + " + " + literal(gamma) + "*R)";
        String u = names.get(0);
        if (dimension() == 1) {
            return List.of(rate + "*" + u);
        }
        String v = names.get(1);
        return List.of(
                rate + "*" + u + " - " + literal(spin) + "*" + v, literal(spin) + "*" + u + " + " + rate + "*" + v);
    }

    @Override
    public List<Wave> waves(BigDecimal radius, BigDecimal w) {
        return Collections.nCopies(dimension(), Wave.ZERO);
    }

    @Override
    public List<BigComplex> exponents(BigDecimal r) {
        return List.of(BigComplex.valueOf(alpha.add(Reals.times(gamma, r)), spin));
    }

    @Override
    public boolean isStable(BigDecimal r) {
        return exponents(r).get(0).re.signum() < 0;
    }
}
