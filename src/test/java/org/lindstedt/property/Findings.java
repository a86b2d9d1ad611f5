package org.lindstedt.property;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What is amiss with the answers for one model. The worst finding is its outcome. */
final class Findings {
    enum Outcome {
        RIGHT,
        /** The numbers are right, but a verdict on stability is left open. */
        UNDECIDED,
        /** There is no cycle, and the library says only that it found none. An endless branch allows no more. */
        NONE_FOUND,
        /** Any other failure that claims nothing. */
        REFUSED,
        WRONG
    }

    private final List<String> lines = new ArrayList<>();
    private Outcome outcome = Outcome.RIGHT;

    Outcome outcome() {
        return outcome;
    }

    void add(Outcome kind, String what) {
        outcome = kind.compareTo(outcome) > 0 ? kind : outcome;
        lines.add(kind + ": " + what);
    }

    void require(boolean holds, String otherwise) {
        if (!holds) {
            add(Outcome.WRONG, otherwise);
        }
    }

    void same(String what, Object given, Object truth) {
        require(Objects.equals(given, truth), what + " is " + given + " for " + truth);
    }

    void within(String what, BigDecimal given, BigDecimal truth, BigDecimal bound) {
        BigDecimal error = Reals.distance(given, truth);
        MathContext rough = new MathContext(2);
        require(
                error.compareTo(bound) <= 0,
                what + " is " + given + " for " + brief(truth) + ", off by " + error.round(rough) + " > "
                        + bound.round(rough));
    }

    /** To one unit in the last printed place. */
    void printed(String what, BigDecimal given, BigDecimal truth) {
        within(what, given, truth, given.ulp());
    }

    static String brief(BigDecimal x) {
        return Reals.plain(x.round(new MathContext(35)));
    }

    @Override
    public String toString() {
        return String.join("\n", lines.stream().distinct().limit(8).toList());
    }
}
