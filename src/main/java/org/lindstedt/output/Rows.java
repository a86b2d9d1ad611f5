package org.lindstedt.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntFunction;
import org.lindstedt.parallel.Team;

/**
 * Writes many long rows in their order. They are formatted in batches on all threads. The caller writes the batch before
 * while the others start on the next, and no other thread touches its writer.
 */
final class Rows {
    private static final int BATCH = 32;

    private final Thread caller = Thread.currentThread();
    private final Sink sink;
    private List<String> waiting = List.of();

    interface Sink {
        void write(String row) throws IOException;
    }

    private Rows(Sink sink) {
        this.sink = sink;
    }

    static void write(int count, IntFunction<String> row, Sink sink) throws IOException {
        Rows rows = new Rows(sink);
        try {
            for (int first = 0; first < count; first += BATCH) {
                rows.format(first, Math.min(BATCH, count - first), row);
            }
            rows.writeWaiting();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void format(int first, int count, IntFunction<String> row) {
        List<String> batch = Team.map(count, i -> {
            if (Thread.currentThread().equals(caller)) {
                writeWaiting();
            }
            return row.apply(first + i);
        });
        writeWaiting();
        waiting = batch;
    }

    private void writeWaiting() {
        List<String> batch = waiting;
        waiting = List.of();
        try {
            for (String row : batch) {
                sink.write(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
