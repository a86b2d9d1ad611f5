package org.lindstedt.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lindstedt.Lindstedt;
import org.lindstedt.error.InputException;
import org.lindstedt.model.Limits;
import org.lindstedt.result.Gauge;

/** The options that choose a series at a Hopf point. */
final class SeriesOptions {
    @Nullable
    Integer order;

    @Nullable
    String gauge;

    @Nullable
    String meanSquare;

    List<String> projections = new ArrayList<>();

    @Nullable
    String reference;

    void declare(Options options) {
        options.add(
                "--order",
                "N",
                Integer.class,
                "The order of the series (default: 20; 60 for report; 100 for convergence, precision and Pade sums).",
                value -> order = value);
        options.add(
                        "--gauge",
                        "GAUGE",
                        String.class,
                        "harmonic (default), parameter for a series in the distance from the Hopf point, or casal-freedman as in the paper.",
                        value -> gauge = value)
                .suggest("harmonic", "parameter", "casal-freedman");
        options.add(
                "--mean-square",
                "EXPR",
                String.class,
                "In the paper's gauge, the mean square of Z_0 (default: 1).",
                value -> meanSquare = value);
        options.list(
                "--projections", "Q", "In the paper's gauge, q_1,q_2,... (default: 0).", value -> projections = value);
        options.add(
                "--reference",
                "VAR",
                String.class,
                "The variable that the gauge refers to (default: the first that oscillates).",
                value -> reference = value);
    }

    boolean changesGauge() {
        return gauge != null || meanSquare != null || !projections.isEmpty() || reference != null;
    }

    int orderOr(int fallback) {
        return order == null ? fallback : Limits.check("the order", order, 0, Limits.ORDER);
    }

    Lindstedt apply(Lindstedt start) {
        Lindstedt model = reference == null ? start : start.reference(reference);
        if ("casal-freedman".equalsIgnoreCase(gauge)) {
            return model.gauge(
                    Gauge.casalFreedman(meanSquare == null ? "1" : meanSquare, projections.toArray(String[]::new)));
        } else if (gauge != null && !gauge.equalsIgnoreCase("harmonic") && !gauge.equalsIgnoreCase("parameter")) {
            throw new InputException("unknown gauge '" + gauge + "': choose harmonic, parameter or casal-freedman");
        } else if (meanSquare != null || !projections.isEmpty()) {
            throw new InputException(
                    "--mean-square and --projections belong to the paper's gauge: add --gauge casal-freedman");
        }
        return gauge == null
                ? model
                : model.gauge(gauge.equalsIgnoreCase("parameter") ? Gauge.PARAMETER : Gauge.HARMONIC);
    }
}
