package org.lindstedt.field.binary;

import static org.lindstedt.field.binary.BinaryFloat.BITS;
import static org.lindstedt.field.binary.BinaryFloat.ZERO;

import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.special.ElementaryFunctions;

/**
 * Binary floats. Sums, products and dot products add their limbs in columns and round once, with an error of at most
 * half a unit in the last place plus, for each term, 2^-bits times the largest one.
 */
public final class BinaryField implements Kernel.Tuned<BinaryFloat>, Serializable {
    private static final long serialVersionUID = 1;

    private final int digits;
    private final int bits;
    /** The most limbs that a number has. */
    private final int depth;
    /** Bits that cover the limb products dropped from one product. */
    private final int guard;

    private final transient BinaryFloat one;
    private final transient DecimalConversion conversion = new DecimalConversion();

    private transient @Nullable ElementaryFunctions<BinaryFloat> functions;

    /** The precision is a whole number of the kernel's digits, since a part of one would cost as much. */
    public BinaryField(int leastDigits) {
        this.bits = (bits(leastDigits) + DigitRow.DIGIT - 1) / DigitRow.DIGIT * DigitRow.DIGIT;
        this.digits = (int) ((bits - 1) / Decimals.LOG2_10);
        this.depth = (bits + BITS) / BITS + 1;
        this.guard = Integer.SIZE - Integer.numberOfLeadingZeros(depth);
        this.one = valueOf(1);
    }

    private Object readResolve() {
        return new BinaryField(digits);
    }

    /** A new one each time, since its working arrays should not live as long as a series that keeps this field. */
    @Override
    public Kernel<BinaryFloat> kernel() {
        return kernel(bits);
    }

    static Kernel<BinaryFloat> kernel(int bits) {
        return bits <= DoubleKernel.MOST_BITS ? new DoubleKernel(bits) : new BinaryKernel(bits);
    }

    /** The fewest that hold that many digits. */
    static int bits(int digits) {
        return (int) Math.ceil(Math.max(1, digits) * Decimals.LOG2_10 + 1);
    }

    /** With three more digits, a value is within 0.51 units in the last place once it is rounded. */
    private synchronized ElementaryFunctions<BinaryFloat> functions() {
        if (functions == null) {
            functions = new ElementaryFunctions<>(this, digits + 3);
        }
        return functions;
    }

    @Override
    public BinaryFloat pi() {
        return add(functions().pi(), ZERO);
    }

    @Override
    public BinaryFloat apply(Elementary function, BinaryFloat a) {
        return add(functions().apply(function, a), ZERO);
    }

    @Override
    public String name() {
        return "binary";
    }

    @Override
    public int digits() {
        return digits;
    }

    @Override
    public Field<BinaryFloat> withDigits(int newDigits) {
        return newDigits == digits ? this : new BinaryField(newDigits);
    }

    @Override
    public BinaryFloat[] newArray(int length) {
        return new BinaryFloat[length];
    }

    @Override
    public BinaryFloat zero() {
        return ZERO;
    }

    @Override
    public BinaryFloat one() {
        return one;
    }

    @Override
    public BinaryFloat valueOf(long value) {
        return BinaryFloat.of(new long[] {0, 0, value}, 2, bits);
    }

    @Override
    public BinaryFloat approximate(double value) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException("not a finite number");
        }
        return BinaryFloat.of(value, 0, bits);
    }

    @Override
    public BinaryFloat valueOf(BigDecimal value) {
        return conversion.toBinary(value, bits);
    }

    @Override
    public BigDecimal toBigDecimal(BinaryFloat a) {
        return a.sign == 0 ? BigDecimal.ZERO : round(a, digits + 3 - (int) (log2Abs(a) / Decimals.LOG2_10));
    }

    @Override
    public BigDecimal round(BinaryFloat a, int scale) {
        return conversion.toDecimal(a, scale);
    }

    @Override
    public double doubleValue(BinaryFloat a) {
        return a.sign == 0 ? 0 : a.sign * Math.scalb(a.leading(), BITS * a.exponent);
    }

    @Override
    public double log2Abs(BinaryFloat a) {
        return a.sign == 0 ? Double.NEGATIVE_INFINITY : Decimals.log2(a.leading()) + (double) BITS * a.exponent;
    }

    @Override
    public int signum(BinaryFloat a) {
        return a.sign;
    }

    @Override
    public boolean isZero(BinaryFloat a) {
        return a.sign == 0;
    }

    @Override
    public BinaryFloat negate(BinaryFloat a) {
        return a.negate();
    }

    @Override
    public BinaryFloat add(BinaryFloat a, BinaryFloat b) {
        return sum(a, b, b.sign);
    }

    @Override
    public BinaryFloat subtract(BinaryFloat a, BinaryFloat b) {
        return sum(a, b, -b.sign);
    }

    private BinaryFloat sum(BinaryFloat a, BinaryFloat b, int signOfB) {
        if (a.sign == 0 && b.sign == 0) {
            return ZERO;
        }
        int top = 1 + (a.sign == 0 ? b.exponent : b.sign == 0 ? a.exponent : Math.max(a.exponent, b.exponent));
        long[] columns = new long[depth + 1];
        addLimbs(columns, top - a.exponent, a, a.sign);
        addLimbs(columns, top - b.exponent, b, signOfB);
        return BinaryFloat.of(columns, top, bits);
    }

    private static void addLimbs(long[] columns, int offset, BinaryFloat a, int sign) {
        int count = Math.min(a.length, columns.length - offset);
        for (int i = 0; i < count; i++) {
            columns[offset + i] += sign * a.limbs[a.start + i];
        }
    }

    @Override
    public BinaryFloat multiply(BinaryFloat a, BinaryFloat b) {
        if (a.sign == 0 || b.sign == 0) {
            return ZERO;
        }
        int count = productColumns(a.top() + b.top(), a.exponent + b.exponent + 2);
        long[] columns = new long[Math.min(count, a.length + b.length + 1)];
        Limbs.addProduct(columns, 2, a, b);
        return BinaryFloat.of(columns, a.exponent + b.exponent + 2, bits);
    }

    /** Columns from the top one down to the first whose products, once dropped, stay below the last bit of a term of that size. */
    private int productColumns(int size, int top) {
        return (BITS * top - size + bits + guard + BITS - 1) / BITS + 2;
    }

    @Override
    public BinaryFloat dot(BinaryFloat[] a, BinaryFloat[] b, int length) {
        int top = Integer.MIN_VALUE;
        int size = Integer.MIN_VALUE;
        for (int i = 0; i < length; i++) {
            if (a[i].sign != 0 && b[i].sign != 0) {
                top = Math.max(top, a[i].exponent + b[i].exponent + 2);
                size = Math.max(size, a[i].top() + b[i].top());
            }
        }
        if (top == Integer.MIN_VALUE) {
            return ZERO;
        }
        long[] columns = new long[productColumns(size, top)];
        int load = 0;
        for (int i = 0; i < length; i++) {
            if (a[i].sign != 0 && b[i].sign != 0) {
                Limbs.addProduct(columns, top - a[i].exponent - b[i].exponent, a[i], b[i]);
                load += 2 * depth;
                if (load > Limbs.HEADROOM) {
                    BinaryFloat.carry(columns, 1);
                    load = 0;
                }
            }
        }
        return BinaryFloat.of(columns, top, bits);
    }

    @Override
    public BinaryFloat divide(BinaryFloat a, BinaryFloat b) {
        if (b.sign == 0) {
            throw new ArithmeticException("division by zero");
        }
        return Limbs.quotient(a, b, bits);
    }
}
