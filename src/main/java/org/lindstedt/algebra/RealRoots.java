package org.lindstedt.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;

/** Where a real polynomial changes sign. By Rolle's theorem it is monotonic between the places where its derivative does. */
public final class RealRoots {
    private RealRoots() {}

    /** All such places between a and b, in rising order. */
    public static <T> List<T> between(Field<T> field, PowerSeries<T> polynomial, T a, T b) {
        if (polynomial.size() < 2 || keepsSign(field, polynomial, a, b)) {
            return List.of();
        }
        List<T> ends = new ArrayList<>(between(field, polynomial.derivative(field), a, b));
        ends.add(b);
        UnaryOperator<T> f = x -> polynomial.at(field, x);
        List<T> roots = new ArrayList<>();
        T from = a;
        for (T to : ends) {
            int before = field.signum(f.apply(from));
            if (before != 0 && field.signum(f.apply(to)) != before) {
                roots.add(Brackets.root(field, f, from, to, 6 - field.digits() * Decimals.LOG2_10));
            }
            from = to;
        }
        return roots;
    }

    /** Whether the value at a exceeds what the terms, each at its steepest, can take away on the way to b. */
    private static <T> boolean keepsSign(Field<T> field, PowerSeries<T> polynomial, T a, T b) {
        double reach = Math.max(field.log2Abs(a), field.log2Abs(b));
        double room = field.log2Abs(polynomial.at(field, a)) - field.log2Abs(field.subtract(b, a));
        double used = 0;
        for (int j = 1; j < polynomial.size(); j++) {
            used += j * Math.pow(2, field.log2Abs(polynomial.get(j)) + (j - 1) * reach - room);
        }
        return used < 0.99;
    }
}
