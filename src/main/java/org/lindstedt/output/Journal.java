package org.lindstedt.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.lindstedt.error.InputException;

/**
 * The finished parts of a sweep, a line each after a line that describes the sweep. A last line cut short is dropped.
 * Only their places are kept in memory.
 */
final class Journal implements AutoCloseable {
    private static final int HEADER = -1;

    private final Path path;
    private final RandomAccessFile file;
    private final Map<Integer, Line> lines = new HashMap<>();
    private long end;

    private record Line(long start, int length) {}

    Journal(Path path, String description) throws IOException {
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), "rw");
        try {
            lock();
            scan(line(HEADER, description));
            file.setLength(end);
            if (end == 0) {
                add(HEADER, description);
            }
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private void lock() {
        boolean taken;
        try {
            taken = file.getChannel().tryLock() == null;
        } catch (OverlappingFileLockException e) {
            taken = true;
        } catch (IOException e) {
            taken = false; // some file systems of clusters have no locks
        }
        if (taken) {
            throw new InputException(path + " is in use by another sweep: give each shard a file of its own");
        }
    }

    private void scan(byte[] header) throws IOException {
        ByteArrayOutputStream pending = new ByteArrayOutputStream();
        byte[] block = new byte[1 << 16];
        for (int count = file.read(block); count >= 0; count = file.read(block)) {
            for (int i = 0; i < count; i++) {
                pending.write(block[i]);
                if (end == 0 && block[i] != header[pending.size() - 1]) {
                    throw new InputException(
                            path
                                    + " is from a sweep with other settings: run that one again to finish it, or delete the file");
                } else if (block[i] == '\n') {
                    note(parse(pending.toByteArray()).getKey(), pending.size());
                    pending.reset();
                }
            }
        }
    }

    private void note(int index, int length) {
        lines.put(index, new Line(end, length));
        end += length;
    }

    private Map.Entry<Integer, String> parse(byte[] line) {
        try {
            JsonArray entry = JsonParser.parseString(new String(line, StandardCharsets.UTF_8))
                    .getAsJsonArray();
            return Map.entry(entry.get(0).getAsInt(), entry.get(1).getAsString());
        } catch (JsonParseException
                | IllegalStateException
                | IndexOutOfBoundsException
                | UnsupportedOperationException
                | NumberFormatException e) {
            throw new InputException(path + " is damaged: delete it to start the sweep again");
        }
    }

    private static byte[] line(int index, String text) {
        JsonArray entry = new JsonArray();
        entry.add(index);
        entry.add(text);
        return (entry + "\n").getBytes(StandardCharsets.UTF_8);
    }

    boolean has(int index) {
        return lines.containsKey(index);
    }

    String get(int index) throws IOException {
        Line line = Objects.requireNonNull(lines.get(index));
        byte[] bytes = new byte[line.length];
        file.seek(line.start);
        file.readFully(bytes);
        return parse(bytes).getValue();
    }

    void add(int index, String text) throws IOException {
        byte[] line = line(index, text);
        file.seek(end);
        file.write(line);
        note(index, line.length);
    }

    /** A journal with nothing in it would only stand in the way of other settings. */
    @Override
    public void close() throws IOException {
        file.close();
        if (lines.size() == 1) {
            Files.deleteIfExists(path);
        }
    }
}
