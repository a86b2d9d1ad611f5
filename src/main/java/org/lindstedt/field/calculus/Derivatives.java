package org.lindstedt.field.calculus;

import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;

/** The derivatives of the elementary functions, in any field. */
public final class Derivatives {
    private Derivatives() {}

    /** f'(u), given the value y = f(u). */
    public static <T> T of(Field<T> field, Elementary f, T u, T y) {
        T one = field.one();
        return switch (f) {
            case EXP -> y;
            case LN -> field.divide(one, u);
            case SQRT -> field.divide(one, field.add(y, y));
            case SIN -> field.apply(Elementary.COS, u);
            case COS -> field.negate(field.apply(Elementary.SIN, u));
            case TAN -> field.add(one, field.multiply(y, y));
            case ASIN, ACOS ->
                field.divide(
                        f == Elementary.ASIN ? one : field.negate(one),
                        field.apply(Elementary.SQRT, field.subtract(one, field.multiply(u, u))));
            case ATAN -> field.divide(one, field.add(one, field.multiply(u, u)));
            case SINH -> field.apply(Elementary.COSH, u);
            case COSH -> field.apply(Elementary.SINH, u);
            case TANH -> field.subtract(one, field.multiply(y, y));
        };
    }
}
