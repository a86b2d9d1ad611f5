package org.lindstedt.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of one command. Starting picocli takes a sixth of a short job, so a plain command line is read here, and
 * only another goes to {@link Usage}.
 */
final class Options {
    private final List<Option<?>> all = new ArrayList<>();

    List<Option<?>> all() {
        return List.copyOf(all);
    }

    /** An option with one value: a string, an integer, a path or a constant of an enum. */
    <T> Option<T> add(String name, String label, Class<T> type, String description, Consumer<T> taker) {
        Option<T> option = new Option<>(label, type, description, taker).named(name);
        all.add(option);
        return option;
    }

    void flag(String name, String description, Consumer<Boolean> taker) {
        add(name, "", Boolean.class, description, taker);
    }

    /** An option that may be repeated, and whose values have commas between them. */
    @SuppressWarnings("unchecked") // Usage asks for strings
    void list(String name, String label, String description, Consumer<List<String>> taker) {
        add(name, label, List.class, description, taker::accept);
    }

    /** The same with values of the form KEY=VALUE. */
    @SuppressWarnings("unchecked") // as above
    void map(String name, String label, String description, Consumer<Map<String, String>> taker) {
        add(name, label, Map.class, description, taker::accept);
    }

    /** The one word that follows no option. */
    void source(String description, Consumer<String> taker) {
        all.add(new Option<>("SOURCE", String.class, description, taker).required());
    }

    /**
     * Hands out the values of a command line if it is plain, and otherwise none. It is plain if each option stands once,
     * as a word of its own, no value starts with a dash or has a $, which picocli expands, and nothing is wrong or missing.
     */
    boolean takePlain(List<String> words) {
        Map<Option<?>, Object> values = new HashMap<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            Option<?> option = optionOf(word);
            Object value = option == null ? null : value(option, word, rest);
            if (value == null || values.put(option, value) != null) {
                return false;
            }
        }
        for (Option<?> option : all) {
            if (option.isRequired && !values.containsKey(option)) {
                return false;
            }
        }
        values.forEach(Option::take);
        return true;
    }

    private @Nullable Option<?> optionOf(String word) {
        for (Option<?> option : all) {
            if (isValue(word) ? option.names.isEmpty() : option.names.contains(word)) {
                return option;
            }
        }
        return null;
    }

    private static @Nullable Object value(Option<?> option, String word, Iterator<String> rest) {
        if (option.type == Boolean.class) {
            return true;
        }
        String text = isValue(word) || !rest.hasNext() ? word : rest.next();
        return isValue(text) ? option.read(text) : null;
    }

    private static boolean isValue(String word) {
        return word.equals("-") || !(word.startsWith("-") || word.contains("$"));
    }
}
