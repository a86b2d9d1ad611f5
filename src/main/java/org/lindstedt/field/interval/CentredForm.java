package org.lindstedt.field.interval;

/**
 * Bounds on a function f(s) for |s| up to a radius.
 *
 * @param centre holds f(0)
 * @param slope holds every f'(s)
 * @param range holds every f(s)
 * @param radius that of all the functions in one computation, or 0 for a constant
 */
public record CentredForm(Interval centre, Interval slope, Interval range, double radius) {
    public static CentredForm constant(Interval value) {
        return new CentredForm(value, Interval.ZERO, value, 0);
    }

    /** Any function with that value at zero and those slopes. */
    public static CentredForm line(Interval centre, Interval slope, double radius) {
        double reach = slope.times(Interval.of(radius)).magnitude();
        return new CentredForm(centre, slope, centre.plus(new Interval(-reach, reach)), radius);
    }

    CentredForm within(Interval values) {
        return new CentredForm(centre, slope, range.intersection(values), radius);
    }

    public boolean isConstant() {
        return slope.isZero();
    }
}
