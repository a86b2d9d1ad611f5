package org.lindstedt;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.Fields;

/** An unmodifiable list of coefficients. Each is right to one unit in its last place. */
public final class Coefficients extends AbstractList<BigDecimal> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    /** The values. */
    private final List<BigDecimal> values;
    /** Their formulas, or none. */
    private final List<String> formulas;
    /** The digits that hold. */
    private final int digits;

    /** For each value, what it lies below if it is 0. */
    private final List<@Nullable BigDecimal> bounds;

    Coefficients(List<BigDecimal> values, List<String> formulas, int digits) {
        this(values, formulas, digits, Collections.nCopies(values.size(), null));
    }

    Coefficients(List<BigDecimal> values, List<String> formulas, int digits, List<@Nullable BigDecimal> bounds) {
        this.bounds = bounds;
        this.values = values;
        this.formulas = formulas;
        this.digits = digits;
    }

    @Override
    public BigDecimal get(int index) {
        return values.get(index);
    }

    @Override
    public int size() {
        return values.size();
    }

    /**
     * {@return a bound on the size of a coefficient that is 0, which is 0 if it is exactly zero} It is null for any
     * other coefficient, and where the result states none.
     *
     * @param index the coefficient's index
     */
    public @Nullable BigDecimal zeroBelow(int index) {
        return get(index).signum() == 0 ? bounds.get(index) : null;
    }

    /** {@return the coefficients as doubles} At high order they may leave the range of a double. */
    public double[] doubles() {
        return values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    }

    /** {@return the coefficients as Apfloats with the precision of the series, even where few digits show} */
    public List<Apfloat> apfloats() {
        return values.stream().map(Fields.apfloat(Math.max(1, digits))::valueOf).toList();
    }

    /** {@return the exact coefficients, such as {@code (3*pi - 2)/40}, or an empty list if the series is not exact} */
    public List<String> formulas() {
        return formulas;
    }
}
