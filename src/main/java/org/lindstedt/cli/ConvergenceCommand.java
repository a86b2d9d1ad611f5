package org.lindstedt.cli;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lindstedt.Formats;
import org.lindstedt.Series;
import org.lindstedt.parallel.Stage;
import org.lindstedt.result.Convergence;
import org.lindstedt.study.convergence.ConvergenceStudy;
import picocli.CommandLine.Command;

@Command(
        description = "Say whether the series converges, where its singularities lie, and what plain sums can reach.",
        footer = {"", "Example:", "  lindstedt convergence examples/car-following.ode --at 1.4 --tolerance 1e-9"})
final class ConvergenceCommand extends ResultCommand {
    @Nullable
    String at;

    String tolerance = "1e-12";
    final PlotOption plot = new PlotOption();

    @Override
    public void declare(Options options) {
        super.declare(options);
        options.add(
                "--at",
                "P",
                String.class,
                "Give the order that is needed, the best order and its error at this value.",
                value -> at = value);
        options.add(
                "--tolerance",
                "REL",
                String.class,
                "The relative error that the order is for (default: 1e-12).",
                value -> tolerance = value);
        plot.declare(options);
    }

    @Override
    public void run(Console console) {
        Destination destination = source.destination(console, output.file);
        Consumer<Supplier<String>> drawing = plot.open(console, source, destination);
        Series series =
                Stage.run("finding the series", () -> source.series(console, choice, 100, ConvergenceStudy.DIGITS));
        Convergence study = Stage.run("examining the series", () -> series.convergence(at, tolerance));
        destination.write(Formats.toString(study, series.hopfPoint().parameter(), output.format()));
        drawing.accept(() -> Formats.toSvg(study));
    }
}
