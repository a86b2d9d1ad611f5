package org.lindstedt.field;

/**
 * The four operations, which is all that linear algebra needs. No method changes its arguments, and all may be called
 * from several threads at once.
 *
 * @param <T> the type of the numbers
 */
public interface Arithmetic<T> {
    /**
     * {@return a new array, whose entries the caller will set}
     *
     * @param length its length
     */
    T[] newArray(int length);

    /** {@return the number 0} */
    T zero();

    /** {@return the number 1} */
    T one();

    /**
     * {@return a + b}
     *
     * @param a a term
     * @param b a term
     */
    T add(T a, T b);

    /**
     * {@return a - b}
     *
     * @param a the minuend
     * @param b the subtrahend
     */
    T subtract(T a, T b);

    /**
     * {@return a b}
     *
     * @param a a factor
     * @param b a factor
     */
    T multiply(T a, T b);

    /**
     * {@return a / b}
     *
     * @param a the dividend
     * @param b the divisor
     * @throws ArithmeticException if b is zero
     */
    T divide(T a, T b);

    /**
     * {@return log<sub>2</sub> |a| to double precision, or negative infinity for zero} Sizes are compared in this form
     * because they often lie outside the range of a double.
     *
     * @param a a number
     */
    double log2Abs(T a);

    /**
     * {@return -a}
     *
     * @param a a number
     */
    default T negate(T a) {
        return subtract(zero(), a);
    }

    /**
     * {@return whether a is exactly zero}
     *
     * @param a a number
     */
    default boolean isZero(T a) {
        return log2Abs(a) == Double.NEGATIVE_INFINITY;
    }

    /**
     * {@return the sum of a[i] b[i] over i &lt; length} Nearly all the time of an expansion in a field of your
     * own is spent here, so it should override this, with one rounding per sum.
     *
     * @param a the first factors
     * @param b the second factors
     * @param length the number of terms
     */
    default T dot(T[] a, T[] b, int length) {
        T sum = zero();
        for (int i = 0; i < length; i++) {
            sum = add(sum, multiply(a[i], b[i]));
        }
        return sum;
    }
}
