package org.lindstedt.accuracy;

import java.math.BigDecimal;
import java.util.List;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Arithmetic;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;

/**
 * The size of a group of numbers and their error, from which follow the digits that may be shown. Runs at two
 * precisions are compared here. A field that bounds its own error would give that bound in place of {@link #compare}. Both parts
 * are base-2 logarithms, as they often lie outside the range of a double.
 *
 * @param size that of the largest number
 * @param error the largest error of any of them
 */
public record Measurement(double size, double error) {
    private static final double NONE = Double.NEGATIVE_INFINITY;

    /** The size of the first numbers, and how far those of another run lie from them. */
    public static <T> Measurement compare(Arithmetic<T> numbers, List<T> these, List<T> others) {
        return new Measurement(
                Vectors.log2Max(numbers, these),
                Vectors.log2Max(
                        numbers, Vectors.list(these.size(), i -> numbers.subtract(these.get(i), others.get(i)))));
    }

    public static <T> Measurement compare(Arithmetic<T> numbers, T value, T other) {
        return compare(numbers, List.of(value), List.of(other));
    }

    /** The value with at most that many digits, and with only those that its error leaves right. */
    public static <T> BigDecimal trusted(Field<T> field, T value, int digits, double log2Error) {
        return new Measurement(field.log2Abs(value), log2Error).round(field, value, digits);
    }

    /** A group with that many digits of its largest number. */
    public static <T> List<BigDecimal> rounded(Field<T> field, List<T> group, int digits) {
        Measurement exact = new Measurement(Vectors.log2Max(field, group), NONE);
        int places = exact.isZero() ? 0 : exact.placesFor(field, group, digits);
        return Vectors.list(group.size(), i -> field.round(group.get(i), places));
    }

    /** The same with an error of at least 2^floor. */
    public Measurement atLeast(double floor) {
        return new Measurement(size, Math.max(error, floor));
    }

    /** The same with 2^bits times the error. */
    public Measurement scaled(double bits) {
        return new Measurement(size, error + bits);
    }

    public boolean isZero() {
        return size == NONE;
    }

    /** Whether two runs share their leading digits, which rounding noise never does. */
    public boolean isConfirmed() {
        return !isZero() && error <= size - 10;
    }

    /** log2 of the relative error. */
    public double relative() {
        return error - size;
    }

    /** The decimal places that leave these numbers at most that many digits, all of them right to one unit. */
    public <T> int places(Field<T> field, List<T> group, int digits) {
        return Math.min(placesFor(field, group, digits), Decimals.placesWithin(error));
    }

    /**
     * The decimal places that give the largest of these numbers that many digits, whatever their error. Its logarithm cannot
     * tell 0.999999999 from 1, so there the digits decide.
     */
    public <T> int placesFor(Field<T> field, List<T> group, int digits) {
        int places = Decimals.places(size, digits);
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen(digits - 1 - places);
        boolean isBelow = Decimals.places(size - 1e-6, digits) > places
                && group.stream().allMatch(x -> field.round(x, places + 1).abs().compareTo(power) < 0);
        return isBelow ? places + 1 : places;
    }

    /** One of the numbers with those places. */
    public <T> BigDecimal round(Field<T> field, T value, int digits) {
        return isZero() ? BigDecimal.ZERO : field.round(value, places(field, List.of(value), digits));
    }

    /** log2 of a bound on the true numbers, for when they are written as zeros. */
    public double bound() {
        return Math.max(size, error) + 1;
    }
}
