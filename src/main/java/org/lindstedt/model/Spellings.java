package org.lindstedt.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Checks that each name means one thing. XPPAUT ignores case and paper does not; a name here is matched in any case only
 * if it has no exact match, and that is refused where the two habits give different models.
 */
final class Spellings {
    /** A dot above, and the primes and the apostrophe that Unicode counts as letters. */
    private static final Pattern DERIVATIVE_MARK = Pattern.compile("[\u0307\u02B9\u02BA\u02BC\u02C8\u02CA]");

    private static final Pattern SIGNED_EXPONENT = Pattern.compile("(?!1[eE])([0-9.]+)([eE])([+-])([1-9][0-9]*)");

    private final Map<String, Definition> names;
    private final Set<String> spelled = new HashSet<>();
    private final boolean tellsCaseApart;

    Spellings(Map<String, Definition> names) {
        this.names = names;
        Set<String> folded = new HashSet<>();
        for (Definition definition : names.values()) {
            definition.body().references().forEach(use -> spelled.add(use.at().text()));
            folded.add(definition.name().toLowerCase(Locale.ROOT));
        }
        this.tellsCaseApart = folded.size() < names.size();
    }

    /** Checks the names, and has each formula that the equations use checked further. */
    void check(Consumer<Definition> further) {
        Set<String> used = reachedFrom(names.values().stream().filter(Definition::isVariable));
        for (Definition definition : names.values()) {
            if (used.contains(definition.name())) {
                checkUsed(definition);
                if (!definition.isConstant()) {
                    further.accept(definition);
                }
            } else if (definition.kind() == Definition.Kind.EXPRESSION && definition.isWritten()) {
                checkUnused(definition);
            }
        }
    }

    /** The definition that a name in a body stands for, unless it is an argument, built in, or unknown. */
    private Optional<Definition> target(Token name, Definition within) {
        return Names.inScope(name, within.formals(), names.keySet())
                .filter(found -> !within.formals().contains(found))
                .map(names::get);
    }

    private Set<String> reachedFrom(Stream<Definition> roots) {
        Set<String> reached = new HashSet<>();
        Deque<Definition> pending = new ArrayDeque<>(roots.toList());
        while (!pending.isEmpty()) {
            Definition next = pending.remove();
            if (reached.add(next.name())) {
                next.body().references().forEach(use -> target(use.at(), next).ifPresent(pending::add));
            }
        }
        return reached;
    }

    private void checkUsed(Definition definition) {
        Token at = definition.at();
        if (Set.copyOf(definition.formals()).size() < definition.formals().size()) {
            throw at.error("two arguments of '" + at.text() + "' have one name: give each its own");
        }
        if (definition.kind() == Definition.Kind.DERIVED
                && reachedFrom(Stream.of(definition)).stream().map(names::get).anyMatch(Definition::isVariable)) {
            throw at.error("XPPAUT computes a ! line once, but this one depends on the state: remove the ! to have '"
                    + at.text() + "' follow the state, or write it with parameters alone");
        }
        Set<String> seen = new HashSet<>();
        definition.body().subexpressions().forEach(part -> {
            if (part instanceof Syntax.Reference use
                    && (seen.add(use.at().text()) || Typography.hasSuperscript(use.at()))) {
                checkArgument(use.at(), definition);
                checkPi(use.at(), definition);
                target(use.at(), definition).ifPresent(meant -> checkSpelling(use.at(), meant.at(), definition));
            } else if (part instanceof Syntax.Literal literal && !definition.isConstant()) {
                checkExponent(literal.at());
            }
        });
    }

    /** In h(k) = K, XPPAUT takes K for the argument, and paper for the model's own K. */
    private void checkArgument(Token name, Definition function) {
        Definition global = names.get(name.text());
        if (global == null || function.formals().contains(name.text())) {
            return;
        }
        for (String formal : Names.matches(name.text(), function.formals())) {
            if (global.isVariable() || !mentions(function, formal)) {
                throw name.error("'" + name.text() + "' may be the argument " + formal + ", as in XPPAUT, or the "
                        + name.text() + " of line " + global.at().line() + ": write " + formal
                        + " for the one, or rename the argument for the other");
            }
        }
    }

