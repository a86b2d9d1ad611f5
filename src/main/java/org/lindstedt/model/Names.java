package org.lindstedt.model;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lindstedt.error.InputException;

/** Matches a name against those that are known. */
public final class Names {
    /** The built-in names that a name in another case does not hide. To add one would change how saved models are read. */
    static final List<String> RESERVED = List.of(
            "exp", "ln", "log", "log10", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh",
            "delay", "pi");

    private Names() {}

    /** The name itself if it is known, or else all that differ from it only in case. */
    static List<String> matches(String name, Collection<String> known) {
        return known.contains(name)
                ? List.of(name)
                : known.stream().filter(name::equalsIgnoreCase).toList();
    }

    /**
     * What a name in a body stands for: an exact match, or else the one match in any case, with a function's arguments
     * before the model's names. A lower-case t or built-in name is itself even if the model defines T or Pi.
     */
    static Optional<String> inScope(Token at, Collection<String> arguments, Collection<String> defined) {
        String name = at.text();
        if (arguments.contains(name) || defined.contains(name)) {
            return Optional.of(name);
        } else if (name.equals("t") || RESERVED.contains(name)) {
            return Optional.empty();
        }
        List<String> matches = matches(name, arguments);
        matches = matches.isEmpty() ? matches(name, defined) : matches;
        if (matches.size() > 1) {
            throw at.error("'" + name + "' could mean " + String.join(" or ", matches));
        }
        return matches.stream().findFirst();
    }

    /** The one known name that an option means. */
    public static String resolve(String what, String name, Collection<String> known) {
        List<Token> tokens = Lexer.value(name);
        List<String> matches = matches(tokens.stream().map(Token::text).collect(Collectors.joining()), known);
        if (matches.size() != 1) {
            throw new InputException("the model has no " + what + " '" + name + "'"
                    + (known.isEmpty() ? "" : "; the choices are " + String.join(", ", known)));
        }
        return matches.get(0);
    }

    /** "; did you mean ...?" if a known name is close, and otherwise nothing. */
    static String suggestion(String name, Collection<String> known) {
        String best = "";
        int least = name.length() > 40 ? 0 : name.length() > 4 ? 3 : name.length() > 1 ? 2 : 1;
        for (String candidate : known) {
            int distance = Math.abs(candidate.length() - name.length()) >= least
                    ? least
                    : distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
            if (distance < least) {
                least = distance;
                best = "; did you mean '" + candidate + "'?";
            }
        }
        return best;
    }

    /** The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }

    /** With each accent as a character of its own. Most names have none, and are spared the tables of Unicode. */
    static String decomposed(String name) {
        return StandardCharsets.US_ASCII.newEncoder().canEncode(name)
                ? name
                : Normalizer.normalize(name, Normalizer.Form.NFD);
    }
}
