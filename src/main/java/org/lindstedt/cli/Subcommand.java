package org.lindstedt.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lindstedt.error.InputException;

/** A command, whose fields the parser has filled with its options. It fails by throwing. */
interface Subcommand {
    /** Declares its options, in the order of its help. */
    default void declare(Options options) {}

    void run(Console console);

    /** The two ends of a --range, as groups. */
    static Matcher ends(String range) {
        return parts("([^:]*):([^:]*)", range, "--range takes A:B, as in 0:10");
    }

    /** The groups of an option's value, which must match the pattern. */
    static Matcher parts(String pattern, String value, String usage) {
        Matcher parts = Pattern.compile(pattern).matcher(value);
        if (!parts.matches()) {
            throw new InputException(usage + ", not '" + value + "'");
        }
        return parts;
    }
}
