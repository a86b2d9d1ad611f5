package org.lindstedt.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.result.Format;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.series.Recipe;
import org.lindstedt.series.SeriesData;
import org.lindstedt.study.SweepPlan;

/** Runs a sweep and writes its points in order, each as soon as it can. */
public final class SweepOutput {
    private static final int TEXT_DIGITS = 15;
    private static final String TEXT_ROW = "%-22s %-22s %-22s %-22s %s";

    private final SweepPlan plan;
    private final Format format;
    private final Writer out;
    private final IntConsumer progress;
    private final int[] indices;
    private final Map<Integer, String> waiting = new HashMap<>();
    private int written;
    private int done;

    private SweepOutput(SweepPlan plan, Format format, Writer out, IntConsumer progress) {
        this.plan = plan;
        this.format = format;
        this.out = out;
        this.progress = progress;
        this.indices = plan.indices().toArray();
    }

    public static void write(SweepPlan plan, Format format, Writer out, @Nullable Path journal, IntConsumer progress)
            throws IOException {
        SweepOutput output = new SweepOutput(plan, format, out, progress);
        try (Journal finished = new Journal(journal, output.description())) {
            out.write(output.head());
            for (Map.Entry<Integer, String> entry : finished.entries().entrySet()) {
                output.add(entry.getKey(), entry.getValue());
            }
            plan.run(index -> !finished.entries().containsKey(index), outcome -> {
                try {
                    String text = output.text(outcome);
                    synchronized (output) {
                        finished.add(outcome.index(), text);
                        output.add(outcome.index(), text);
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.write(output.tail());
    }

    /** All that the written points depend on. */
    private String description() {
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

    private void add(int index, String text) throws IOException {
        waiting.put(index, text);
        while (written < indices.length && waiting.containsKey(indices[written])) {
            out.write(
                    (format == Format.JSON ? (written == 0 ? "\n" : ",\n") : "") + waiting.remove(indices[written++]));
        }
        out.flush();
        progress.accept(++done);
    }

    private String head() {
        String parameter = plan.recipe().equations().parameter();
        return switch (format) {
            case TEXT -> String.format(Locale.ROOT, TEXT_ROW, plan.name(), parameter, "omega", "L1", "criticality\n");
            case JSON -> "{\"over\":\"" + plan.name() + "\",\"parameter\":\"" + parameter + "\",\"points\":[";
            case CSV ->
                new Table()
                        .row(
                                plan.name(),
                                parameter,
                                "omega",
                                "lyapunov",
                                "criticality",
                                "error",
                                Stream.of(parameter, "period")
                                        .flatMap(name -> IntStream.rangeClosed(0, plan.order())
                                                .mapToObj(j -> name + "_" + j))
                                        .toList())
                        .csv();
        };
    }

    private String text(SweepPlan.Outcome outcome) throws IOException {
        SeriesData series = outcome.series();
        String error = String.valueOf(outcome.error()).lines().findFirst().orElse("");
        if (format == Format.JSON) {
            StringWriter text = new StringWriter();
            Json.write(text, false, json -> {
                json.name("at").real(outcome.at());
                if (outcome.restarted()) {
                    json.name("restarted").flag(true);
                }
                if (series == null) {
                    json.name("error").text(outcome.error());
                } else {
                    SeriesOutput.coefficients(json, series);
                }
            });
            return text.toString().strip();
        } else if (series == null) {
            return format == Format.CSV
                    ? new Table()
                            .row(
                                    outcome.at(),
                                    "",
                                    "",
                                    "",
                                    "",
                                    "error: " + error,
                                    Collections.nCopies(2 * plan.order() + 2, ""))
                            .csv()
                    : String.format(Locale.ROOT, "%-22s %s\n", brief(outcome.at()), error);
        }
        HopfPoint point = series.hopf();
        return format == Format.CSV
                ? new Table()
                        .row(
                                outcome.at(),
                                point.value(),
                                point.omega(),
                                point.lyapunov(),
                                point.criticality(),
                                "",
                                series.terms().parameter(),
                                series.terms().period())
                        .csv()
                : String.format(
                        Locale.ROOT,
                        TEXT_ROW,
                        brief(outcome.at()),
                        brief(point.value()),
                        brief(point.omega()),
                        brief(Objects.requireNonNull(point.lyapunov())),
                        point.criticality() + (outcome.restarted() ? " (a new branch)\n" : "\n"));
    }

    private static String brief(BigDecimal value) {
        return Notation.of(value.round(new MathContext(TEXT_DIGITS)));
    }

    private String tail() {
        return switch (format) {
            case CSV -> "";
            case TEXT ->
                plan.changes().stream()
                        .map(c -> "At " + plan.name() + " = " + Notation.of(c.at()) + " the bifurcation turns from "
                                + c.before() + " to " + c.after() + ".\n")
                        .collect(Collectors.joining());
            case JSON ->
                plan.changes().stream()
                        .map(c -> "{\"at\":\"" + Notation.of(c.at()) + "\",\"before\":\"" + c.before()
                                + "\",\"after\":\"" + c.after() + "\"}")
                        .collect(Collectors.joining(",", "\n],\"criticality_changes\":[", "]}\n"));
        };
    }
}
