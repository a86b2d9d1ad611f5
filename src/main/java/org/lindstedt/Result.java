package org.lindstedt;

import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Optional;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Format;

/** A result that can be written as text, as JSON and as CSV. Immutable and thread-safe. */
public abstract sealed class Result implements Serializable permits Series, Orbit, Diagram {
    private static final long serialVersionUID = 1;

    /** The threads that later work may use, or 0 for all. */
    final int threads;

    Result(int threads) {
        this.threads = threads;
    }

    /** Work that writes. */
    interface Writing {
        void run() throws IOException;
    }

    abstract void render(Format format, Writer out) throws IOException;

    /**
     * Writes this as the command does. A series in JSON stands alone, and every later release reads it.
     *
     * @param format the form
     * @param out where to write; it is not closed
     * @throws IOException if writing fails
     */
    public final void write(Format format, Writer out) throws IOException {
        inTeam(threads, () -> render(format, out));
    }

    static void inTeam(int threads, Writing writing) throws IOException {
        Optional<IOException> failure = Team.run(threads, () -> {
            try {
                writing.run();
                return Optional.empty();
            } catch (IOException e) {
                return Optional.of(e);
            }
        });
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    /**
     * {@return this in that form}
     *
     * @param format the form
     */
    public final String toString(Format format) {
        StringWriter text = new StringWriter();
        try {
            write(format, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** {@return a readable summary} */
    @Override
    public final String toString() {
        return toString(Format.TEXT);
    }
}
