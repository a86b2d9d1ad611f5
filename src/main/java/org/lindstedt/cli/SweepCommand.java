package org.lindstedt.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.lindstedt.Sweep;
import org.lindstedt.error.InputException;
import org.lindstedt.output.SweepOutput;
import org.lindstedt.result.Format;
import org.lindstedt.series.Survey;
import picocli.CommandLine.Command;

@Command(
        description = {
            "Follow the Hopf point and its series over a range of a second parameter.",
            "With --boundary and --plot, draw the stability chart in both parameters.",
            "With -o FILE, finished points go to FILE.partial, and the same command resumes from there."
        },
        footer = {"", "Example:", "  lindstedt sweep examples/mackey-glass.ode --over n=6:12:25 -o sweep.json"})
final class SweepCommand extends ResultCommand {
    String over = "";
    String shard = "1/1";
    boolean boundary;
    final PlotOption plot = new PlotOption();

    @Nullable
    String height;

    @Override
    public void declare(Options options) {
        super.declare(options);
        options.add(
                        "--over",
                        "NAME=A:B:COUNT",
                        String.class,
                        "The second parameter and its values.",
                        value -> over = value)
                .required();
        options.add(
                "--shard",
                "I/N",
                String.class,
                "Take only part I of N, from 1, as in a cluster's job array.",
                value -> shard = value);
        options.flag(
                "--boundary",
                "Choose the Hopf point afresh at each value, to trace the edge of the stable region.",
                value -> boundary = value);
        plot.declare(options);
        options.add(
                "--range",
                "A:B",
                String.class,
                "The range of the bifurcation parameter in the plot (default: as the points need).",
                value -> height = value);
    }

    @Override
    public void run(Console console) {
        Destination destination = source.destination(console, output.file);
        Consumer<Supplier<String>> drawing = plot.open(console, source, destination);
        Matcher ends = ends();
        Matcher range = Subcommand.parts(
                "([^=]+)=([^:]+):([^:]+):([0-9]{1,9})", over, "--over takes NAME=A:B:COUNT, as in r=1:2:11");
        Matcher part = Subcommand.parts("([0-9]{1,9})/([0-9]{1,9})", shard, "--shard takes I/N, as in 1/4");
        int count = Integer.parseInt(range.group(4));
        int shards = Integer.parseInt(part.group(2));
        Sweep followed = choice.apply(source.model(console))
                .sweep(range.group(1), range.group(2), range.group(3), count, choice.orderOr(Source.DEFAULT_ORDER))
                .shard(Integer.parseInt(part.group(1)), shards);
        Sweep sweep = boundary ? followed.boundary() : followed;
        OutputFile file = destination.file();
        if (file == null) {
            destination.write(out -> sweep.write(output.format(), out));
        } else {
            resumably(console, sweep, file, destination);
        }
        if (output.format() == Format.CSV) {
            sweep.criticalityChanges().forEach(change -> console.warn(SweepOutput.sentence(range.group(1), change)));
        }
        drawing.accept(() -> ends == null ? sweep.toSvg() : sweep.toSvg(ends.group(1), ends.group(2)));
    }

    /** The ends of the plot's range, which are checked before a long sweep begins. */
    private @Nullable Matcher ends() {
        if (height == null) {
            return null;
        } else if (plot.file == null) {
            throw new InputException("--range is the range of the plot: add --plot FILE.svg");
        }
        Matcher ends = Subcommand.ends(height);
        Survey.range(ends.group(1), ends.group(2));
        return ends;
    }

    /** Fills the journal first and then writes from it, so that a killed run leaves nothing else behind. */
    private void resumably(Console console, Sweep sweep, OutputFile file, Destination destination) {
        Path journal = Path.of(file.path() + ".partial");
        AtomicBoolean started = new AtomicBoolean();
        try {
            if (!Files.exists(journal)) {
                file.create(journal);
            }
            sweep.write(output.format(), Writer.nullWriter(), journal, done -> {
                if (!started.getAndSet(true) && done > 0) {
                    console.warn("resuming from " + journal + ", which has " + done + " of the points");
                }
            });
            destination.write(out -> sweep.write(output.format(), out, journal, done -> {}));
            Files.delete(journal);
        } catch (IOException e) {
            throw new InputException("cannot write " + journal + ": " + e.getMessage());
        }
    }
}
