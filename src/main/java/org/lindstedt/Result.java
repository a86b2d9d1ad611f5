package org.lindstedt;

import org.lindstedt.output.Format;
import java.io.IOException;
import java.util.Optional;
import java.io.Serializable;
import java.io.StringWriter;
import org.lindstedt.parallel.Team;
import java.io.UncheckedIOException;
import java.io.Writer;
/** A result that can be written as text (by {@code toString}), as JSON and as CSV. Immutable and thread-safe. */
public abstract sealed class Result implements Serializable permits Series, Orbit, Diagram {
    private static final long serialVersionUID = 1;

    /** The threads that later work may use, or 0 for all. */
    final int threads;

    Result(int threads) {
        this.threads = threads;
    }

    abstract void write(Format format, Writer out) throws IOException;

    /**
     * Writes this as JSON, as the command does.
     *
     * @param out where to write; it is not closed
     * @throws IOException if writing fails
     */
    public final void writeJson(Writer out) throws IOException {
        writeInTeam(Format.JSON, out);
    }

    /**
     * Writes this as CSV, as the command does.
     *
     * @param out where to write; it is not closed
     * @throws IOException if writing fails
     */
    public final void writeCsv(Writer out) throws IOException {
        writeInTeam(Format.CSV, out);
    }

    private void writeInTeam(Format format, Writer out) throws IOException {
        IOException failure = Team.<Optional<IOException>>run(threads, () -> {
                    try {
                        write(format, out);
                        return Optional.empty();
                    } catch (IOException e) {
                        return Optional.of(e);
                    }
                })
                .orElse(null);
        if (failure != null) {
            throw failure;
        }
    }

    /** {@return a readable summary} */
    @Override
    public final String toString() {
        StringWriter text = new StringWriter();
        try {
            write(Format.TEXT, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
