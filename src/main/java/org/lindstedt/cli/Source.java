package org.lindstedt.cli;

import org.jspecify.annotations.Nullable;
import org.lindstedt.Lindstedt;
import org.lindstedt.Series;
import org.lindstedt.output.SeriesReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A model file or a saved series, with the options that apply to it. */
final class Source {
    static final int DEFAULT_ORDER = 20;

    @Parameters(paramLabel = "SOURCE", description = "A model file or a series saved as JSON; - reads standard input.")
    String name = "";

    @Mixin
    ModelOptions options = new ModelOptions();

    private @Nullable Series saved;
    private @Nullable Lindstedt model;

    Lindstedt model(Console console) {
        if (model == null) {
            String text = console.read(name);
            saved = SeriesReader.recognizes(text) ? Series.fromJson(text) : null;
            model = options.apply(saved == null ? Lindstedt.of(text) : saved.model());
        }
        return model;
    }

    Series series(Console console, SeriesOptions choice, int defaultOrder) {
        return series(console, choice, defaultOrder, 0);
    }

    /** The saved series if it has what the options ask for, and otherwise a new one, by default with those digits. */
    Series series(Console console, SeriesOptions choice, int defaultOrder, int defaultDigits) {
        Lindstedt plain = choice.apply(model(console));
        Lindstedt chosen = options.digits == null && defaultDigits > 0 ? plain.digits(defaultDigits) : plain;
        int order = choice.orderOr(saved == null ? defaultOrder : saved.order());
        if (saved != null
                && !options.changesModel()
                && !choice.changesGauge()
                && options.field == null
                && order <= saved.order()) {
            int digits = options.digits == null ? saved.digits() : options.digits;
            if (digits <= saved.digits() || saved.isExact()) {
                Series kept = saved.truncate(order).round(digits);
                return options.threads == null ? kept : kept.threads(options.threads);
            }
        }
        Series series;
        try (ProgressBar bar = new ProgressBar(console, "order", order, 2)) {
            series = chosen.expansion().extendTo(order, bar::reached);
        }
        if ("double".equalsIgnoreCase(options.field)) {
            console.warn("double precision leaves " + series.digits() + " right digits by order " + order
                    + "; only right digits are shown");
        }
        return series;
    }
}
