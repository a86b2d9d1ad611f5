package org.lindstedt.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;

/** The finished points of a sweep, a line each after a line that describes the sweep. A last line cut short is dropped. */
final class Journal implements AutoCloseable {
    private final Map<Integer, String> entries = new TreeMap<>();
    private final Writer out;

    Journal(@Nullable Path file, String description) throws IOException {
        if (file == null) {
            this.out = Writer.nullWriter();
            return;
        }
        byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        List<String> lines =
                new String(bytes, 0, whole, StandardCharsets.UTF_8).lines().toList();
        String header = line(-1, description);
        if (!lines.isEmpty() && !lines.get(0).equals(header)) {
            throw new InputException(
                    file + " is from a sweep with other settings: run that one again to finish it, or delete the file");
        }
        try {
            for (String line : lines.subList(Math.min(1, lines.size()), lines.size())) {
                JsonArray entry = JsonParser.parseString(line).getAsJsonArray();
                entries.put(entry.get(0).getAsInt(), entry.get(1).getAsString());
            }
        } catch (JsonParseException | IllegalStateException | IndexOutOfBoundsException | NumberFormatException e) {
            throw new InputException(file + " is damaged: delete it to start the sweep again");
        }
        try (java.nio.channels.FileChannel channel =
                java.nio.channels.FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.truncate(whole);
        }
        this.out = new OutputStreamWriter(new FileOutputStream(file.toFile(), true), StandardCharsets.UTF_8);
        if (lines.isEmpty()) {
            add(-1, description);
        }
    }

    private static String line(int index, String text) {
        JsonArray entry = new JsonArray();
        entry.add(index);
        entry.add(text);
        return entry.toString();
    }

    /** What an earlier run left, by index. */
    Map<Integer, String> entries() {
        return entries;
    }

    void add(int index, String text) throws IOException {
        out.write(line(index, text) + "\n");
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
