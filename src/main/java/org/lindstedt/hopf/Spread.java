package org.lindstedt.hopf;

import org.lindstedt.field.decimal.Decimals;

/**
 * The widest ratio between two terms that a model adds, near an equilibrium, in digits. A run with fewer absorbs the
 * smaller term without a trace, and so does the run that checks it. The spread therefore sets the least working
 * precision, and how far down a value must vanish to count as zero.
 */
public record Spread(int digits) {
    private static final int DEEPEST = TermRanges.DEEPEST_DIGITS;

    static Spread of(SteadyState steady) {
        return new Spread(0).including(new TermRanges(steady, Math.abs(steady.parameter())).widest());
    }

    public static Spread of(Crossing crossing) {
        TermRanges ranges =
                new TermRanges(crossing.steadyState(), Math.max(Math.abs(crossing.parameter()), crossing.scale()));
        return new Spread(0)
                .including(ranges.oscillating(Decimals.log2(crossing.omega())).widest());
    }

    /** The spread with one more ratio. */
    public Spread including(double log2Ratio) {
        return new Spread(Math.max(digits, (int) Math.ceil(Math.min(DEEPEST, Math.abs(log2Ratio) / Decimals.LOG2_10))));
    }

    /** The digits that the difference quotient in Newton's method for the Hopf point needs. */
    public int leastDigits() {
        return Math.max(30, 2 * digits + 16);
    }

    /**
     * The digits below its natural size at which a value counts as zero: those that are asked for, or enough to show the
     * fourth power of the ratio. Beyond a spread of 50 digits it is the square, and 100 digits more.
     */
    public int depth(int wanted) {
        return Math.max(wanted, Math.min(DEEPEST, Math.min(4 * digits, 2 * digits + 100) + 6));
    }
}
