package org.lindstedt.property;

import static org.lindstedt.property.Reals.DIGITS;
import static org.lindstedt.property.Reals.literal;
import static org.lindstedt.property.Reals.times;

import ch.obermuhlner.math.big.BigComplex;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A slaved variable z' = -decay z + echo z(t - echoDelay) + F(t - lag), where the echo is not negative. */
record Filter(BigDecimal decay, BigDecimal echo, BigDecimal echoDelay, List<Term> forcing, BigDecimal lag)
        implements Block {
    /** Twice as many pairs as a result lists multipliers. */
    private static final int ROOTS = 12;

    /** The term factor R^power Re (x + iy)^harmonic of F. */
    record Term(BigDecimal factor, int power, int harmonic) {
        String text() {
            return literal(factor) + (power == 0 ? "" : "*R^" + power) + (harmonic == 0 ? "" : "*(" + realPart() + ")");
        }

        /** By the binomial theorem. */
        private String realPart() {
            StringBuilder sum = new StringBuilder(harmonic == 1 ? "x" : "x^" + harmonic);
            long binomial = 1;
            for (int j = 2; j <= harmonic; j += 2) {
                binomial = binomial * (harmonic - j + 2) * (harmonic - j + 1) / (j * (j - 1L));
                sum.append(j % 4 == 0 ? " + " : " - ").append(binomial);
                sum.append(j == harmonic ? "" : "*x^" + (harmonic - j)).append("*y^" + j);
            }
            return sum.toString();
        }
    }

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public List<String> rates(List<String> names, BigDecimal timeUnit) {
        String z = names.get(0);
        String force = forcing.stream().map(Term::text).collect(Collectors.joining(" + "));
        return List.of(literal(decay.negate()) + "*" + z
                + (echo.signum() == 0 ? "" : " + " + literal(echo) + "*" + Circle.delayed(z, echoDelay, timeUnit))
                + " + " + Circle.delayed(force, lag, timeUnit));
    }

    /** Harmonic k of F is multiplied by e^(-s lag)/Delta(s) at s = i k w. */
    @Override
    public List<Wave> waves(BigDecimal radius, BigDecimal w) {
        Wave wave = Wave.ZERO;
        for (Term term : forcing) {
            BigDecimal frequency = times(w, BigDecimal.valueOf(term.harmonic));
            BigComplex gain = Reals.turn(times(frequency, lag).negate())
                    .divide(characteristic(BigComplex.valueOf(BigDecimal.ZERO, frequency)), DIGITS);
            BigDecimal size = times(term.factor, radius.pow(2 * term.power + term.harmonic, DIGITS));
            wave = wave.plus(size, Wave.of(term.harmonic, gain));
        }
        return List.of(wave);
    }

    /** Delta(s) = s + decay - echo e^(-s echoDelay). */
    private BigComplex characteristic(BigComplex s) {
        return s.add(decay).subtract(echoAt(s), DIGITS);
    }

    private BigComplex echoAt(BigComplex s) {
        return echo.signum() == 0
                ? BigComplex.ZERO
                : Reals.exp(s.multiply(echoDelay.negate(), DIGITS)).multiply(echo, DIGITS);
    }

    @Override
    public List<BigComplex> exponents(BigDecimal r) {
        if (echo.signum() == 0) {
            return List.of(BigComplex.valueOf(decay.negate()));
        }
        List<BigComplex> roots = new ArrayList<>();
        for (int n = 0; n <= ROOTS; n++) {
            BigComplex s = rootGuess(n);
            // One step of Newton's method doubles the digits, and multipliers have those of a double at most.
            BigComplex slope = echoAt(s).multiply(echoDelay, DIGITS).add(BigDecimal.ONE);
            roots.add(s.subtract(characteristic(s).divide(slope, DIGITS), DIGITS));
        }
        return roots;
    }

    /** With v = log((s + decay) echoDelay), root n solves e^v + v = c + 2 pi i n. The real one is rightmost. */
    private BigComplex rootGuess(int n) {
        double tau = echoDelay.doubleValue();
        double c = Math.log(echo.doubleValue() * tau) + decay.doubleValue() * tau;
        double re = Math.log(Math.hypot(Math.max(1, Math.abs(c)), 2 * Math.PI * n));
        double im = n == 0 ? 0 : Math.atan2(2 * Math.PI * n, c);
        for (int i = 0; i < 60; i++) {
            double cos = Math.exp(re) * Math.cos(im);
            double sin = Math.exp(re) * Math.sin(im);
            double defectRe = cos + re - c;
            double defectIm = sin + im - 2 * Math.PI * n;
            double norm = (cos + 1) * (cos + 1) + sin * sin;
            re -= (defectRe * (cos + 1) + defectIm * sin) / norm;
            im -= (defectIm * (cos + 1) - defectRe * sin) / norm;
        }
        return BigComplex.valueOf((Math.log(echo.doubleValue() * tau) - re) / tau, (2 * Math.PI * n - im) / tau);
    }

    /** Delta rises along the real axis, so its real root is negative just if Delta(0) is positive. */
    @Override
    public boolean isStable(BigDecimal r) {
        return decay.compareTo(echo) > 0;
    }
}
