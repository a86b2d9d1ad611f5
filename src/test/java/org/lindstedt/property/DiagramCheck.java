package org.lindstedt.property;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lindstedt.Diagram;
import org.lindstedt.Orbit;
import org.lindstedt.property.Findings.Outcome;
import org.lindstedt.result.StabilityChange;
import org.lindstedt.result.StabilityChange.Kind;

/** Holds a diagram against the legs of the branch up to its last value. */
record DiagramCheck(Question question, List<Leg> legs, Findings findings) {
    void diagram(Diagram diagram) {
        Circle circle = question.circle();
        int reached = 0;
        for (Orbit orbit : diagram.orbits()) {
            BigDecimal b = circle.parameter().inner(orbit.at());
            // Of the cycles with this value that are not yet passed, the one that it is most like.
            reached = IntStream.range(reached, legs.size())
                    .filter(i -> legs.get(i).holds(b))
                    .boxed()
                    .min(Comparator.comparing(
                            i -> Reals.distance(circle.epsilon(legs.get(i).rAt(circle, b)), orbit.epsilon())))
                    .orElse(-1);
            if (reached < 0) {
                findings.add(Outcome.WRONG, "the branch has no further cycle at " + orbit.at());
                return;
            }
            new OrbitCheck(question, findings).orbit(orbit, legs.get(reached).rAt(circle, b));
        }
        BigDecimal last = diagram.orbits().get(diagram.orbits().size() - 1).at();
        findings.within("the last value", last, circle.parameter().outer(question.target()), BigDecimal.ZERO);
        diagram.equilibria().forEach(new HopfCheck(circle, findings)::equilibrium);
        changes(diagram);
    }

    private void changes(Diagram diagram) {
        List<StabilityChange> given = diagram.stabilityChanges();
        List<StabilityChange> truths = changes();
        if (given.size() != truths.size()) {
            // Among cycles with no verdict a change may go unseen.
            boolean isOpen = given.size() < truths.size()
                    && diagram.orbits().stream()
                            .anyMatch(orbit -> orbit.stability().orElseThrow().stable() == null);
            findings.add(isOpen ? Outcome.UNDECIDED : Outcome.WRONG, "the changes are " + given + " for " + truths);
            return;
        }
        for (int i = 0; i < given.size(); i++) {
            StabilityChange truth = truths.get(i);
            findings.printed("change " + i, given.get(i).at(), truth.at());
            findings.same("the kind of change " + i, given.get(i).kind(), truth.kind());
            findings.same("the loss at change " + i, given.get(i).loses(), truth.loses());
        }
    }

    /** An exponent changes its sign only at a fold, or where alpha + gamma R = 0 in a mode. */
    private List<StabilityChange> changes() {
        Circle circle = question.circle();
        List<StabilityChange> changes = new ArrayList<>();
        Boolean wasStable = null;
        for (Leg leg : legs) {
            List<Cut> cuts = cuts(leg);
            for (int i = 0; i < cuts.size(); i++) {
                Cut cut = cuts.get(i);
                BigDecimal end = i + 1 < cuts.size() ? cuts.get(i + 1).r : leg.toR();
                boolean isStable = circle.isCycleStable(Reals.middle(cut.r, end));
                if (wasStable != null && wasStable != isStable) {
                    BigDecimal b = i == 0 ? leg.fromB() : leg.bAt(circle, cut.r);
                    BigDecimal a =
                            new BigDecimal(Findings.brief(circle.parameter().outer(b)));
                    changes.add(new StabilityChange(a, cut.kind, wasStable));
                }
                wasStable = isStable;
            }
        }
        return changes;
    }

    private record Cut(BigDecimal r, Kind kind) {}

    /** A mode that makes whole or half turns in a period has real multipliers. */
    private Kind kind(Mode mode, BigDecimal r) {
        double halfTurns =
                2 * Reals.over(mode.spin(), question.circle().w().at(r)).doubleValue();
        return halfTurns % 2 == 0 ? Kind.BRANCH_POINT : halfTurns % 1 == 0 ? Kind.PERIOD_DOUBLING : Kind.TORUS;
    }

    private List<Cut> cuts(Leg leg) {
        List<Cut> cuts = new ArrayList<>(List.of(new Cut(leg.fromR(), Kind.FOLD)));
        for (Block block : question.circle().blocks()) {
            if (block instanceof Mode mode && mode.gamma().signum() != 0) {
                BigDecimal r = Reals.over(mode.alpha().negate(), mode.gamma());
                if (Reals.isBetween(r, leg.fromR(), leg.toR())) {
                    cuts.add(new Cut(r, kind(mode, r)));
                }
            }
        }
        cuts.sort(Comparator.comparing(cut -> Reals.distance(cut.r, leg.fromR())));
        return cuts;
    }
}
