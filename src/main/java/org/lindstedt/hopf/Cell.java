package org.lindstedt.hopf;

import org.lindstedt.field.interval.Interval;

/**
 * A rectangle of values of lambda, which may be flat or a point.
 *
 * @param re the real part of its centre
 * @param im the imaginary part
 * @param across half its width along the real axis
 * @param along half its length along the imaginary axis
 */
record Cell(double re, double im, double across, double along) {
    static Cell point(double re, double im) {
        return new Cell(re, im, 0, 0);
    }

    /** The least cell that holds two points. */
    static Cell between(Cell a, Cell b) {
        Interval real = Interval.of(a.re).hull(Interval.of(b.re));
        Interval imaginary = Interval.of(a.im).hull(Interval.of(b.im));
        return new Cell(real.middle(), imaginary.middle(), real.radius(), imaginary.radius());
    }

    Cell square(double half) {
        return new Cell(re, im, half, half);
    }

    double radius() {
        return Disc.hypot(across, along);
    }

    Disc disc() {
        return new Disc(re, im, radius());
    }
}
