package org.lindstedt.property;

import static org.lindstedt.property.Findings.brief;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.lindstedt.Branch;
import org.lindstedt.Lindstedt;
import org.lindstedt.Orbit;
import org.lindstedt.Series;
import org.lindstedt.error.LindstedtException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.property.Findings.Outcome;
import org.lindstedt.result.Method;

/** Puts a question to the library as the commands do, and judges the answers. */
final class Examination {
    private final Question question;
    private final Circle circle;
    private final Lindstedt model;
    private final Findings findings = new Findings();
    private final HopfCheck hopf;
    /** The branch up to the value asked, and empty if there is no cycle. */
    private final List<Leg> legs;

    private Examination(Question question) {
        this.question = question;
        circle = question.circle();
        model = Lindstedt.of(circle.text()).threads(1);
        hopf = new HopfCheck(circle, findings);
        legs = Leg.upTo(circle, Leg.branch(circle, question.hopf()), question.target());
    }

    static Findings of(Question question) {
        Examination examination = new Examination(question);
        examination.attempt(examination::survey, question.range());
        examination.attempt(examination::cycles, List.of());
        return examination.findings;
    }

    private void attempt(Runnable part, List<BigDecimal> range) {
        try {
            part.run();
        } catch (LindstedtException e) {
            String message = String.valueOf(e.getMessage());
            if (e instanceof MathematicsException failure
                    && failure.reason() == MathematicsException.Reason.NO_HOPF_POINT) {
                hopf.none(message, range);
            } else if (message.startsWith("no cycle at") && !message.contains("not known")) {
                findings.require(legs.isEmpty(), truth() + ", but: " + message);
            } else if (message.startsWith("no cycle") && legs.isEmpty()) {
                findings.add(Outcome.NONE_FOUND, message);
            } else {
                findings.add(Outcome.REFUSED, "(" + truth() + ") " + message);
            }
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            findings.add(
                    Outcome.WRONG,
                    e + " in " + List.of(e.getStackTrace()).stream().limit(4).toList());
        }
    }

    private BigDecimal r() {
        return legs.get(legs.size() - 1).toR();
    }

    private String truth() {
        return legs.isEmpty() ? "there is no cycle" : "there is a cycle with eps = " + brief(circle.epsilon(r()));
    }

    private void survey() {
        List<BigDecimal> range = question.range();
        hopf.survey(
                range.isEmpty()
                        ? model.hopfPoints()
                        : model.hopfPoints(question.value(range.get(0)), question.value(range.get(1))),
                range);
    }

    private void cycles() {
        BigDecimal tolerance = question.tolerance();
        Series series = (question.near() == null ? model : model.near(question.value(question.near())))
                .expand(question.method() == Method.PADE && tolerance == null ? 100 : 20);
        hopf.point(series.hopfPoint(), question.hopf());
        BigDecimal taken = circle.parameter().inner(series.hopfPoint().value());
        if (!circle.hopfNear(taken).equals(question.hopf())) {
            // That is wrong already, and the cycles are those of another branch.
            return;
        }
        Branch branch = series.branch().method(question.method());
        branch = tolerance == null ? branch : branch.tolerance(Reals.plain(tolerance));
        String value = question.value(question.target());
        if (question.points() > 0) {
            new DiagramCheck(question, legs, findings)
                    .diagram(branch.stability().diagram(value, question.points()));
            return;
        }
        Orbit orbit = branch.orbitAt(value);
        if (legs.isEmpty()) {
            findings.add(
                    Outcome.WRONG,
                    "there is no cycle, but eps is " + orbit.epsilon() + " with an error of " + orbit.errorEstimate());
        } else {
            findings.printed("the value", orbit.at(), new BigDecimal(value));
            new OrbitCheck(question, findings).orbit(orbit, r());
        }
    }
}
