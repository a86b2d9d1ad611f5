package org.lindstedt.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Constant;
import org.lindstedt.model.Syntax;
import org.lindstedt.orbit.PartialSums;
import org.lindstedt.result.Language;
import org.lindstedt.series.Expander;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/** The explicit solution as a formula or as code. {@link Symbols} keeps the model's names apart from ours. */
public final class Export {
    /** A function states as valid the range in which its relative error is measured to stay below this. */
    private static final double VALID = 1e-6;

    private static final int LATEX_DIGITS = 15;

    private final SeriesData series;
    private final Terms<String> texts;

    /** One term: a coefficient, a power of eps, and cos or sin of a harmonic, or no wave. */
    private record Term(String coefficient, int power, String wave, int harmonic) {}

    private Export(SeriesData series) {
        this.series = series;
        this.texts = series.formulas() == null ? series.terms().map(Notation::of) : series.formulas();
    }

    public static String of(SeriesData series, Language language) {
        return switch (language) {
            case EXPRESSION -> new Export(series).expression();
            case LATEX -> new Export(series.rounded(Math.max(1, Math.min(series.digits(), LATEX_DIGITS)))).latex();
            case PYTHON -> code(series, "solution.py", "#", ",\n    ");
            case MATLAB -> code(series, "solution.m", "%", ", ...\n    ");
        };
    }

    /** How far a value lies past the Hopf point, toward the cycles, as a formula in these two texts. */
    static String distance(SeriesData series, String value, String hopf) {
        String term = hopf.matches("[^-( ][^ ]*") ? hopf : "(" + hopf + ")";
        return hopf.equals("0")
                ? (series.side() > 0 ? "" : "-") + value
                : series.side() > 0 ? value + " - " + term : hopf + " - " + value;
    }

    private static List<Term> powers(List<String> coefficients) {
        return IntStream.range(0, coefficients.size())
                .mapToObj(j -> new Term(coefficients.get(j), j, "", 0))
                .filter(term -> !term.coefficient.equals("0"))
                .toList();
    }

    private List<Term> variable(int i) {
        List<Term> terms = new ArrayList<>(powers(texts.equilibrium().get(i)));
        for (int j = 0; j <= series.order(); j++) {
            for (int k = 0; k <= j + 1; k++) {
                terms.add(new Term(texts.state().get(i).get(j).cos().get(k), j + 1, k == 0 ? "" : "cos", k));
                terms.add(new Term(texts.state().get(i).get(j).sin().get(k), j + 1, "sin", k));
            }
        }
        return terms.stream()
                .filter(term -> !term.coefficient.equals("0"))
                .sorted(Comparator.comparingInt(Term::power))
                .toList();
    }

    private String expression() {
        Map<String, String> names = Symbols.identifiers(series);
        StringBuilder text =
                new StringBuilder(names.get(series.hopf().parameter()) + " = " + plain(powers(texts.parameter())));
        text.append("omega = " + plain(powers(texts.omega()))).append("period = " + plain(powers(texts.period())));
        text.append("theta = 2*pi*t/period\n");
        for (int i = 0; i < series.variables().size(); i++) {
            text.append(names.get(series.variables().get(i)) + " = " + plain(variable(i)));
        }
        return text.toString();
    }

    /** Terms are grouped by power, since parsers choke on one very long sum. */
    private static String plain(List<Term> terms) {
        Map<Integer, String> orders = new TreeMap<>();
        for (Term term : terms) {
            String angle = term.harmonic == 1 ? "(theta)" : "(" + term.harmonic + "*theta)";
            String text = term.wave.isEmpty() ? term.coefficient : "(" + term.coefficient + ")*" + term.wave + angle;
            orders.merge(term.power, text, (sum, next) -> sum + " + " + next);
        }
        String sum = orders.entrySet().stream()
                .map(order -> "(" + order.getValue() + ")"
                        + (order.getKey() == 0 ? "" : order.getKey() == 1 ? "*eps" : "*eps^" + order.getKey()))
                .collect(Collectors.joining(" + "));
        return (sum.isEmpty() ? "0" : sum.replace("+ -", "- ").replace("^", "**")) + "\n";
    }

    private String latex() {
        Symbols symbols = new Symbols(series, Typesetter.LATEX);
        StringJoiner lines = new StringJoiner(" \\\\[1ex]\n");
        lines.add(latex(symbols.of(series.hopf().parameter()), powers(texts.parameter()), symbols));
        lines.add(latex(symbols.own("omega"), powers(texts.omega()), symbols));
        lines.add(latex(symbols.own("T"), powers(texts.period()), symbols));
        for (int i = 0; i < series.variables().size(); i++) {
            lines.add(latex(symbols.of(series.variables().get(i)), variable(i), symbols));
        }
        return Markup.filled(
                "solution.tex",
                Map.of(
                        "ORDER", "" + series.order(),
                        "GAUGE", "" + series.recipe().gauge(),
                        "EPSILON", symbols.own("epsilon"),
                        "THETA", symbols.own("theta"),
                        "OMEGA", symbols.own("omega"),
                        "PERIOD", symbols.own("T"),
                        "LINES", lines.toString()));
    }

