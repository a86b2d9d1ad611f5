package org.lindstedt.study;

/**
 * An estimate of a singularity of a series in z, on or above the real axis.
 *
 * @param doubt the relative uncertainty of its position
 */
record Pole(double re, double im, double doubt, double exponent, double exponentDoubt) {
    double modulus() {
        return Math.hypot(re, im);
    }

    double distance(Pole other) {
        return Math.hypot(re - other.re, im - other.im) / modulus();
    }
}
