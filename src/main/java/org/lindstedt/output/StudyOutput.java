package org.lindstedt.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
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
import org.lindstedt.result.PrecisionStudy.Row;
import org.lindstedt.result.PrecisionStudy.Run;

/** The convergence and precision studies as text, JSON and CSV. */
public final class StudyOutput {
    private static final int ROWS_SHOWN = 10;

    /** What a precision study measures at each order, under its names in JSON. */
    private static final Map<String, ToDoubleFunction<Row>> MEASURES = new TreeMap<>(
            Map.of("parameter", Row::parameter, "smallest_harmonic", Row::smallestHarmonic, "pade", Row::pade));

    private StudyOutput() {}

    public static String of(Convergence study, String parameter, Format format) {
        return switch (format) {
            case TEXT -> text(study, parameter);
            case CSV -> singularities(study).csv();
            case JSON -> Json.of(true, json -> json(json, study, parameter));
        };
    }

    private static void json(Json json, Convergence study, String parameter) throws IOException {
        json.name("quantity").text(study.quantity());
        json.name("radius").real(study.radius()).name("uncertainty").real(study.uncertainty());
        json.name("singularities").objects(study.singularities(), (j, s) -> {
            j.name("re").real(s.re()).name("im").real(s.im());
            j.name("exponent").real(s.exponent());
        });
        json.name("estimates").objects(study.estimates(), (j, e) -> {
            j.name("method").text(e.method());
            j.name("radius").real(e.radius()).name("uncertainty").real(e.uncertainty());
        });
        json.name("parameter").text(parameter);
        json.name("from").real(study.from()).name("to").real(study.to());
        json.name("orders").objects(study.orders(), (j, o) -> {
            j.name("at").real(o.at()).name("tolerance").real(o.tolerance());
            j.name("order").count(o.order());
        });
        json.name("notes").array(study.notes(), (item, note) -> item.text(Flags.in(note)));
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

    public static String of(PrecisionStudy study, Format format) {
        return switch (format) {
            case TEXT -> text(study);
            case CSV -> csv(study);
            case JSON -> Json.of(true, json -> json(json, study));
        };
    }

    private static @Nullable BigDecimal tenths(double digits) {
        return Double.isNaN(digits) ? null : BigDecimal.valueOf(digits).setScale(1, RoundingMode.DOWN);
    }

    private static List<@Nullable Object> cells(Row row) {
        return Arrays.asList(row.order(), tenths(row.parameter()), tenths(row.smallestHarmonic()), tenths(row.pade()));
    }

    /** The first order with less than one right digit. */
    private static @Nullable Integer givesOut(Run run, ToDoubleFunction<Row> measure) {
        return run.orders().stream()
                .filter(row -> measure.applyAsDouble(row) < 1)
                .map(Row::order)
                .findFirst()
                .orElse(null);
    }

    private static String csv(PrecisionStudy study) {
        Table table = new Table().row("field", "digits", "order", "parameter", "smallest_harmonic", "pade");
        study.runs().forEach(run -> run.orders().forEach(row -> table.row(run.field(), run.digits(), cells(row))));
        return table.csv();
    }

    private static void json(Json json, PrecisionStudy study) throws IOException {
        json.name("reference_digits").count(study.referenceDigits());
        json.name("epsilon").real(study.epsilon());
        json.name("runs").objects(study.runs(), (j, run) -> {
            j.name("field").text(run.field()).name("digits").count(run.digits());
            j.name("gives_out").map(MEASURES, (entry, measure) -> entry.count(givesOut(run, measure)));
            j.name("orders").objects(run.orders(), (entry, row) -> {
                entry.name("order").count(row.order()).name("parameter").real(tenths(row.parameter()));
                entry.name("smallest_harmonic").real(tenths(row.smallestHarmonic()));
                entry.name("pade").real(tenths(row.pade()));
            });
        });
    }

    private static String text(PrecisionStudy study) {
        StringBuilder text = new StringBuilder("Right digits by order, against a run with " + study.referenceDigits()
                + ". The Pade sum is that of the parameter at eps = " + Notation.of(study.epsilon()) + ".\n");
        for (Run run : study.runs()) {
            Table table = new Table().row("order", "parameter", "smallest harmonic", "Pade sum");
            int last = run.orders().size() - 1;
            IntStream.rangeClosed(1, last < 1 ? 0 : ROWS_SHOWN)
                    .map(i -> Math.max(1, i * last / ROWS_SHOWN))
                    .distinct()
                    .forEach(i -> table.row(cells(run.orders().get(i))));
            List<String> ends = Stream.<ToDoubleFunction<Row>>of(Row::parameter, Row::smallestHarmonic, Row::pade)
                    .map(measure -> Objects.toString(givesOut(run, measure), "no"))
                    .toList();
            table.row("gives out", ends);
            text.append("\n" + run.field() + ", " + run.digits() + " digits\n").append(table.text());
        }
        return text.toString();
    }
}
