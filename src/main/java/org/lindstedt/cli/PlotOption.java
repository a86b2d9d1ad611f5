package org.lindstedt.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a picture too. */
final class PlotOption {
    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw the result to an SVG file too.")
    @Nullable
    Path file;

    /** Checks the file now, and returns what writes to it, or does nothing if no picture is wanted. */
    Consumer<Destination.Content> open(Console console) {
        return file == null ? content -> {} : new Destination(console, file)::write;
    }
}
