package org.lindstedt.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lindstedt.result.Format;

/** The options that say where a result goes, and in what form. */
final class OutputOptions {
    @Nullable
    Format format;

    @Nullable
    Path file;

    void declare(Options options) {
        options.add(
                "--format",
                "FORMAT",
                Format.class,
                "text, json or csv (default: by the ending of FILE, else text).",
                value -> format = value);
        options.add("--output", "FILE", Path.class, "Write to FILE instead of standard output.", value -> file = value)
                .named("-o");
    }

    Format format() {
        String name = String.valueOf(file).toLowerCase(Locale.ROOT);
        return format != null
                ? format
                : name.endsWith(".json") ? Format.JSON : name.endsWith(".csv") ? Format.CSV : Format.TEXT;
    }
}