    private void checkPi(Token name, Definition within) {
        if (!isPi(name.text())
                || Names.inScope(name, within.formals(), names.keySet()).isPresent()) {
            return;
        }
        for (Definition rival : names.values()) {
            if (isPi(rival.name()) && !spelled.contains(rival.name())) {
                throw name.error("'" + name.text() + "' may be the number 3.14... or the " + rival.name() + " of line "
                        + rival.at().line() + ": write " + rival.name() + " for that one, or rename it");
            }
        }
    }

    private static boolean isPi(String name) {
        return name.equalsIgnoreCase("pi") || name.equals("\u03C0");
    }

    private void checkSpelling(Token name, Token meant, Definition within) {
        if (Typography.hasSuperscript(name) && !Typography.hasSuperscript(meant)) {
            throw name.error("a raised letter may be a power or a part of the name: write ^ for a power, or "
                    + meant.text() + " for the name");
        }
        if (name.text().equals(meant.text())) {
            return;
        }
        boolean isBase = any(
                within,
                part -> part instanceof Syntax.Power power && power.base().isName(name.text()));
        if (name.text().equals("e") && (isBase || mentions(within, "E"))) {
            throw name.error("'e' may be Euler's number or the E of line " + meant.line()
                    + ": write exp(...) for the one, or E for the other");
        }
        boolean isBeyondXppaut = tellsCaseApart || name.text().chars().anyMatch(c -> c > 127);
        if (isBeyondXppaut || any(within, part -> joins(part, name.text(), meant.text()))) {
            throw name.error("'" + name.text() + "' is not defined, and may or may not be the " + meant.text()
                    + " of line " + meant.line() + ": write " + meant.text() + " if it is, or else define "
                    + name.text());
        }
    }

    /** Whether this is a product or a power of the two names, such as r*R or N^n, which no one writes for one name. */
    private static boolean joins(Syntax part, String a, String b) {
        return (part instanceof Syntax.Power || (part instanceof Syntax.Chain chain && !chain.isSum()))
                && part.operands().anyMatch(operand -> operand.isName(a))
                && part.operands().anyMatch(operand -> operand.isName(b));
    }

    /** With a variable E, 2E-1 is what paper has for 2*E - 1. */
    private void checkExponent(Token number) {
        Matcher parts = SIGNED_EXPONENT.matcher(number.text());
        Definition named = parts.matches() ? names.get(parts.group(2)) : null;
        if (named != null && named.isVariable()) {
            throw number.error("this may be a number or a multiple of the variable " + parts.group(2) + ": write "
                    + parts.replaceFirst("$1*10^($3$4) or $1*$2 $3 $4"));
        }
    }

    /** Nothing uses y = -y, ydot = -y or a dotted y, so if it was meant as an equation, it would be lost. */
    private void checkUnused(Definition definition) {
        String name = Names.decomposed(definition.name());
        Optional<String> state = definition
                .body()
                .references()
                .map(Syntax::at)
                .filter(use -> use.text().equals(definition.name())
                        || (name.matches("(?i)d?_?" + Pattern.quote(use.text()) + "_?(dot|dt|t|p|prime|\\p{M}+)?")
                                && !names.containsKey(use.text())
                                && target(use, definition).isEmpty()))
                .map(Token::text)
                .findFirst();
        if (state.isPresent() || DERIVATIVE_MARK.matcher(name).find()) {
            throw definition
                    .at()
                    .error("nothing uses '" + definition.name() + "', so this line would be skipped: write an equation "
                            + "with a prime, as in " + state.map(x -> x + "'").orElseGet(() -> primed(name))
                            + " = ..., or start the line with # to leave it out");
        }
    }

    /** The name with a prime for its mark, and with a * after the coefficient that may be run into it. */
    private static String primed(String name) {
        return ForeignNotation.translate(DERIVATIVE_MARK.matcher(name).replaceAll("\u0307"))
                .replace(' ', '*');
    }

    private static boolean mentions(Definition definition, String name) {
        return definition.body().references().anyMatch(use -> use.at().text().equals(name));
    }

    private static boolean any(Definition definition, Predicate<Syntax> test) {
        return definition.body().subexpressions().anyMatch(test);
    }
}
