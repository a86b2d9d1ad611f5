package org.lindstedt.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.lindstedt.model.SourceText;

/**
 * The standard streams.
 *
 * @param terminal whether standard error is a terminal, which only a launcher can tell
 */
record Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
    String read(String source) {
        return source.equals("-") ? SourceText.read(in, "standard input") : SourceText.read(Path.of(source));
    }

    void warn(String message) {
        err.println("lindstedt: " + message);
    }

    int fail(int status, String message) {
        warn(message);
        return status;
    }
}
