package org.lindstedt.property;

import static org.lindstedt.property.Findings.brief;
import static org.lindstedt.property.Reals.distance;
import static org.lindstedt.property.Reals.times;

import ch.obermuhlner.math.big.BigComplex;
import java.math.BigDecimal;
import java.util.List;
import org.lindstedt.Orbit;
import org.lindstedt.property.Findings.Outcome;
import org.lindstedt.result.Method;
import org.lindstedt.result.Multiplier;
import org.lindstedt.result.Stability;

/** Holds an orbit against the circle of a given R. */
record OrbitCheck(Question question, Findings findings) {
    private static final BigDecimal DEFAULT_TOLERANCE = new BigDecimal("1e-12");

    void orbit(Orbit orbit, BigDecimal r) {
        Circle circle = question.circle();
        String where = " at " + orbit.at();
        BigDecimal estimate = orbit.errorEstimate();
        // For a plain sum the tolerance bounds the residual, and with none a sum is given as it is.
        if (question.method() != Method.SERIES && (question.method() != Method.PADE || question.tolerance() != null)) {
            BigDecimal tolerance = question.tolerance() == null ? DEFAULT_TOLERANCE : question.tolerance();
            findings.require(estimate.compareTo(tolerance) <= 0, "the estimate " + estimate + " misses the tolerance");
        }
        BigDecimal epsilon = circle.epsilon(r);
        if (question.method() == Method.SERIES) {
            // This eps is the sum's own. A first harmonic is off by less than twice the largest error of its wave.
            BigDecimal bound = times(estimate, epsilon).multiply(Reals.TWO);
            findings.within(
                    "eps" + where,
                    orbit.epsilon(),
                    epsilon,
                    bound.max(orbit.epsilon().ulp()));
        } else {
            findings.printed("eps" + where, orbit.epsilon(), epsilon);
        }
        BigDecimal period = Reals.over(Reals.TWO_PI, circle.omega(r));
        estimated("the period" + where, orbit.period(), period, times(estimate, period));
        List<Wave> waves = circle.waves(r);
        for (int i = 0; i < waves.size(); i++) {
            String name = Circle.variable(i);
            if (orbit.notes().stream()
                    .anyMatch(note -> note.matches("the error leaves no digit of.* " + name + ",.*"))) {
                findings.require(
                        question.method() == Method.SERIES || question.method() == Method.PADE, "no digit of " + name);
                continue;
            }
            BigDecimal origin = circle.units().get(i).origin();
            BigDecimal min = waves.get(i).min();
            BigDecimal max = waves.get(i).max();
            BigDecimal amplitude = Reals.middle(max, min.negate());
            // The manual counts a variable as constant if it swings by less than a billionth of its size.
            boolean isConstant =
                    amplitude.movePointRight(9).compareTo(origin.add(max).abs()) < 0;
            BigDecimal bound = isConstant ? BigDecimal.ZERO : times(estimate, amplitude);
            estimated("min " + name + where, orbit.min(name), origin.add(min), bound);
            estimated("max " + name + where, orbit.max(name), origin.add(max), bound);
            estimated(
                    "mean " + name + where,
                    orbit.mean(name),
                    origin.add(waves.get(i).mean()),
                    bound);
        }
        stability(orbit.stability().orElseThrow(), r, where);
    }

    /** A constant variable has no amplitude for the estimate to refer to, so only its last place counts. */
    private void estimated(String what, BigDecimal given, BigDecimal truth, BigDecimal bound) {
        BigDecimal place =
                given.signum() == 0 ? bound.max(given.ulp()) : given.ulp(); // a 0 does not show its last place
        findings.within(what, given, truth, bound.signum() == 0 ? place : bound.min(place));
    }

    private void stability(Stability stability, BigDecimal r, String where) {
        if (stability.stable() == null) {
            findings.add(Outcome.UNDECIDED, "the stability of the cycle");
        } else {
            findings.same(
                    "the verdict" + where, stability.stable(), question.circle().isCycleStable(r));
        }
        if (stability.multipliers().isEmpty()) {
            findings.add(Outcome.UNDECIDED, "no multiplier is given");
            return;
        }
        List<BigComplex> truths = question.circle().multipliers(r);
        Multiplier first = stability.multipliers().get(0);
        findings.within(
                "the leading multiplier's modulus" + where,
                Reals.modulus(BigComplex.valueOf(first.re(), first.im())),
                truths.stream().map(Reals::modulus).max(BigDecimal::compareTo).orElseThrow(),
                unit(first).multiply(Reals.TWO.sqrt(Reals.DIGITS)));
        for (Multiplier given : stability.multipliers()) {
            // With a delay there are endlessly many, which tend to 0.
            findings.require(
                    matches(given, BigComplex.ZERO) || truths.stream().anyMatch(truth -> matches(given, truth)),
                    given + where + " is none of "
                            + truths.stream()
                                    .limit(4)
                                    .map(mu -> brief(mu.re) + " +- " + brief(mu.im.abs()) + "i")
                                    .toList());
        }
    }

    /** Both parts have the same decimals, which a zero may not show. */
    private static BigDecimal unit(Multiplier mu) {
        return mu.im().signum() == 0
                ? mu.re().ulp()
                : mu.re().signum() == 0
                        ? mu.im().ulp()
                        : mu.re().ulp().max(mu.im().ulp());
    }

    private static boolean matches(Multiplier given, BigComplex truth) {
        BigDecimal error =
                distance(given.re(), truth.re).max(distance(given.im().abs(), truth.im.abs()));
        return error.compareTo(unit(given)) <= 0;
    }
}
