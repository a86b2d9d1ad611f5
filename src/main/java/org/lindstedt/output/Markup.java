package org.lindstedt.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text for HTML and SVG, and the templates that it goes into. */
final class Markup {
    private static final Pattern SLOT = Pattern.compile("@([A-Z_]+)@");

    private Markup() {}

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** A template with each {@code @NAME@} filled in one pass, so that a value is never searched for slots. */
    static String filled(String template, Map<String, String> values) {
        return SLOT.matcher(read(Objects.requireNonNull(Markup.class.getResourceAsStream(template))))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(slot.group(1)))));
    }

    static String read(InputStream resource) {
        try (InputStream in = resource) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
