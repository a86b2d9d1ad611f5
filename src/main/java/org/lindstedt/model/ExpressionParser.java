package org.lindstedt.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lindstedt.error.InputException;
import org.lindstedt.field.decimal.Decimals;

/** Reads the expressions of one statement by recursive descent. */
final class ExpressionParser extends TokenCursor {
    private final boolean anyInteger;
    private int depth;

    ExpressionParser(List<Token> tokens, boolean anyInteger) {
        super(tokens);
        this.anyInteger = anyInteger;
    }

    void expect(String symbol) {
        if (!accept(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    Token name() {
        if (!peek(0).isName()) {
            throw unexpected("a name");
        }
        return take();
    }

    int primes() {
        int primes = 0;
        while (accept("'")) {
            primes++;
        }
        return primes;
    }

    /** An expression that runs to the end of the statement. */
    Syntax rest() {
        Syntax expression = expression();
        if (!atEnd()) {
            throw unexpected("an operator");
        }
        return expression;
    }

    InputException unexpected(String wanted) {
        Token found = peek(0);
        Token before = peek(-1);
        if (!atEnd()) {
            Typography.checkGap(before, found);
        }
        if (isDecimalComma(0) || isDecimalComma(-1)) {
            return (found.is(",") ? found : before).error("a decimal comma: write numbers with a point, as in 1.5");
        }
        boolean afterValue = !atStart() && (before.kind() != Token.Kind.SYMBOL || before.is(")"));
        if (afterValue && !atEnd() && (found.kind() != Token.Kind.SYMBOL || found.is("("))) {
            return found.error("an operator is missing between '" + before.text() + "' and '" + found.text()
                    + "': write * for a product, as in " + before.text() + "*" + found.text());
        }
        if (atEnd()) {
            return found.error("expected " + wanted + ", but found the end of the statement");
        }
        int c = found.text().codePointAt(0);
        return found.error("expected " + wanted + ", but found "
                + (c < ' ' || c > '~'
                        ? String.format(Locale.ROOT, "the character U+%04X", c)
                        : "'" + found.text() + "'"));
    }

    private boolean isDecimalComma(int ahead) {
        return peek(ahead).is(",")
                && peek(ahead - 1).isNumber()
                && peek(ahead + 1).isNumber()
                && !peek(ahead + 1).spaced();
    }

    Syntax expression() {
        Syntax value = chain(true);
        while (peek(0).kind() == Token.Kind.SYMBOL
                && ("<>&|!".contains(peek(0).text()) || (peek(0).is("=") && peek(1).is("=")))) {
            Token operator = take();
            accept("=");
            chain(true);
            value = new Syntax.Refused(operator, "a comparison is not analytic: use a smooth switch such as tanh");
        }
        return value;
    }

    private Syntax chain(boolean isSum) {
        Token first = peek(0);
        List<Syntax.Part> parts = new ArrayList<>();
        parts.add(new Syntax.Part(first, false, isSum ? chain(false) : signed(false)));
        while (peek(0).is(isSum ? "+" : "*") || peek(0).is(isSum ? "-" : "/")) {
            Token operator = take();
            parts.add(new Syntax.Part(
                    operator, operator.is("-") || operator.is("/"), isSum ? chain(false) : signed(false)));
        }
        return parts.size() == 1 ? parts.get(0).value() : new Syntax.Chain(first, isSum, parts);
    }

    private Syntax signed(boolean isExponent) {
        Token sign = peek(0);
        boolean negative = false;
        while (peek(0).is("-") || peek(0).is("+")) {
            negative ^= take().is("-");
        }
        Syntax value = primary();
        if (peek(0).is("^")) {
            if (isExponent) {
                throw peek(0).error("a^b^c is (a^b)^c in XPPAUT and a^(b^c) on paper: add parentheses");
            }
            value = new Syntax.Power(take(), value, signed(true));
        }
        return negative ? new Syntax.Chain(sign, true, List.of(new Syntax.Part(sign, true, value))) : value;
    }

    private Syntax primary() {
        Token token = peek(0);
        if (token.isNumber()) {
            return literal(take());
        }
        if (token.is("(")) {
            return arguments(true).get(0);
        }
        if (!token.isName()) {
            throw unexpected("a number, a name or '('");
        }
        take();
        if (token.isWord("int") && (peek(0).is("{") || peek(0).is("["))) {
            throw token.error("an integral (int) is not supported: only discrete delays are");
        }
        int primes = primes();
        List<Syntax> arguments = peek(0).is("(") ? arguments(false) : List.of();
        if ((token.isWord("if") && peek(0).isWord("then")) || (token.isWord("sum") && peek(0).isWord("of"))) {
            while (peek(0).isWord("then") || peek(0).isWord("else") || peek(0).isWord("of")) {
                take();
                arguments(true);
            }
            return new Syntax.Refused(
                    token,
                    token.isWord("if")
                            ? "'if' is not analytic: use a smooth switch such as tanh"
                            : "sum(...)of(...) is not supported: write the terms out");
        }
        return new Syntax.Reference(token, primes, arguments);
    }

    private List<Syntax> arguments(boolean single) {
        if (++depth > Limits.NESTING) {
            throw peek(0).error("parentheses nest deeper than the limit of " + Limits.NESTING);
        }
        expect("(");
        List<Syntax> arguments = new ArrayList<>();
        do {
            arguments.add(expression());
        } while (!single && accept(","));
        expect(")");
        depth--;
        return arguments;
    }

    private Syntax literal(Token token) {
        if (anyInteger && token.text().chars().allMatch(Character::isDigit)) {
            return new Syntax.Literal(token, new BigDecimal(token.text()));
        }
        if (token.text().length() > 2 * Limits.DIGITS) {
            throw token.error("this number is longer than the limit of " + 2 * Limits.DIGITS + " digits");
        }
        try {
            BigDecimal value = new BigDecimal(token.text());
            if (value.signum() == 0 || Math.abs((long) Decimals.exponent(value)) <= Limits.LITERAL_EXPONENT) {
                return new Syntax.Literal(token, value.signum() == 0 ? BigDecimal.ZERO : value);
            }
        } catch (NumberFormatException e) {
            // The exponent does not even fit an int.
        }
        throw token.error("the exponent of this number is past the limit of " + Limits.LITERAL_EXPONENT);
    }
}
