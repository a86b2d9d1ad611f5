package org.lindstedt.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;

/** The option that asks for a picture too. */
final class PlotOption {
    @Nullable
    Path file;

    void declare(Options options) {
        options.add("--plot", "FILE.svg", Path.class, "Draw the result to an SVG file too.", value -> file = value);
    }

    /** Checks the file now, and returns what writes to it, or does nothing if no picture is wanted. */
    Consumer<Supplier<String>> open(Console console, Source source, Destination result) {
        if (file == null) {
            return svg -> {};
        }
        Destination picture = source.destination(console, file);
        if (picture.collidesWith(result)) {
            throw new InputException("the plot and the result would both go to " + file + ": give each its own file");
        }
        return svg -> picture.write(svg.get());
    }
}
