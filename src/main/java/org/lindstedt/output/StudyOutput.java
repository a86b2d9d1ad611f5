package org.lindstedt.output;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.Format;
import org.lindstedt.result.PrecisionStudy;

/** The convergence and precision studies as text, JSON and CSV. */
public final class StudyOutput {
    private static final int ROWS_SHOWN = 10;

    private StudyOutput() {}

    public static void write(Convergence study, String parameter, Format format, Writer out) throws IOException {
        switch (format) {
            case TEXT -> out.write(text(study, parameter));
            case CSV -> out.write(singularities(study).csv());
            case JSON ->
                Json.write(out, true, json -> {
                    json.name("quantity").text(study.quantity());
                    json.name("radius").real(study.radius()).name("uncertainty").real(study.uncertainty());
                    json.name("singularities")
                            .objects(
                                    study.singularities(),
                                    (j, s) -> j.name("re")
                                            .real(s.re())
                                            .name("im")
                                            .real(s.im())
                                            .name("exponent")
                                            .real(s.exponent()));
                    json.name("estimates")
                            .objects(
                                    study.estimates(),
                                    (j, e) -> j.name("method")
                                            .text(e.method())
                                            .name("radius")
                                            .real(e.radius())
                                            .name("uncertainty")
                                            .real(e.uncertainty()));
                    json.name("parameter")
                            .text(parameter)
                            .name("from")
                            .real(study.from())
                            .name("to")
                            .real(study.to());
                    json.name("orders")
                            .objects(
                                    study.orders(),
                                    (j, o) -> j.name("at")
                                            .real(o.at())
                                            .name("tolerance")
                                            .real(o.tolerance())
                                            .name("order")
                                            .raw(String.valueOf(o.order())));
                    json.name("notes").array(study.notes(), (item, note) -> item.text(Flags.in(note)));
                });
        }
    }

    private static Table singularities(Convergence study) {
        Table table = new Table().row("re", "im", "exponent");
        study.singularities().forEach(s -> table.row(s.re(), s.im(), s.exponent()));
        return table;
    }

    /** The radius and the interval, in a sentence or two. */
    static String verdict(Convergence study, String parameter) {
        return study.radius() == null || study.from() == null || study.to() == null
                ? "The radius of convergence is unbounded."
                : "The series of " + study.quantity() + " converges for |eps| < " + Notation.of(study.radius()) + " +- "
                        + Notation.of(study.uncertainty()) + ".\nSo plain sums converge for " + parameter + " from "
                        + Notation.of(study.from()) + " to " + Notation.of(study.to())
                        + "; beyond that, use --method pade or newton.";
    }

    private static String text(Convergence study, String parameter) {
        StringBuilder text = new StringBuilder(verdict(study, parameter)).append('\n');
        if (!study.singularities().isEmpty()) {
            text.append("\nNearest singularities in eps\n")
                    .append(singularities(study).text());
        }
        if (study.radius() != null) {
            Table methods = new Table();
            study.estimates().forEach(e -> methods.row(e.method(), e.radius(), "+- " + Notation.of(e.uncertainty())));
            Table orders = new Table().row(parameter, "tolerance", "order");
            study.orders()
                    .forEach(o -> orders.row(
                            o.at(), o.tolerance(), o.order() == null ? "none: the series diverges" : o.order()));
            text.append("\nThe radius by each method\n")
                    .append(methods.text())
                    .append("\nOrder needed\n")
                    .append(orders.text());
        }
        study.notes()
                .forEach(note -> text.append("\nNote: ").append(Flags.in(note)).append(".\n"));
        return text.toString();
    }

    private static final Map<String, ToDoubleFunction<PrecisionStudy.Row>> MEASURES = new TreeMap<>(Map.of(
            "parameter",
            PrecisionStudy.Row::parameter,
            "smallest_harmonic",
            PrecisionStudy.Row::smallestHarmonic,
            "pade",
            PrecisionStudy.Row::pade));

    private static @Nullable BigDecimal tenths(double digits) {
        return Double.isNaN(digits) ? null : BigDecimal.valueOf(digits).setScale(1, RoundingMode.DOWN);
    }

    /** The first order with less than one right digit. */
    private static @Nullable Integer givesOut(PrecisionStudy.Run run, ToDoubleFunction<PrecisionStudy.Row> measure) {
        return run.orders().stream()
                .filter(row -> measure.applyAsDouble(row) < 1)
                .map(PrecisionStudy.Row::order)
                .findFirst()
                .orElse(null);
    }

    public static void write(PrecisionStudy study, Format format, Writer out) throws IOException {
        switch (format) {
            case TEXT -> out.write(text(study));
            case CSV -> {
                Table table = new Table().row("field", "digits", "order", "parameter", "smallest_harmonic", "pade");
                study.runs()
                        .forEach(run -> run.orders()
                                .forEach(row -> table.row(
                                        run.field(),
                                        run.digits(),
                                        row.order(),
                                        tenths(row.parameter()),
                                        tenths(row.smallestHarmonic()),
                                        tenths(row.pade()))));
                out.write(table.csv());
            }
            case JSON ->
                Json.write(out, true, json -> {
                    json.name("reference_digits")
                            .count(study.referenceDigits())
                            .name("epsilon")
                            .real(study.epsilon());
                    json.name("runs").objects(study.runs(), (j, run) -> {
                        j.name("field").text(run.field()).name("digits").count(run.digits());
                        j.name("gives_out")
                                .map(MEASURES, (entry, measure) -> entry.raw(String.valueOf(givesOut(run, measure))));
                        j.name("orders")
                                .objects(
                                        run.orders(),
                                        (entry, row) -> entry.name("order")
                                                .count(row.order())
                                                .name("parameter")
                                                .real(tenths(row.parameter()))
                                                .name("smallest_harmonic")
                                                .real(tenths(row.smallestHarmonic()))
                                                .name("pade")
                                                .real(tenths(row.pade())));
                    });
                });
        }
    }

    private static String text(PrecisionStudy study) {
        StringBuilder text = new StringBuilder("Right digits by order, against a run with " + study.referenceDigits()
                + ". The Pade sum is that of the parameter at eps = " + Notation.of(study.epsilon()) + ".\n");
        for (PrecisionStudy.Run run : study.runs()) {
            Table table = new Table().row("order", "parameter", "smallest harmonic", "Pade sum");
            int last = run.orders().size() - 1;
            IntStream.rangeClosed(1, last < 1 ? 0 : ROWS_SHOWN)
                    .map(i -> Math.max(1, i * last / ROWS_SHOWN))
                    .distinct()
                    .mapToObj(run.orders()::get)
                    .forEach(row -> table.row(
                            row.order(), tenths(row.parameter()), tenths(row.smallestHarmonic()), tenths(row.pade())));
            table.row(
                    "gives out",
                    Stream.of("parameter", "smallest_harmonic", "pade")
                            .map(name ->
                                    Objects.toString(givesOut(run, Objects.requireNonNull(MEASURES.get(name))), "no"))
                            .toList());
            text.append("\n" + run.field() + ", " + run.digits() + " digits\n").append(table.text());
        }
        return text.toString();
    }
}
