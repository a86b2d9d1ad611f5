package org.lindstedt.field;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.binary.DecimalKernel;
import org.lindstedt.field.binary.LongDecimals;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.kernel.Kernel;

/** BigDecimals rounded to a number of significant digits. */
record BigDecimalField(MathContext context) implements Kernel.Tuned<BigDecimal>, Serializable {
    BigDecimalField(int digits) {
        this(new MathContext(Math.max(1, digits), RoundingMode.HALF_EVEN));
    }

    @Override
    public String name() {
        return "bigdecimal";
    }

    @Override
    public int digits() {
        return context.getPrecision();
    }

    @Override
    public Field<BigDecimal> withDigits(int digits) {
        return new BigDecimalField(digits);
    }

    @Override
    public Kernel<BigDecimal> kernel() {
        return DecimalKernel.of(this);
    }

    @Override
    public BigDecimal[] newArray(int length) {
        return new BigDecimal[length];
    }

    @Override
    public BigDecimal valueOf(BigDecimal value) {
        return value.signum() == 0 ? BigDecimal.ZERO : LongDecimals.round(value, context);
    }

    @Override
    public BigDecimal toBigDecimal(BigDecimal a) {
        return a;
    }

    @Override
    public boolean isZero(BigDecimal a) {
        return a.signum() == 0;
    }

    @Override
    public BigDecimal add(BigDecimal a, BigDecimal b) {
        return a.signum() == 0 ? valueOf(b) : b.signum() == 0 ? valueOf(a) : a.add(b, context);
    }

    @Override
    public BigDecimal subtract(BigDecimal a, BigDecimal b) {
        return add(a, b.negate());
    }

    @Override
    public BigDecimal negate(BigDecimal a) {
        return a.negate();
    }

    @Override
    public BigDecimal multiply(BigDecimal a, BigDecimal b) {
        return valueOf(a.multiply(b));
    }

    @Override
    public BigDecimal divide(BigDecimal a, BigDecimal b) {
        return valueOf(LongDecimals.divide(a, b, context));
    }

    /** Adds exact products and rounds once. Terms too small to matter are left out, or they would lengthen the sum. */
    @Override
    public BigDecimal dot(BigDecimal[] a, BigDecimal[] b, int length) {
        long largest = Integer.MIN_VALUE;
        for (int i = 0; i < length; i++) {
            largest = Math.max(largest, exponent(a[i], b[i]));
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < length; i++) {
            if (exponent(a[i], b[i]) > largest - digits() - 8) {
                BigDecimal product = a[i].multiply(b[i]);
                sum = sum.signum() == 0 ? product : sum.add(product);
            }
        }
        return valueOf(sum);
    }

    private static long exponent(BigDecimal a, BigDecimal b) {
        return a.signum() == 0 || b.signum() == 0 ? Long.MIN_VALUE : (long) Decimals.exponent(a) + Decimals.exponent(b);
    }

    /** See {@link DoubleField#hashCode}. */
    @Override
    public int hashCode() {
        return context.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BigDecimalField field && context.equals(field.context);
    }
}
