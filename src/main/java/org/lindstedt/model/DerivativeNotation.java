package org.lindstedt.model;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites the derivatives of Leibniz and of Newton with primes: dx/dt and a dotted x as x', and d/dt(...) as (...)'. */
final class DerivativeNotation {
    private static final String TOP = "(?iu)d(?:\\^?([1-9]))?";
    private static final String BOTTOM = "/dt(?:\\^?([1-9]))?";
    /** Matches tokens without their spaces, in which a bracket and all within it count as "()". */
    private static final Pattern LEIBNIZ =
            Pattern.compile(TOP + "([\\p{L}_][\\p{L}\\p{N}\\p{M}_]*)?(\\(\\))?" + BOTTOM);

    private static final int LONGEST = 10;
    /** One, two and three dots above. */
    private static final String DOTS = "\u0307\u0308\u20DB";

    private final List<Token> statement;
    private final int[] closings;
    private final Predicate<String> isQuotient;
    private final List<Token> result = new ArrayList<>();
    /** The primes that are due after the token of each index. */
    private final Map<Integer, List<Token>> due = new HashMap<>();
    /** From each bracket that closes the numerator of a derivative, the index after its denominator. */
    private final Map<Integer, Integer> resume = new HashMap<>();

    private DerivativeNotation(List<Token> statement, Predicate<String> isQuotient) {
        this.statement = statement;
        this.closings = Token.closings(statement);
        this.isQuotient = isQuotient;
    }

    /** Whether these tokens hold a derivative in any notation. */
    static boolean occursIn(List<Token> tokens) {
        return IntStream.range(0, tokens.size())
                .anyMatch(i -> tokens.get(i).is("'")
                        || dots(tokens.get(i).text()) > 0
                        || (i > 0
                                && tokens.get(i - 1).is("/")
                                && tokens.get(i).text().matches("(?i)dt[1-9]?")));
    }

    /**
     * The statement without Leibniz's notation.
     *
     * @param isQuotient whether this numerator, such as dx, divided by dt is a quotient of two names of the model; a whole
     *     left side never is
     */
    static List<Token> withoutLeibniz(List<Token> statement, Predicate<String> isQuotient) {
        return new DerivativeNotation(statement, isQuotient).rewrite();
    }

    private List<Token> rewrite() {
        int i = 0;
        while (i < statement.size()) {
            int next = derivativeAt(i);
            if (next == i) {
                result.add(statement.get(i));
                result.addAll(due.getOrDefault(i, List.of()));
                next = resume.getOrDefault(i, i + 1);
            }
            i = next;
        }
        return result;
    }

    /** Rewrites the longest derivative that starts here, and gives the index at which to go on. */
    private int derivativeAt(int start) {
        Token first = statement.get(start);
        if (!first.isName() || Character.toLowerCase(first.text().charAt(0)) != 'd') {
            return start;
        }
        StringBuilder text = new StringBuilder();
        MatchResult form = null;
        int open = -1;
        int end = start;
        for (int i = start, count = 0; i + 1 < statement.size() && count < LONGEST; i++, count++) {
            boolean opens = closings[i] > i;
            text.append(opens ? "()" : statement.get(i).text());
            open = opens && form == null ? i : open;
            i = closings[i];
            Matcher matcher = LEIBNIZ.matcher(text.toString());
            if (matcher.matches()) {
                form = matcher;
                end = i + 1;
            }
        }
        boolean isLeftSide = statement.get(end).is("=")
                && (start == 0 || statement.get(start - 1).is("!"));
        if (form == null || (!isLeftSide && isQuotient.test(first.text()))) {
            return start;
        }
        return emit(first, form, open, end);
    }

    private int emit(Token first, MatchResult form, int open, int end) {
        int order = order(form.group(1));
        if (order != order(form.group(4))) {
            throw first.error("the two orders of this derivative differ: write dx/dt or d^2x/dt^2");
        }
        List<Token> primes = Collections.nCopies(order, first.attached(Token.Kind.SYMBOL, "'"));
        if (form.group(2) != null) {
            result.add(first.as(Token.Kind.NAME, form.group(2)));
        }
        if (form.group(3) != null && !(form.group(2) != null && isTime(open))) {
            int close = closings[open];
            due.put(close, primes);
            resume.put(close, end);
            return open;
        } else if (form.group(2) != null) {
            result.addAll(primes);
        } else {
            due.put(operandEnd(first, end), primes);
        }
        return end;
    }

    private boolean isTime(int open) {
        return closings[open] == open + 2 && statement.get(open + 1).text().equals("t");
    }

    /** The last token of what d/dt applies to: a bracket, or a name with its arguments. */
    private int operandEnd(Token operator, int start) {
        int end = statement.get(start).isName() && statement.get(start + 1).opens() ? start + 1 : start;
        end = closings[end];
        boolean isWhole = statement.get(end).closes() || statement.get(end).isName();
        if (!isWhole
                || statement.get(end + 1).is("^")
                || statement.get(end + 1).is("*")
                || statement.get(end + 1).is("/")
                || due.containsKey(end)) {
            throw operator.error("it is not plain how far this d/dt reaches: write (d/dt(x))*y or d/dt(x*y)");
        }
        return end;
    }

    private static int order(@Nullable String digit) {
        return digit == null ? 1 : Integer.parseInt(digit);
    }

    /** The statement without dotted letters, but for those that the model uses as names of their own. */
    static List<Token> withoutDots(List<Token> statement, Predicate<String> isDerivative) {
        List<Token> result = new ArrayList<>();
        for (Token token : statement) {
            int dots = dots(token.text());
            if (dots > 0 && isDerivative.test(token.text())) {
                result.add(token.as(Token.Kind.NAME, undotted(token.text())));
                result.addAll(Collections.nCopies(dots, token.attached(Token.Kind.SYMBOL, "'")));
            } else {
                result.add(token);
            }
        }
        return result;
    }

    /** The number of dots above the first letter of a name. */
    private static int dots(String name) {
        String marks = Names.decomposed(name);
        return marks.length() < 2 ? 0 : DOTS.indexOf(marks.charAt(1)) + 1;
    }

    /** Whether a later letter of the name has the dots, as if a coefficient stood before a derivative. */
    static boolean hasInnerDots(String name) {
        return Names.decomposed(name).matches(".{2,}(\u0307.*|\u0308[0-9_]*)");
    }

    /** The name with no dots, and with each other number of them. */
    static Stream<String> otherForms(String name) {
        String plain = undotted(name);
        Stream<String> dotted = DOTS.chars()
                .mapToObj(mark ->
                        Normalizer.normalize(new StringBuilder(plain).insert(1, (char) mark), Normalizer.Form.NFC));
        return Stream.concat(Stream.of(plain), dotted).filter(form -> !form.equals(name));
    }

    static String undotted(String name) {
        return Normalizer.normalize(new StringBuilder(Names.decomposed(name)).deleteCharAt(1), Normalizer.Form.NFC);
    }
}
