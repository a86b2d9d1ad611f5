package org.lindstedt.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lindstedt.result.Language;
import picocli.CommandLine.Command;

@Command(
        description = "Write the explicit solution as a formula or as a function x(t, p).",
        footer = {"", "Example:", "  lindstedt export examples/wright.ode --field exact --order 4 --language latex"})
final class ExportCommand implements Subcommand {
    Language language = Language.EXPRESSION;

    @Nullable
    Path file;

    final SeriesOptions choice = new SeriesOptions();
    final Source source = new Source();

    @Override
    public void declare(Options options) {
        options.add(
                        "--language",
                        "LANGUAGE",
                        Language.class,
                        "latex, expression, python or matlab.",
                        value -> language = value)
                .required();
        options.add("--output", "FILE", Path.class, "Write to FILE instead of standard output.", value -> file = value)
                .named("-o");
        choice.declare(options);
        source.declare(options);
    }

    @Override
    public void run(Console console) {
        Destination destination = source.destination(console, file);
        destination.write(source.series(console, choice, Source.DEFAULT_ORDER).export(language));
    }
}
