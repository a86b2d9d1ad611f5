package org.lindstedt.output;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The Greek alphabet, by the names that LaTeX gives it. */
final class Greek {
    /** In the order of Unicode. */
    private static final List<String> NAMES =
            List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
                            + "varsigma sigma tau upsilon phi chi psi omega")
                    .split(" "));

    /** The others look like Latin letters, and LaTeX has no command for them. */
    private static final String DISTINCT = "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private Greek() {}

    /** "tau" for τ, and "Omega" for Ω. */
    static Optional<String> name(int letter) {
        if (letter >= 'α' && letter <= 'ω') {
            return Optional.of(NAMES.get(letter - 'α'));
        }
        return letter >= 'Α' && letter <= 'Ω'
                ? name(letter - 'Α' + 'α')
                        .map(name -> name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1))
                : Optional.empty();
    }

    /** The letter that a word names, or else the word. */
    static String letter(String word) {
        return DISTINCT.chars()
                .filter(letter -> name(letter).orElseThrow().equals(word))
                .mapToObj(Character::toString)
                .findFirst()
                .orElse(word);
    }

    static boolean hasCommand(int letter) {
        return DISTINCT.indexOf(letter) >= 0;
    }
}
