package org.lindstedt.field.special;

import org.lindstedt.field.Field;

/**
 * The Chudnovskys' series: 426880 sqrt(10005) / pi is the sum over k of (13591409 + 545140134 k) r(1) ... r(k), where
 * r(k) = -24 (6 k - 5) (2 k - 1) (6 k - 1) / (640320 k)^3 is less than 10^-14 in size. It alternates, so the remainder is
 * less than its first term. The sum is taken by binary splitting, in which most numbers are short and exact.
 */
record Chudnovsky<T>(Field<T> field) {
    /** Over a range of k, the product of the r(k) is p / q, and the sum of the terms, without the earlier r, is t / q. */
    private record Range<T>(T p, T q, T t) {}

    /** sqrt(10005) / pi, with a relative error of a few units in the last place for each halving of the range. */
    T sum() {
        Range<T> all = range(0, field.digits() / 14 + 2);
        return field.divide(all.t, field.multiply(field.valueOf(426880), all.q));
    }

    private Range<T> range(long from, long to) {
        if (to - from == 1) {
            return term(from);
        }
        Range<T> a = range(from, (from + to) / 2);
        Range<T> b = range((from + to) / 2, to);
        return new Range<>(
                field.multiply(a.p, b.p),
                field.multiply(a.q, b.q),
                field.add(field.multiply(a.t, b.q), field.multiply(a.p, b.t)));
    }

    private Range<T> term(long k) {
        T p = k == 0 ? field.one() : field.valueOf(-(6 * k - 5) * (2 * k - 1) * (6 * k - 1));
        T q = k == 0 ? p : field.multiply(field.valueOf(k * k * k), field.valueOf(640320L * 640320 * 640320 / 24));
        return new Range<>(p, q, field.multiply(p, field.valueOf(13591409 + 545140134 * k)));
    }
}
