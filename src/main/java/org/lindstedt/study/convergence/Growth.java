package org.lindstedt.study.convergence;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.field.decimal.Decimals;

/**
 * The root test: how fast the sizes c_n of some coefficients grow, in bits per order. A slope is that of the upper hull of
 * log c_n over a stretch of orders, which passes over zeros and beats. All sizes are base-2 logarithms.
 */
final class Growth {
    /** Near a singularity c_n goes as n^-g / R^n. A pole has g = 0 and a square root 1.5; up to this is allowed for. */
    private static final double STEEPEST = 2.5;

    /** A slope that changes by this from one third to the next is taken to go on changing. With 1/(n/2)! it is 0.37. */
    private static final double TREND = 0.15;

    private final double[] sizes;
    private final int last;

    /** Over the last third of the orders, and the third before. */
    private final double late;

    private final double early;

    /** The least and the greatest slope of several stretches that end at the last order. */
    private final double least;

    private final double greatest;

    /** The height at the last order of the line with the late slope that rests on the last third. */
    private final double level;

    /** The least and the greatest slope that may follow. A slow beat can make the last stretches differ from the whole. */
    private final double gentlest;

    private final double steepest;

    /** Whether the coefficients fall ever faster, as those of an entire function do. */
    private final boolean slackens;

    Growth(double[] sizes) {
        this.sizes = sizes;
        this.last = sizes.length - 1;
        this.late = slope(2 * last / 3, last);
        this.early = slope(last / 3, 2 * last / 3);
        double recent = slope(5 * last / 6, last);
        this.least = Math.min(late, recent);
        this.greatest = Math.max(Math.max(late, recent), slope(last / 2, last));
        this.level = height(late, lastThird(), last);
        this.gentlest = Math.min(least, slope(last / 5, last) + bend(1));
        // A slope that falls steadily may be on its way into the node of a beat, and then has been too low all along.
        this.steepest = recent < late && late < early ? 2 * early - recent : Math.max(greatest, early);
        this.slackens = recent < late && late < early - TREND;
    }

    private int lastThird() {
        return Math.max(1, 2 * last / 3 - 1);
    }

    /** Whether the last third of the coefficients are zero. */
    boolean ends() {
        return level == Double.NEGATIVE_INFINITY;
    }

    /** Whether they grow ever faster, and more so than a power of n explains. */
    boolean quickens() {
        return !ends() && late - early > Math.max(TREND, bend(STEEPEST));
    }

    boolean slackens() {
        return slackens;
    }

    double level() {
        return level;
    }

    double size(int order) {
        return sizes[order];
    }

    /** The slope of the lowest line above the sizes of a stretch, which is widened until it has two that are not zero. */
    private double slope(int from, int to) {
        int[] present = IntStream.rangeClosed(from, to)
                .filter(n -> Double.isFinite(sizes[n]))
                .toArray();
        if (present.length < 2 || present[present.length - 1] - present[0] < Math.min(4, to - from)) {
            return from > 0
                    ? slope(from - 1, to)
                    : to < last
                            ? slope(0, last)
                            : present.length < 2 ? 0 : chord(present[0], present[present.length - 1]);
        }
        // The hull's edge over the middle: the steepest way up from the left half that stays above the right half.
        int half = present.length / 2;
        return Doubles.max(present.length - half, b -> -Doubles.max(half, a -> -chord(present[a], present[half + b])));
    }

    private double chord(int a, int b) {
        return (sizes[b] - sizes[a]) / (b - a);
    }

    private double height(double slope, int from, int at) {
        return Doubles.max(last + 1 - from, i -> sizes[from + i] + slope * (at - from - i));
    }

    /** The radius that the last third shows. */
    double radius() {
        return Math.pow(2, -late);
    }

    /** Its relative doubt. A power of n, or a radius that falls as one, moves it by less than three times its last change. */
    double doubt() {
        double bits = 3 * Math.abs(late - early) + (greatest - least) + 3.0 / last;
        return Math.min(0.9, Math.pow(2, bits) - 1);
    }

    /** Whether it is too fast for a singularity at this distance, even for a double pole. */
    boolean outgrows(double radius) {
        return -Decimals.log2(radius) < least - bend(1);
    }

    /**
     * By what part a singularity could lie nearer than this one. It is 0 unless the growth is faster than this one's own
     * exponent gives, by most of a power of n.
     */
    double roomBefore(Pole pole) {
        double surplus = late
                + bend(pole.exponentDoubt() < 1 ? Math.min(1.5, pole.exponent() + 1) : 0)
                + Decimals.log2(pole.modulus());
        return surplus > bend(0.75) ? 1 - Math.pow(2, -surplus - bend(0.5)) : 0;
    }

    /** Whether it can be the growth of a singularity at this distance. */
    boolean allows(double radius) {
        return !outgrows(radius) && -Decimals.log2(radius) < greatest + bend(STEEPEST + 1);
    }

    /** By how much n^-g lowers the late slope. */
    private double bend(double g) {
        return g / (5.0 * last / 6) / Math.log(2);
    }

    /** The size at a later order, if no new singularity shows. The nearest one that has been located may narrow it. */
    Band at(int order, Optional<Pole> nearest) {
        if (ends()) {
            return Band.NOTHING;
        }
        double stretch = Decimals.log2((double) order / last);
        DoubleBinaryOperator line = (slope, g) -> level + (slope + bend(g)) * (order - last) - g * stretch;
        Band crude = new Band(
                slackens ? Double.NEGATIVE_INFINITY : line.applyAsDouble(gentlest, 0),
                line.applyAsDouble(late, 1),
                line.applyAsDouble(steepest, 1.5) + height(steepest, last / 2, last) - level);
        return nearest.filter(pole -> allows(pole.modulus()))
                .map(pole -> Band.of(
                        line.applyAsDouble(late, (-Decimals.log2(pole.modulus()) - late) / bend(1)),
                        stretch + (order - last) * Decimals.log2(1 + pole.doubt())))
                .filter(sharp -> sharp.high() - sharp.low() < crude.high() - crude.low() + 2 * stretch)
                .orElse(crude);
    }
}
