package org.lindstedt.cli;

import org.lindstedt.Series;
import picocli.CommandLine.Command;

@Command(
        description = "Expand the limit cycle born at a Hopf point.",
        footer = {"", "Example:", "  lindstedt series examples/wright.ode --order 100 --digits 50 -o wright.json"})
final class SeriesCommand extends ResultCommand {

    SeriesCommand(Console console) {
        super(console);
    }

    @Override
    public Integer call() {
        Destination destination = new Destination(console, output.file);
        Series series = source.series(console, choice, Source.DEFAULT_ORDER);
        destination.write(out -> series.write(output.format(), out));
        return 0;
    }
}
