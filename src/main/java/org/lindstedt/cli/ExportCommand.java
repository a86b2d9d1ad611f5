package org.lindstedt.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lindstedt.result.Language;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Write the explicit solution as a formula or as a function x(t, p).",
        footer = {"", "Example:", "  lindstedt export examples/wright.ode --field exact --order 4 --language latex"})
final class ExportCommand implements Subcommand {
    @Option(
            names = "--language",
            required = true,
            paramLabel = "LANGUAGE",
            description = "latex, expression, python or matlab.")
    Language language = Language.EXPRESSION;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to FILE instead of standard output.")
    @Nullable
    Path file;

    @Mixin
    SeriesOptions choice = new SeriesOptions();

    @Mixin
    Source source = new Source();

    @Override
    public void run(Console console) {
        Destination destination = source.destination(console, file);
        destination.write(source.series(console, choice, Source.DEFAULT_ORDER).export(language));
    }
}
