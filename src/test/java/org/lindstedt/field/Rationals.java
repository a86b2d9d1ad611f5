package org.lindstedt.field;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A user's own exact field. It has only the methods that a field must have, and so no pi. */
public record Rationals() implements Field<Rationals.Fraction>, Serializable {
    /** In lowest terms, with a positive denominator. */
    public record Fraction(BigInteger top, BigInteger bottom) {
        static Fraction of(BigInteger top, BigInteger bottom) {
            if (bottom.signum() == 0) {
                throw new ArithmeticException("division by zero");
            }
            BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
            return new Fraction(top.divide(common), bottom.divide(common));
        }

        @Override
        public String toString() {
            return bottom.equals(BigInteger.ONE) ? top.toString() : top + "/" + bottom;
        }
    }

    @Override
    public String name() {
        return "rationals";
    }

    @Override
    public int digits() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Field<Fraction> withDigits(int digits) {
        return this;
    }

    @Override
    public Fraction[] newArray(int length) {
        return new Fraction[length];
    }

    @Override
    public Fraction valueOf(BigDecimal value) {
        BigDecimal plain = value.setScale(Math.max(0, value.scale()));
        return Fraction.of(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
    }

    @Override
    public BigDecimal toBigDecimal(Fraction a) {
        return new BigDecimal(a.top).divide(new BigDecimal(a.bottom), new MathContext(20));
    }

    @Override
    public Fraction add(Fraction a, Fraction b) {
        return Fraction.of(a.top.multiply(b.bottom).add(b.top.multiply(a.bottom)), a.bottom.multiply(b.bottom));
    }

    @Override
    public Fraction subtract(Fraction a, Fraction b) {
        return add(a, new Fraction(b.top.negate(), b.bottom));
    }

    @Override
    public Fraction multiply(Fraction a, Fraction b) {
        return Fraction.of(a.top.multiply(b.top), a.bottom.multiply(b.bottom));
    }

    @Override
    public Fraction divide(Fraction a, Fraction b) {
        return Fraction.of(a.top.multiply(b.bottom), a.bottom.multiply(b.top));
    }
}
