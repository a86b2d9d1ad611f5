package org.lindstedt.field;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.lindstedt.field.binary.DecimalKernel;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.kernel.Kernel;

/**
 * Apfloats at a fixed precision. Apfloat itself lowers the precision of a value on cancellation, and gives integers an
 * infinite one, so every operand and result is set to the field's. The radix is always given, because the default is
 * global. Its functions are not used: at a hundred digits they take milliseconds, and give sin(pi) no digit.
 */
record ApfloatField(int digits) implements Kernel.Tuned<Apfloat>, Serializable {
    private static final int RADIX = 10;
    private static final int GUARD = 8;
    private static final Apfloat ZERO = new Apfloat(0, Apfloat.INFINITE, RADIX);

    @Override
    public String name() {
        return "apfloat";
    }

    @Override
    public Field<Apfloat> withDigits(int newDigits) {
        return new ApfloatField(newDigits);
    }

    @Override
    public Kernel<Apfloat> kernel() {
        return DecimalKernel.of(this);
    }

    @Override
    public Apfloat[] newArray(int length) {
        return new Apfloat[length];
    }

    @Override
    public Apfloat zero() {
        return ZERO;
    }

    @Override
    public Apfloat valueOf(BigDecimal value) {
        return value.signum() == 0 ? ZERO : Numeral.of(value).rounded(digits).toApfloat(digits);
    }

    @Override
    public Apfloat valueOf(long value) {
        return rounded(new Apfloat(value, Apfloat.INFINITE, RADIX));
    }

    @Override
    public BigDecimal toBigDecimal(Apfloat a) {
        return Numeral.of(wide(a)).toBigDecimal();
    }

    @Override
    public BigDecimal round(Apfloat a, int scale) {
        long kept = a.signum() == 0 ? 0 : a.scale() + scale;
        return kept < 1 || kept > digits + GUARD
                ? Kernel.Tuned.super.round(a, scale)
                : Numeral.of(wide(a)).rounded((int) kept).toBigDecimal();
    }

    @Override
    public int signum(Apfloat a) {
        return a.signum();
    }

    @Override
    public boolean isZero(Apfloat a) {
        return a.signum() == 0;
    }

    @Override
    public double log2Abs(Apfloat a) {
        if (a.signum() == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        // Beyond the range of a double, the number is first brought near 1.
        long shift = Math.abs(a.scale()) < 270 ? 0 : a.scale();
        double size = (shift == 0 ? a : ApfloatMath.scale(a.precision(20), -shift)).doubleValue();
        return Decimals.log2(Math.abs(size)) + (double) shift * Decimals.LOG2_10;
    }

    @Override
    public Apfloat add(Apfloat a, Apfloat b) {
        return rounded(held(a).add(held(b)));
    }

    @Override
    public Apfloat subtract(Apfloat a, Apfloat b) {
        return rounded(held(a).subtract(held(b)));
    }

    @Override
    public Apfloat negate(Apfloat a) {
        return a.negate();
    }

    @Override
    public Apfloat multiply(Apfloat a, Apfloat b) {
        return rounded(held(a).multiply(held(b)));
    }

    @Override
    public Apfloat divide(Apfloat a, Apfloat b) {
        return rounded(wide(a).divide(wide(b)));
    }

    /** Carries guard digits through the sum and drops them once. */
    @Override
    public Apfloat dot(Apfloat[] a, Apfloat[] b, int length) {
        Apfloat sum = ZERO;
        for (int i = 0; i < length; i++) {
            if (a[i].signum() != 0 && b[i].signum() != 0) {
                sum = wide(sum).add(wide(a[i]).multiply(wide(b[i])));
            }
        }
        return rounded(sum);
    }

    /**
     * Lowering the precision of an Apfloat only hides its further digits, up to a word of them. They would make a run at
     * some precisions far better than at the next, and useless as a measure of its error.
     */
    private Apfloat rounded(Apfloat a) {
        Apfloat all = a.precision(Apfloat.INFINITE);
        return held(all.size() > digits ? ApfloatMath.roundToPrecision(all, digits, RoundingMode.HALF_EVEN) : a);
    }

    private Apfloat held(Apfloat a) {
        return a.precision() == digits || a.signum() == 0 ? a : a.precision(digits);
    }

    private Apfloat wide(Apfloat a) {
        return a.precision((long) digits + GUARD);
    }
}