    private static String latex(String left, List<Term> terms, Symbols symbols) {
        StringBuilder text = new StringBuilder(left + " ={}&" + (terms.isEmpty() ? " 0" : ""));
        int length = 0;
        for (Term term : terms) {
            int width = term.coefficient.length() + (term.wave.isEmpty() ? 4 : 10);
            text.append(length > 0 && length + width > 70 ? " \\\\\n  &" : "")
                    .append(set(Typesetter.LATEX, symbols, term, length == 0));
            length = length + width > 70 ? width : length + width;
        }
        return text.toString();
    }

    private static String set(Typesetter type, Symbols symbols, Term term, boolean isFirst) {
        Syntax value = Constant.formulaSyntax(term.coefficient);
        boolean isSum = value instanceof Syntax.Chain chain
                && chain.isSum()
                && chain.parts().size() > 1;
        String coefficient = isSum ? type.arguments(Stream.of(type.set(value))) : type.set(value);
        return (isFirst || (!isSum && term.coefficient.startsWith("-")) ? "" : type.operator("+"))
                + (term.power > 0 && term.coefficient.equals("1") ? "" : coefficient)
                + (term.power == 0 ? "" : type.times(symbols.own("epsilon"), term.power))
                + (term.wave.isEmpty() ? "" : type.wave(term.wave, term.harmonic, symbols.own("theta")));
    }

    /** The first terms of the parameter, the period and a few variables, as lines of MathML. */
    static List<String> leadingTerms(SeriesData series) {
        Export export = new Export(series);
        Typesetter math = Typesetter.MATHML;
        Symbols symbols = new Symbols(series, math);
        BiFunction<String, List<Term>, String> line = (symbol, terms) -> symbol
                + math.operator("=")
                + IntStream.range(0, Math.min(4, terms.size()))
                        .mapToObj(i -> set(math, symbols, terms.get(i), i == 0))
                        .collect(Collectors.joining())
                + (terms.isEmpty() ? math.number(BigDecimal.ZERO) : "")
                + math.operator("+")
                + math.operator("&#8943;");
        return Stream.concat(
                        Stream.of(
                                line.apply(symbols.of(series.hopf().parameter()), powers(export.texts.parameter())),
                                line.apply(symbols.own("period"), powers(export.texts.period()))),
                        IntStream.range(0, Math.min(4, series.variables().size()))
                                .mapToObj(i ->
                                        line.apply(symbols.of(series.variables().get(i)), export.variable(i))))
                .toList();
    }

    /** The coefficients are those of u = eps / (its largest valid value), so that none leaves the range of a double. */
    private static String code(SeriesData given, String template, String comment, String separator) {
        SeriesData series = Expander.withDigits(given, 17);
        Terms<BigDecimal> terms = series.terms();
        if (terms.parameter().stream().skip(1).allMatch(value -> value.signum() == 0)) {
            throw new MathematicsException(
                    MathematicsException.Reason.ACCURACY,
                    "to order " + series.order()
                            + " the parameter does not depend on eps; raise the order in Lindstedt.expand");
        }
        BigDecimal largest = new BigDecimal(
                PartialSums.of(series).validEpsilon(Decimals.log2(VALID)), new MathContext(4, RoundingMode.DOWN));
        MathContext context = new MathContext(30);
        BiFunction<BigDecimal, Integer, BigDecimal> scaled =
                (value, power) -> value.multiply(largest.pow(power, context), context);
        Function<List<BigDecimal>, String> row = values -> IntStream.range(0, values.size())
                .mapToObj(j -> "" + scaled.apply(values.get(j), j).doubleValue())
                .collect(Collectors.joining(separator));
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < terms.state().size(); i++) {
            for (int power = 0; power <= series.order() + 1; power++) {
                for (int k = 0; k <= power; k++) {
                    BigDecimal rest = k == 0 && power <= series.order()
                            ? terms.equilibrium().get(i).get(power)
                            : BigDecimal.ZERO;
                    BigDecimal a = power == 0
                            ? rest
                            : rest.add(terms.state().get(i).get(power - 1).cos().get(k));
                    BigDecimal b = power == 0
                            ? BigDecimal.ZERO
                            : terms.state().get(i).get(power - 1).sin().get(k);
                    if (a.signum() != 0 || b.signum() != 0) {
                        rows.add("[" + i + ", " + power + ", " + k + ", "
                                + scaled.apply(a, power).doubleValue() + ", "
                                + scaled.apply(b, power).doubleValue() + "]");
                    }
                }
            }
        }
        double hopf = series.hopf().value().doubleValue();
        double end = terms.parameter().at(Fields.bigDecimal(30), largest).doubleValue();
        Map<String, String> names = Symbols.identifiers(series, Set.of());
        Map<String, String> fields = Map.of(
                "NAME", Objects.requireNonNull(names.get(series.hopf().parameter())),
                "VARIABLES", series.variables().stream().map(names::get).collect(Collectors.joining(", ")),
                "COUNT", "" + series.variables().size(),
                "ORDER", "" + series.order(),
                "LOW", "" + Math.min(hopf, end),
                "HIGH", "" + Math.max(hopf, end),
                "PARAMETER", row.apply(terms.parameter()),
                "PERIOD", row.apply(terms.period()),
                "TERMS", String.join(template.endsWith(".m") ? ";\n    " : ",\n    ", rows));
        return Markup.filled(template, fields)
                + given.notes(given.field(17)).stream()
                        .map(note -> comment + " Note: " + note + ".\n")
                        .collect(Collectors.joining());
    }
}
