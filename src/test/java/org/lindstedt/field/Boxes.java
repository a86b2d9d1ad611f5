package org.lindstedt.field;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * A user's own field. It has only the methods that a field must have, and a type that the library cannot know.
 *
 * @param fixed whether it has only this precision
 * @param products counts the products of this field and its siblings
 * @param misread the decimals that they take for others, which lets a test see where they are used
 */
public record Boxes(int digits, boolean fixed, LongAdder products, Map<BigDecimal, BigDecimal> misread)
        implements Field<Boxes.Box>, Serializable {
    public record Box(BigDecimal value) {}

    public Boxes(int digits, boolean fixed, LongAdder products) {
        this(digits, fixed, products, new ConcurrentSkipListMap<>());
    }

    public Boxes(int digits, boolean fixed) {
        this(digits, fixed, new LongAdder());
    }

    @Override
    public String name() {
        return "boxes";
    }

    @Override
    public Field<Box> withDigits(int wanted) {
        return fixed ? this : new Boxes(wanted, false, products, misread);
    }

    @Override
    public Box[] newArray(int length) {
        return new Box[length];
    }

    @Override
    public Box valueOf(BigDecimal value) {
        return rounded(misread.getOrDefault(value, value));
    }

    private Box rounded(BigDecimal value) {
        return new Box(value.signum() == 0 ? BigDecimal.ZERO : value.round(new MathContext(digits)));
    }

    @Override
    public BigDecimal toBigDecimal(Box a) {
        return a.value;
    }

    @Override
    public Box add(Box a, Box b) {
        return rounded(a.value.add(b.value));
    }

    @Override
    public Box subtract(Box a, Box b) {
        return rounded(a.value.subtract(b.value));
    }

    @Override
    public Box multiply(Box a, Box b) {
        products.increment();
        return rounded(a.value.multiply(b.value));
    }

    @Override
    public Box divide(Box a, Box b) {
        return rounded(a.value.divide(b.value, new MathContext(digits)));
    }
}
