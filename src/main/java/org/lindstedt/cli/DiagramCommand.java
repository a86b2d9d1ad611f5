package org.lindstedt.cli;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lindstedt.Branch;
import org.lindstedt.Diagram;
import org.lindstedt.output.Flags;
import org.lindstedt.parallel.Stage;
import org.lindstedt.result.Format;
import picocli.CommandLine.Command;

@Command(
        description = "Follow the equilibrium and the cycle along the branch.",
        footer = {
            "",
            "Example:",
            "  lindstedt diagram examples/mackey-glass.ode --to 1.5 --stability --plot diagram.svg"
        })
final class DiagramCommand extends ResultCommand {
    String to = "";

    @Nullable
    String from;

    int points = 200;
    boolean stability;
    final BranchOptions options = new BranchOptions();
    final PlotOption plot = new PlotOption();

    @Override
    public void declare(Options all) {
        super.declare(all);
        all.add("--to", "P", String.class, "The last value of the parameter.", value -> to = value)
                .required();
        all.add("--from", "P", String.class, "The first value (default: the Hopf point).", value -> from = value);
        all.add("--points", "M", Integer.class, "The number of cycles (default: 200).", value -> points = value);
        all.flag("--stability", "Mark where the cycle loses or gains stability, and how.", value -> stability = value);
        options.declare(all);
        plot.declare(all);
    }

    @Override
    public void run(Console console) {
        Destination destination = source.destination(console, output.file);
        Consumer<Supplier<String>> drawing = plot.open(console, source, destination);
        Branch branch = options.branch(console, source, choice);
        Diagram diagram;
        try (Stage stage = Stage.counting("point", points, 1)) {
            diagram = (stability ? branch.stability() : branch).diagram(from, to, points, stage::reached);
        }
        diagram.orbits().stream()
                .flatMap(orbit -> orbit.notes().stream())
                .distinct()
                .forEach(console::warn);
        if (output.format() != Format.TEXT) {
            diagram.notes().stream().map(Flags::in).forEach(console::warn);
        }
        destination.write(out -> diagram.write(output.format(), out));
        drawing.accept(diagram::toSvg);
    }
}
