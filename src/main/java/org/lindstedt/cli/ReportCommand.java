package org.lindstedt.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lindstedt.Series;
import org.lindstedt.parallel.Stage;
import org.lindstedt.study.convergence.ConvergenceStudy;
import picocli.CommandLine.Command;

@Command(
        description = "Write one HTML page with the equations, the series and their plots. It works offline.",
        footer = {"", "Example:", "  lindstedt report examples/sir.ode -o sir.html"})
final class ReportCommand implements Subcommand {
    @Nullable
    Path file;

    @Nullable
    String to;

    final SeriesOptions choice = new SeriesOptions();
    final Source source = new Source();

    @Override
    public void declare(Options options) {
        options.add("--output", "FILE.html", Path.class, "The page.", value -> file = value)
                .required()
                .named("-o");
        options.add(
                "--to",
                "P",
                String.class,
                "Where the diagram ends, and the last value at which sums are examined (default: well past the radius).",
                value -> to = value);
        choice.declare(options);
        source.declare(options);
    }

    @Override
    public void run(Console console) {
        Destination destination = source.destination(console, file);
        Series series =
                Stage.run("finding the series", () -> source.series(console, choice, 60, ConvergenceStudy.DIGITS));
        destination.write(series.report(to));
    }
}
