package org.lindstedt.cli;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;

/** Standard output, or a file that appears whole or not at all. */
final class Destination {
    private final Console console;
    private final @Nullable Path file;

    interface Content {
        void write(Writer out) throws IOException;
    }

    /** Checks now that the file can be written, so that a long job does not fail at its end. */
    Destination(Console console, @Nullable Path file) {
        this.console = console;
        this.file = file == null || file.toString().equals("-") ? null : file;
        Path folder = this.file == null ? null : this.file.toAbsolutePath().getParent();
        if (this.file != null && Files.isDirectory(this.file)) {
            throw new InputException("cannot write " + file + ": it is a folder");
        } else if (folder != null && !Files.isDirectory(folder)) {
            throw new InputException("cannot write " + file + ": its folder does not exist");
        } else if (folder != null && !Files.isWritable(Files.exists(this.file) ? this.file : folder)) {
            throw new InputException("cannot write " + file + ": permission denied");
        }
    }

    /** The file, unless this is standard output, a device or a pipe. */
    Optional<Path> regularFile() {
        return Optional.ofNullable(file).filter(path -> !Files.exists(path) || Files.isRegularFile(path));
    }

    void write(Content content) {
        try {
            if (file == null) {
                write(console.out(), content);
            } else if (regularFile().isEmpty()) {
                writeTo(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, content);
            }
        } catch (IOException e) {
            // A reader such as head may close the pipe once it has seen enough.
            if (file != null || !String.valueOf(e.getMessage()).contains("Broken pipe")) {
                throw new InputException(
                        "cannot write " + (file == null ? "the output" : file) + ": " + e.getMessage());
            }
        }
    }

    private static void replace(Path target, Content content) throws IOException {
        Path draft = target.resolveSibling("." + target.getFileName() + "." + Long.toHexString(System.nanoTime()));
        draft.toFile().deleteOnExit();
        try {
            writeTo(draft, content);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void writeTo(Path path, Content content) throws IOException {
        try (OutputStream stream = new FileOutputStream(path.toFile())) {
            write(stream, content);
        }
    }

    private static void write(OutputStream stream, Content content) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        content.write(out);
        out.flush();
    }
}
