package org.lindstedt.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Constant;
import org.lindstedt.model.Definition;
import org.lindstedt.model.Model;
import org.lindstedt.orbit.DiagramData;
import org.lindstedt.orbit.Diagrams;
import org.lindstedt.orbit.PartialSums;
import org.lindstedt.orbit.Request;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.Method;
import org.lindstedt.series.Expander;
import org.lindstedt.series.SeriesData;
import org.lindstedt.study.ConvergenceStudy;

/** One HTML file that works offline. The figures go in as data, and D3, which is embedded, draws them. */
public final class Report {
    /** Where the build unpacks D3. */
    private static final String D3 = "META-INF/resources/webjars/d3/7.9.0/";

    private static final int POINTS = 60;
    private static final int LEADING_DIGITS = 12;

    private final SeriesData series;
    private final Convergence convergence;
    private final double hopf;
    /** The signed length of the interval in which plain sums converge. */
    private final double reach;

    private Report(SeriesData series) {
        this.series = series;
        this.convergence = ConvergenceStudy.of(series, null, new BigDecimal("1e-12"));
        this.hopf = series.hopf().value().doubleValue();
        double side = series.terms().parameter().stream()
                .skip(1)
                .mapToInt(BigDecimal::signum)
                .filter(s -> s != 0)
                .findFirst()
                .orElse(1);
        BigDecimal end = side > 0 ? convergence.to() : convergence.from();
        double span = end == null ? 0 : Math.abs(end.doubleValue() - hopf);
        double scale = series.crossing().scale();
        this.reach = side * (span == 0 ? 0.2 * scale : Math.min(span, scale));
    }

    /** The diagram runs to the value given, or else well past the radius of convergence. */
    public static String of(SeriesData series, @Nullable String to) {
        ClassLoader loader = Report.class.getClassLoader();
        Report report = new Report(Expander.withDigits(series, ConvergenceStudy.DIGITS));
        return Markup.filled(
                "report.html",
                Map.of(
                        "EQUATIONS", report.equations(),
                        "HOPF", Markup.escaped(HopfOutput.text(series.hopf())),
                        "TERMS", report.leadingTerms(),
                        "CONVERGENCE", Markup.escaped(report.verdict()),
                        "MODEL", Markup.escaped(series.recipe().model()),
                        "DATA", report.data(report.diagram(to)).replace("<", "\\u003c"),
                        "LICENCE", Markup.read(loader.getResourceAsStream(D3 + "LICENSE")),
                        "LIBRARY", Markup.read(loader.getResourceAsStream(D3 + "dist/d3.min.js")),
                        "SCRIPT", Markup.filled("report.js", Map.of())));
    }

    private BigDecimal beyondHopf(double multiple) {
        return Measurement.trusted(Fields.doubles(), hopf + multiple * reach, 15, Decimals.log2(Math.abs(reach) / 400));
    }

    private DiagramData diagram(@Nullable String to) {
        Request request = new Request(Method.AUTO, new BigDecimal("1e-7"), false, false, true);
        double own = (series.recipe().equations().start() - hopf) / reach;
        for (double multiple = Math.max(3, own); ; multiple /= 2) {
            try {
                String end = to == null ? Notation.of(beyondHopf(multiple)) : to;
                double length = Constant.parse(end).doubleValue() - hopf;
                String from = Notation.of(hopf - length / 4, 12);
                return Diagrams.of(series, request, from, end, POINTS, done -> {});
            } catch (MathematicsException e) {
                if (to != null || multiple < 0.1) {
                    throw e;
                }
            }
        }
    }

    /** Empty if the branch does not get there. */
    private static Optional<PartialSums<?>.Target> target(PartialSums<?> sums, BigDecimal value) {
        try {
            return Optional.of(sums.against(value));
        } catch (MathematicsException e) {
            return Optional.empty();
        }
    }

    private String data(DiagramData diagram) {
        PartialSums<?> sums = PartialSums.of(series);
        Map<String, PartialSums<?>.Target> targets = new LinkedHashMap<>();
        for (double multiple : new double[] {0.6, 1.5, 0.2}) {
            BigDecimal value = beyondHopf(multiple);
            String at = series.hopf().parameter() + " = " + Notation.of(value);
            if (targets.size() < 2) {
                target(sums, value).ifPresent(target -> targets.put(at, target));
            }
        }
        List<Figure> figures = new ArrayList<>();
        targets.entrySet().stream()
                .limit(1)
                .forEach(first -> figures.add(Figures.partialSums(series, first.getValue(), first.getKey())));
        figures.addAll(
                List.of(Figures.errors(series, targets), Figures.decay(series), Figures.singularities(convergence)));
        return Json.of(false, json -> {
            Json.Item<Figure> figure = (j, f) -> f.json(j);
            json.name("diagram").objects(Figures.diagram(diagram), figure);
            json.name("series").objects(figures, figure);
            json.name("orbits").objects(diagram.points(), (j, orbit) -> {
                String at = orbit.parameter() + " = " + Notation.of(orbit.at());
                String verdict = orbit.stability() == null ? "" : OrbitOutput.verdict(orbit.stability());
                j.name("label").text(at + ", period " + Notation.of(orbit.period()) + ", " + verdict);
                j.name("figures").objects(Figures.orbit(orbit), figure);
            });
        });
    }

    private String verdict() {
        return StudyOutput.verdict(convergence, series.hopf().parameter())
                + convergence.notes().stream()
                        .map(note -> "\nNote: " + Flags.in(note))
                        .collect(Collectors.joining());
    }

    private String equations() {
        Typesetter math = Typesetter.MATHML;
        StringBuilder text = new StringBuilder();
        List<String> constants = new ArrayList<>();
        for (Definition definition : new Model(series.recipe().model()).definitions()) {
            String setting = series.recipe().settings().get(definition.name());
            String line = "<math displaystyle=\"true\">" + math.name(definition.name() + "'".repeat(definition.order()))
                    + (definition.formals().isEmpty()
                            ? ""
                            : math.arguments(definition.formals().stream().map(math::name)))
                    + math.operator("=")
                    + math.set(setting == null ? definition.body() : Constant.formulaSyntax(setting)) + "</math>";
            if (definition.kind() != Definition.Kind.PARAMETER && definition.kind() != Definition.Kind.NUMBER) {
                text.append("<p>").append(line).append("</p>\n");
            } else if (!definition.name().equals(series.hopf().parameter())) {
                constants.add(line);
            }
        }
        return text + (constants.isEmpty() ? "" : "<p>with " + String.join(", &ensp;", constants) + "</p>");
    }

    private String leadingTerms() {
        SeriesData brief = series.truncated(6).rounded(LEADING_DIGITS);
        return Export.leadingTerms(brief).stream()
                .map(line -> "<p><math displaystyle=\"true\">" + line + "</math></p>\n")
                .collect(Collectors.joining());
    }
}
