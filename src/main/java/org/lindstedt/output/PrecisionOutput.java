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
import org.lindstedt.result.Format;
import org.lindstedt.result.PrecisionStudy;
import org.lindstedt.result.PrecisionStudy.Row;
import org.lindstedt.result.PrecisionStudy.Run;

/** The precision study as text, JSON and CSV. */
public final class PrecisionOutput {
    private static final int ROWS_SHOWN = 10;

    /** What a precision study measures at each order, under its names in JSON. */
    private static final Map<String, ToDoubleFunction<Row>> MEASURES = new TreeMap<>(
            Map.of("parameter", Row::parameter, "smallest_harmonic", Row::smallestHarmonic, "pade", Row::pade));

    private PrecisionOutput() {}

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
