package org.lindstedt.property;

import static org.lindstedt.property.Findings.brief;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lindstedt.property.Findings.Outcome;
import org.lindstedt.result.Equilibrium;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.result.HopfSurvey;

/** Holds Hopf points and equilibria against their closed forms. */
record HopfCheck(Circle circle, Findings findings) {
    private static final int DEFAULT_DIGITS = 30;
    private static final String NUMBER = "(-?[0-9]+(?:\\.[0-9]+)?(?:e[-+]?[0-9]+)?)";
    private static final Pattern RANGE = Pattern.compile("from " + NUMBER + " to " + NUMBER);

    /** The values of a at the Hopf points in a range. */
    private List<BigDecimal> between(BigDecimal from, BigDecimal to) {
        return circle.mu().zeros().stream()
                .map(circle.parameter()::outer)
                .filter(a -> Reals.isBetween(a, from, to))
                .toList();
    }

    private List<BigDecimal> asked(List<BigDecimal> range) {
        return range.isEmpty()
                ? circle.mu().zeros().stream().map(circle.parameter()::outer).toList()
                : between(
                        circle.parameter().outer(range.get(0)),
                        circle.parameter().outer(range.get(1)));
    }

    void survey(HopfSurvey survey, List<BigDecimal> range) {
        BigDecimal from = BigDecimal.valueOf(survey.from());
        BigDecimal to = BigDecimal.valueOf(survey.to());
        List<BigDecimal> missing = new ArrayList<>(between(from, to));
        List<BigDecimal> seen = new ArrayList<>();
        for (HopfPoint point : survey.points()) {
            BigDecimal b = circle.hopfNear(circle.parameter().inner(point.value()));
            findings.require(!seen.contains(b), "the Hopf point " + point.value() + " is listed twice");
            seen.add(b);
            missing.remove(circle.parameter().outer(b));
            point(point, b);
        }
        if (!missing.isEmpty()) {
            // A point may be left out with a note.
            findings.add(
                    missing.size() <= survey.notes().size() ? Outcome.REFUSED : Outcome.WRONG,
                    "the Hopf point " + brief(missing.get(0)) + " is missing from " + from + " to " + to + " "
                            + survey.notes());
        } else if (!range.isEmpty() && !between(from, to).containsAll(asked(range))) {
            findings.add(Outcome.REFUSED, "the search covers only " + from + " to " + to);
        }
        findings.require(survey.equilibria().size() <= 1, survey.equilibria().size() + " equilibria for one");
        survey.equilibria().forEach(this::equilibrium);
    }

    /** "No Hopf point" is a finding within the range that the message names. */
    void none(String message, List<BigDecimal> range) {
        Matcher stated = RANGE.matcher(message);
        List<BigDecimal> denied =
                stated.find() ? between(new BigDecimal(stated.group(1)), new BigDecimal(stated.group(2))) : List.of();
        for (BigDecimal a : asked(range)) {
            findings.add(
                    denied.contains(a) ? Outcome.WRONG : Outcome.REFUSED,
                    "there is one at " + brief(a) + ", but: " + message);
        }
    }

    void point(HopfPoint point, BigDecimal b) {
        significant("the Hopf point", point.value(), circle.parameter().outer(b));
        significant("its omega", point.omega(), circle.omega(BigDecimal.ZERO));
        if (point.lyapunov() == null) {
            findings.add(Outcome.REFUSED, "L1 is not given at " + point.value());
        } else {
            significant("L1", point.lyapunov(), circle.lyapunov());
        }
        findings.same("changesStability", point.changesStability(), circle.areBlocksStable(BigDecimal.ZERO));
        Map<String, BigDecimal> state = point.equilibrium();
        for (int i = 0; i < circle.units().size(); i++) {
            String name = Circle.variable(i);
            significant(name + "*", state.get(name), circle.units().get(i).origin());
        }
    }

    void equilibrium(Equilibrium equilibrium) {
        for (int i = 0; i < circle.units().size(); i++) {
            String name = Circle.variable(i);
            findings.printed(
                    name + "* at " + equilibrium.at(),
                    equilibrium.state().get(name),
                    circle.units().get(i).origin());
        }
        BigDecimal b = circle.parameter().inner(equilibrium.at());
        // At a Hopf point, to the digits printed, either verdict will do.
        if (Reals.distance(b, circle.hopfNear(b)).doubleValue() < 1e-25) {
            return;
        }
        if (equilibrium.stable() == null) {
            findings.add(Outcome.UNDECIDED, "the stability of the equilibrium");
        } else {
            findings.same(
                    "the equilibrium's verdict at " + equilibrium.at(),
                    equilibrium.stable(),
                    circle.isEquilibriumStable(b));
        }
    }

    /** Trailing zeros are left out, so the last place is that of the digits promised. A zero must be exact. */
    private void significant(String what, BigDecimal given, BigDecimal truth) {
        BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen(given.precision() - given.scale() - DEFAULT_DIGITS);
        findings.within(what, given, truth, given.signum() == 0 ? BigDecimal.ZERO : unit);
    }
}
