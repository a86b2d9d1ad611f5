package org.lindstedt.cli;

import java.util.concurrent.Callable;
import org.lindstedt.Series;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Expand the limit cycle born at a Hopf point.",
        footer = {"", "Example:", "  lindstedt series examples/wright.ode --order 100 --digits 50 -o wright.json"})
final class SeriesCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    SeriesOptions choice = new SeriesOptions();

    @Mixin
    Source source = new Source();

    @Mixin
    OutputOptions output = new OutputOptions();

    SeriesCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Destination destination = new Destination(console, output.file);
        Series series = source.series(console, choice, Source.DEFAULT_ORDER);
        destination.write(out -> series.write(output.format(), out));
        return 0;
    }
}
