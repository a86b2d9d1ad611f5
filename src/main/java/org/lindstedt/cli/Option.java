package org.lindstedt.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An option of a command, or with no name its source: how it is written and explained, and who takes its value. */
final class Option<T> {
    final List<String> names = new ArrayList<>();
    final String label;
    final Class<T> type;
    final String description;
    private final Consumer<T> taker;
    boolean isRequired;
    /** The values that a shell may offer. */
    List<String> suggestions = List.of();

    Option(String label, Class<T> type, String description, Consumer<T> taker) {
        this.label = label;
        this.type = type;
        this.description = description;
        this.taker = taker;
    }

    /** Gives it one more name, which the help shows first. */
    Option<T> named(String name) {
        names.add(0, name);
        return this;
    }

    Option<T> required() {
        isRequired = true;
        return this;
    }

    void suggest(String... values) {
        suggestions = List.of(values);
    }

    void take(Object value) {
        taker.accept(type.cast(value));
    }

    /** The value that a word stands for. Null if there is none, or it has several parts. */
    @Nullable
    Object read(String word) {
        if (type.isEnum()) {
            for (T constant : type.getEnumConstants()) {
                if (((Enum<?>) constant).name().equalsIgnoreCase(word)) {
                    return constant;
                }
            }
        }
        try {
            return type == String.class
                    ? word
                    : type == Integer.class ? Integer.valueOf(word) : type == Path.class ? Path.of(word) : null;
        } catch (NumberFormatException | InvalidPathException e) {
            return null;
        }
    }
}
