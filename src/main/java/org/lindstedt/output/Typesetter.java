package org.lindstedt.output;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Syntax;
import org.lindstedt.model.Token;

/** Sets an expression as on paper, in LaTeX or in MathML. */
enum Typesetter {
    LATEX("\\left(%s\\right)", "\\frac{%s}{%s}", "{%s}^{%s}", "\\sqrt{%s}", "%s", " %s ", "\\,", " \\cdot "),
    MATHML(
            "<mrow><mo>(</mo>%s<mo>)</mo></mrow>",
            "<mfrac><mrow>%s</mrow><mrow>%s</mrow></mfrac>",
            "<msup><mrow>%s</mrow><mrow>%s</mrow></msup>",
            "<msqrt>%s</msqrt>",
            "<mn>%s</mn>",
            "<mo>%s</mo>",
            "<mspace width=\"0.17em\"/>",
            "<mo>&#183;</mo>");

    /** In the order of Unicode, from alpha. The blanks are omicron and the final sigma, which LaTeX does not name. */
    private static final List<String> GREEK = List.of(
            "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
            "xi", " ", "pi", "rho", " ", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega");

    private static final Pattern INDEXED = Pattern.compile("(\\p{L}+)_?([0-9]*)('*)");

    private final String brackets;
    private final String fraction;
    private final String power;
    private final String root;
    private final String number;
    private final String operator;
    private final String space;
    private final String dot;

    Typesetter(
            String brackets,
            String fraction,
            String power,
            String root,
            String number,
            String operator,
            String space,
            String dot) {
        this.brackets = brackets;
        this.fraction = fraction;
        this.power = power;
        this.root = root;
        this.number = number;
        this.operator = operator;
        this.space = space;
        this.dot = dot;
    }

    String operator(String symbol) {
        return operator.formatted(this == MATHML && symbol.equals("-") ? "&#8722;" : symbol);
    }

    /** A name as a symbol: Greek names as letters, and trailing digits as a subscript. Any other character is escaped. */
    String name(String name) {
        Matcher parts = INDEXED.matcher(name);
        boolean plain = parts.matches();
        String stem = plain ? parts.group(1) : name.replace("'", "");
        int greek = stem.length() == 1 ? stem.charAt(0) - '\u03B1' : GREEK.indexOf(stem);
        boolean isGreek =
                greek >= 0 && greek < GREEK.size() && !GREEK.get(greek).isBlank();
        String index = plain ? parts.group(2) : "";
        int primes = name.length() - name.replace("'", "").length();
        if (this == LATEX) {
            String safe = Export.ascii(stem).replace("_", "\\_");
            return (isGreek ? "\\" + GREEK.get(greek) : safe.length() == 1 ? safe : "\\mathit{" + safe + "}")
                    + (index.isEmpty() ? "{}" : "_{" + index + "}")
                    + "'".repeat(primes);
        }
        String letter = "<mi>" + (isGreek ? String.valueOf((char) ('\u03B1' + greek)) : Markup.escaped(stem)) + "</mi>";
        return (index.isEmpty() ? letter : "<msub>" + letter + "<mn>" + index + "</mn></msub>")
                + (primes == 0 ? "" : "<mo lspace=\"0\" rspace=\"0\">" + "&#8242;".repeat(primes) + "</mo>");
    }

    String number(BigDecimal value) {
        String[] parts = Notation.of(value).split("e", -1);
        return number.formatted(parts[0])
                + (parts.length == 1 ? "" : dot + power.formatted(number.formatted("10"), number.formatted(parts[1])));
    }

    String epsilon(int exponent) {
        String letter = this == LATEX ? "\\varepsilon" : name("epsilon");
        return space + (exponent == 1 ? letter : power.formatted(letter, number.formatted(exponent)));
    }

    /** cos or sin of that multiple of theta. */
    String wave(String function, int harmonic) {
        return (this == LATEX ? "\\" + function + " " : space + name(function) + space)
                + (harmonic == 1 ? "" : number.formatted(harmonic))
                + name("theta");
    }

    String arguments(Stream<String> arguments) {
        return brackets.formatted(arguments.collect(Collectors.joining(operator(","))));
    }

    String set(Syntax syntax) {
        if (syntax instanceof Syntax.Literal literal) {
            return number(literal.value());
        } else if (syntax instanceof Syntax.Power p) {
            return power.formatted(
                    p.base() instanceof Syntax.Reference || p.base() instanceof Syntax.Literal
                            ? set(p.base())
                            : brackets.formatted(set(p.base())),
                    set(p.exponent()));
        } else if (syntax instanceof Syntax.Chain chain) {
            return chain.isSum() ? sum(chain) : product(chain);
        } else if (syntax instanceof Syntax.Reference use) {
            String name = use.at().text();
            return name.equals("sqrt") && use.arguments().size() == 1
                    ? root.formatted(set(use.arguments().get(0)))
                    : name(name + "'".repeat(use.primes()))
                            + (use.arguments().isEmpty()
                                    ? ""
                                    : arguments(use.arguments().stream().map(this::set)));
        }
        return operator("?");
    }

    private String sum(Syntax.Chain chain) {
        StringBuilder text = new StringBuilder();
        for (Syntax.Part part : chain.parts()) {
            text.append(part.inverted() ? operator("-") : text.isEmpty() ? "" : operator("+"));
            text.append(text.isEmpty() ? set(part.value()) : factor(part.value()));
        }
        return text.toString();
    }

    private String factor(Syntax syntax) {
        return syntax instanceof Syntax.Chain chain && chain.isSum() ? brackets.formatted(set(syntax)) : set(syntax);
    }

    /** A leading minus stands before the whole product, and each divisor takes what comes before it as its numerator. */
    private String product(Syntax.Chain chain) {
        Syntax first = chain.parts().get(0).value();
        boolean negative = first instanceof Syntax.Chain sign
                && sign.isSum()
                && sign.parts().size() == 1;
        Syntax lead = negative ? ((Syntax.Chain) first).parts().get(0).value() : first;
        String text = chain.parts().get(1).inverted() ? set(lead) : factor(lead);
        for (Syntax.Part part : chain.parts().subList(1, chain.parts().size())) {
            text = part.inverted()
                    ? fraction.formatted(text, set(part.value()))
                    : text
                            + (part.value().at().kind() == Token.Kind.NUMBER
                                            || (part.value() instanceof Syntax.Power p
                                                    && p.base() instanceof Syntax.Literal)
                                    ? dot
                                    : space)
                            + factor(part.value());
        }
        return (negative ? operator("-") : "") + text;
    }
}
