package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.result.Convergence;

/** Gives the positions that a study has found with the digits that their doubts leave. */
final class Positions {
    /** The singularities that are listed have at most this many distances from 0. */
    private static final int NEAREST = 3;

    private Positions() {}

    static BigDecimal trusted(BigDecimal value, double doubt) {
        return Measurement.trusted(Fields.bigDecimal(40), value, doubt == 0 ? 14 : 40, Decimals.log2(doubt));
    }

    /** The far end of a range, with two digits of its length at least, and rounded into it. */
    static BigDecimal end(BigDecimal hopf, ParameterRange range) {
        if (range.length() == 0) {
            return trusted(hopf, 0);
        }
        int places = Math.max(
                Decimals.placesWithin(Decimals.log2(range.doubt())),
                Decimals.places(Decimals.log2(Math.abs(range.length())), 2));
        return hopf.add(BigDecimal.valueOf(range.length() * (1 + 1e-6)))
                .setScale(places, range.length() > 0 ? RoundingMode.FLOOR : RoundingMode.CEILING);
    }

    private static BigDecimal trusted(double value, double doubt) {
        return Measurement.trusted(Fields.doubles(), value, 14, Decimals.log2(doubt));
    }

    /** An estimate that stands beside its uncertainty is given down to that uncertainty's first digit, and to three at least. */
    static BigDecimal radius(Pole fit) {
        double value = fit.modulus();
        double uncertainty = doubt(fit);
        return Measurement.trusted(
                Fields.doubles(), value, 17, Decimals.log2(Math.min(uncertainty / 20, value / 2500)));
    }

    private static double doubt(Pole pole) {
        return pole.modulus() * Math.max(Radius.LEAST_DOUBT, pole.doubt());
    }

    /** With room for the rounding of the estimate. */
    static BigDecimal uncertainty(double uncertainty) {
        return Decimals.bound(Decimals.log2(uncertainty * (uncertainty < 1e-3 ? 1.5 : 1.1)));
    }

    static List<Convergence.Estimate> estimates(Radius radius) {
        return radius.estimates().entrySet().stream()
                .map(e -> new Convergence.Estimate(e.getKey(), radius(e.getValue()), uncertainty(doubt(e.getValue()))))
                .toList();
    }

    /** The nearest, each with its conjugate, as far as their exponents can be told. */
    static List<Convergence.Singularity> singularities(Radius radius) {
        List<Convergence.Singularity> listed = new ArrayList<>();
        double before = 0;
        int distances = 0;
        for (Pole pole : radius.singularities()) {
            distances += pole.modulus() > before * (1 + 1e-12 + pole.doubt()) ? 1 : 0;
            before = pole.modulus();
            double doubt = doubt(pole);
            BigDecimal exponent = Decimals.round(
                    BigDecimal.valueOf(pole.exponent()),
                    Math.max(0, Math.min(10, Decimals.placesWithin(Decimals.log2(pole.exponentDoubt())))));
            BigDecimal im = trusted(pole.im(), doubt);
            if (distances <= NEAREST && pole.exponentDoubt() < 1) {
                Stream.of(im, im.negate())
                        .distinct()
                        .forEach(part ->
                                listed.add(new Convergence.Singularity(trusted(pole.re(), doubt), part, exponent)));
            }
        }
        return listed;
    }

    /** Of two values of eps with one square, the one to the right. */
    static List<Convergence.Resonance> resonances(List<Resonances.Zero> zeros, int step) {
        return zeros.stream()
                .map(zero -> {
                    double distance = StrictMath.pow(ComplexBranch.size(zero.z()), 1.0 / step);
                    double angle = StrictMath.atan2(zero.z().im(), zero.z().re()) / step;
                    double doubt = distance * zero.doubt() / step;
                    return new Convergence.Resonance(
                            zero.harmonic(),
                            trusted(distance * StrictMath.cos(angle), doubt),
                            trusted(distance * StrictMath.sin(angle), doubt));
                })
                .toList();
    }
}
