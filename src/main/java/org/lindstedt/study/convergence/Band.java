package org.lindstedt.study.convergence;

/** A predicted size, with the least and the most that it is expected to be. All are base-2 logarithms. */
record Band(double low, double middle, double high) {
    static final Band NOTHING = of(Double.NEGATIVE_INFINITY, 0);

    static Band of(double size, double doubt) {
        return new Band(size - doubt, size, size + doubt);
    }

    static Band atMost(double size) {
        return new Band(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, size);
    }

    Band plus(double bits) {
        return new Band(low + bits, middle + bits, high + bits);
    }

    /** The product of two sizes. A zero stays one. */
    Band times(Band other) {
        return high == Double.NEGATIVE_INFINITY && other.high < Double.POSITIVE_INFINITY
                ? this
                : new Band(low + other.low, middle + other.middle, Math.max(high, -Double.MAX_VALUE) + other.high);
    }

    Band widened(double bits) {
        return new Band(low - bits, middle, high + bits);
    }

    Band max(Band other) {
        return new Band(Math.max(low, other.low), Math.max(middle, other.middle), Math.max(high, other.high));
    }

    Band min(Band other) {
        return new Band(Math.min(low, other.low), Math.min(middle, other.middle), Math.min(high, other.high));
    }

    /** Whether it is nothing, or is known to a factor of about 1e4. */
    boolean isNarrow() {
        return equals(NOTHING) || high - low < 26;
    }

    /** How far the ends lie from the middle. */
    double doubt() {
        return Math.max(high - middle, middle - low);
    }
}
