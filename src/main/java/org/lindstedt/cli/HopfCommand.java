package org.lindstedt.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lindstedt.Formats;
import org.lindstedt.Lindstedt;
import org.lindstedt.error.InputException;
import org.lindstedt.result.HopfSurvey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "List the equilibria and the Hopf points, with frequency and criticality.",
        footer = {"", "Example:", "  lindstedt hopf examples/duffing.ode --range 0:10"})
final class HopfCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--range",
            paramLabel = "A:B",
            description =
                    "The range of the parameter (default: from 0 to twice the file's value or the first Hopf point).")
    @Nullable
    String range;

    @Mixin
    Source source = new Source();

    @Mixin
    OutputOptions output = new OutputOptions();

    HopfCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Destination destination = source.destination(console, output.file);
        String[] ends = range == null ? new String[0] : range.split(":", -1);
        if (range != null && ends.length != 2) {
            throw new InputException("--range takes A:B, as in 0:10, not '" + range + "'");
        }
        Lindstedt model = source.model(console);
        HopfSurvey survey = range == null ? model.hopfPoints() : model.hopfPoints(ends[0], ends[1]);
        destination.write(out -> out.write(Formats.toString(survey, output.format())));
        return 0;
    }
}
