package org.lindstedt.property;

import static org.lindstedt.property.Reals.DIGITS;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A polynomial in R with exact coefficients, by power. */
record Polynomial(SortedMap<Integer, BigDecimal> terms) {
    static final Polynomial ZERO = new Polynomial(new TreeMap<>());

    /** This plus c R^power. */
    Polynomial plus(BigDecimal c, int power) {
        SortedMap<Integer, BigDecimal> sum = new TreeMap<>(terms);
        sum.merge(power, c, BigDecimal::add);
        sum.values().removeIf(value -> value.signum() == 0);
        return new Polynomial(sum);
    }

    BigDecimal at(BigDecimal r) {
        return terms.entrySet().stream()
                .map(term -> Reals.times(term.getValue(), r.pow(term.getKey(), DIGITS)))
                .reduce(BigDecimal.ZERO, (a, b) -> a.add(b, DIGITS));
    }

    Polynomial derivative() {
        Polynomial slope = ZERO;
        for (int power : terms.tailMap(1).keySet()) {
            slope = slope.plus(terms.get(power).multiply(BigDecimal.valueOf(power)), power - 1);
        }
        return slope;
    }

    /** 0, the turning points and the end. By Rolle's theorem the slope has at most one zero between its own. */
    List<BigDecimal> knots(BigDecimal end) {
        List<BigDecimal> knots = new ArrayList<>(List.of(BigDecimal.ZERO));
        if (terms.size() > 1) {
            Polynomial slope = derivative();
            List<BigDecimal> brackets = slope.knots(end);
            for (int i = 1; i < brackets.size(); i++) {
                BigDecimal from = brackets.get(i - 1);
                BigDecimal to = brackets.get(i);
                if (slope.at(from).signum() * slope.at(to).signum() < 0) {
                    knots.add(Reals.solve(slope::at, BigDecimal.ZERO, from, to));
                }
            }
        }
        knots.add(end);
        return knots;
    }

    String text() {
        return terms.entrySet().stream()
                .map(term -> Reals.literal(term.getValue()) + "*R^" + term.getKey())
                .collect(Collectors.joining(" + "));
    }
}
