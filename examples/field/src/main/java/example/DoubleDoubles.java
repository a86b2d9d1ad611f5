package example;

import java.math.BigDecimal;
import org.lindstedt.field.Field;

/** Numbers as the sum of two doubles. These are all the methods that a field must have. */
final class DoubleDoubles implements Field<DoubleDoubles.Pair> {
    record Pair(double high, double low) {
        /** a + b with no error, by Knuth's rule. */
        static Pair sum(double a, double b) {
            double high = a + b;
            double fromB = high - a;
            return new Pair(high, (a - (high - fromB)) + (b - fromB));
        }
    }

    @Override
    public String name() {
        return "double-double";
    }

    @Override
    public int digits() {
        return 31;
    }

    /** The precision is fixed, so lindstedt will measure how many digits survive. */
    @Override
    public Field<Pair> withDigits(int digits) {
        return this;
    }

    @Override
    public Pair[] newArray(int length) {
        return new Pair[length];
    }

    @Override
    public Pair valueOf(BigDecimal value) {
        double high = value.doubleValue();
        return new Pair(high, value.subtract(new BigDecimal(high)).doubleValue());
    }

    @Override
    public BigDecimal toBigDecimal(Pair a) {
        return new BigDecimal(a.high).add(new BigDecimal(a.low));
    }

    @Override
    public Pair add(Pair a, Pair b) {
        Pair sum = Pair.sum(a.high, b.high);
        return Pair.sum(sum.high, sum.low + a.low + b.low);
    }

    @Override
    public Pair subtract(Pair a, Pair b) {
        return add(a, new Pair(-b.high, -b.low));
    }

    @Override
    public Pair multiply(Pair a, Pair b) {
        double high = a.high * b.high;
        return Pair.sum(high, Math.fma(a.high, b.high, -high) + a.high * b.low + a.low * b.high);
    }

    @Override
    public Pair divide(Pair a, Pair b) {
        if (b.high == 0) {
            throw new ArithmeticException("division by zero");
        }
        double high = a.high / b.high;
        return Pair.sum(high, subtract(a, multiply(b, new Pair(high, 0))).high / b.high);
    }
}
