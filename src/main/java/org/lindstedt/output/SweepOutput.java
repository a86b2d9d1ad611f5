package org.lindstedt.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.result.CriticalityChange;
import org.lindstedt.result.Format;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.series.Recipe;
import org.lindstedt.series.SeriesData;
import org.lindstedt.study.SweepPlan;
import org.lindstedt.study.SweepRun;
import org.lindstedt.study.SweepRun.Outcome;

/** The parts of a sweep as text, JSON and CSV. */
public final class SweepOutput {
    private static final int TEXT_DIGITS = 15;
    private static final String TEXT_ROW = "%-22s %-22s %-22s %-22s %s";

    private final SweepPlan plan;
    private final Format format;

    SweepOutput(SweepPlan plan, Format format) {
        this.plan = plan;
        this.format = format;
    }

    /** All that the written points depend on. */
    String description() {
        Recipe r = plan.recipe();
        return Arrays.<Object>asList(
                        format,
                        r.model(),
                        r.settings(),
                        r.equations().parameter(),
                        String.valueOf(r.near()),
                        r.gauge(),
                        r.gauge().meanSquare(),
                        r.gauge().projections(),
                        String.valueOf(r.reference()),
                        r.digits(),
                        r.field().name(),
                        plan.name(),
                        plan.from(),
                        plan.to(),
                        plan.count(),
                        plan.order(),
                        plan.shard(),
                        plan.shards())
                .toString();
    }

    /** What goes before a point, when that many are written. */
    String separator(int written) {
        return format != Format.JSON ? "" : written == 0 ? "\n" : ",\n";
    }

    String head() {
        String parameter = plan.recipe().equations().parameter();
        return switch (format) {
            case TEXT -> TEXT_ROW.formatted(plan.name(), parameter, "omega", "L1", "criticality\n");
            case JSON -> "{\"over\":\"" + plan.name() + "\",\"parameter\":\"" + parameter + "\",\"points\":[";
            case CSV -> {
                List<String> hopf = List.of(parameter, "omega", "lyapunov", "criticality");
                List<String> terms = Stream.of(parameter, "period")
                        .flatMap(name -> IntStream.rangeClosed(0, plan.order()).mapToObj(j -> name + "_" + j))
                        .toList();
                yield new Table()
                        .row(plan.name(), hopf, "restarted", "error", terms)
                        .csv();
            }
        };
    }

    String point(Outcome outcome) {
        return switch (format) {
            case TEXT -> text(outcome);
            case CSV -> csv(outcome);
            case JSON -> Json.of(false, json -> json(json, outcome)).strip();
        };
    }

    private static void json(Json json, Outcome outcome) throws IOException {
        json.name("at").real(outcome.at());
        if (outcome.restarted()) {
            json.name("restarted").flag(true);
        }
        if (outcome.series() == null) {
            json.name("error").text(Flags.in(String.valueOf(outcome.error())));
        } else {
            SeriesOutput.coefficients(json, outcome.series());
        }
    }

    private String csv(Outcome outcome) {
        SeriesData series = outcome.series();
        if (series == null) {
            List<String> terms = Collections.nCopies(2 * plan.order() + 2, "");
            String error = "error: " + errorLine(outcome);
            return new Table()
                    .row(outcome.at(), "", "", "", "", outcome.restarted(), error, terms)
                    .csv();
        }
        HopfPoint point = series.hopf();
        List<?> hopf = Arrays.asList(point.value(), point.omega(), point.lyapunov(), point.criticality());
        return new Table()
                .row(
                        outcome.at(),
                        hopf,
                        outcome.restarted(),
                        "",
                        series.terms().parameter(),
                        series.terms().period())
                .csv();
    }

    private static String text(Outcome outcome) {
        SeriesData series = outcome.series();
        if (series == null) {
            return "%-22s %s\n".formatted(brief(outcome.at()), errorLine(outcome));
        }
        HopfPoint point = series.hopf();
        return TEXT_ROW.formatted(
                brief(outcome.at()),
                brief(point.value()),
                brief(point.omega()),
                brief(Objects.requireNonNull(point.lyapunov())),
                point.criticality() + zeros(series) + (outcome.restarted() ? " (a new branch)\n" : "\n"));
    }

    private static String errorLine(Outcome outcome) {
        return Flags.in(String.valueOf(outcome.error())).lines().findFirst().orElse("");
    }

    /** The bounds on the zeros that a line of text shows. */
    private static String zeros(SeriesData series) {
        Map<String, BigDecimal> bounds = series.hopfZeros();
        bounds.keySet().retainAll(List.of(series.hopf().parameter(), "L1"));
        String text = ZeroBounds.text(bounds);
        return text.isEmpty() ? "" : "; " + text.strip();
    }

    private static String brief(BigDecimal value) {
        return Notation.of(value.round(new MathContext(TEXT_DIGITS)));
    }

    String tail(SweepRun run) {
        return switch (format) {
            case CSV -> "";
            case TEXT ->
                run.changes().stream()
                        .map(change -> sentence(plan.name(), change) + "\n")
                        .collect(Collectors.joining());
            case JSON ->
                run.changes().stream()
                        .map(c -> "{\"at\":\"" + Notation.of(c.at()) + "\",\"before\":\"" + c.before()
                                + "\",\"after\":\"" + c.after() + "\"}")
                        .collect(Collectors.joining(",", "\n],\"criticality_changes\":[", "]}\n"));
        };
    }

    public static String sentence(String name, CriticalityChange change) {
        return "At " + name + " = " + Notation.of(change.at()) + " the bifurcation turns from " + change.before()
                + " to " + change.after() + ".";
    }
}
