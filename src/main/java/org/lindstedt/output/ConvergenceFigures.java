package org.lindstedt.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.orbit.PartialSums;
import org.lindstedt.output.Figure.Curve;
import org.lindstedt.output.Figure.Style;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.Convergence.OrderNeeded;
import org.lindstedt.result.Convergence.Resonance;
import org.lindstedt.result.Convergence.SumError;
import org.lindstedt.result.Method;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/** The plots of how a series converges. */
public final class ConvergenceFigures {
    private static final int SAMPLES = 120;

    /** The plane of eps is shown out to this many radii. */
    private static final double VIEW = 2;

    /** Predicted errors are shown up to this many times the order that is measured, unless there is only one value. */
    private static final int AHEAD = 10;

    private ConvergenceFigures() {}

    /** The plane of eps, the resonances by harmonic if there are any, and the errors if there are any. */
    public static List<Figure> of(Convergence study) {
        List<Figure> figures = new ArrayList<>(List.of(plane(study)));
        if (!study.resonances().isEmpty()) {
            figures.add(resonances(study));
        }
        if (study.orders().stream().anyMatch(sums -> !sums.errors().isEmpty())) {
            figures.add(errors(study));
        }
        return figures;
    }

    private static double[] fractions(double of) {
        return Doubles.of(SAMPLES + 1, n -> of * n / SAMPLES);
    }

    private static double radius(Convergence study) {
        return study.radius() == null ? Double.NaN : study.radius().doubleValue();
    }

    private static Figure plane(Convergence study) {
        double radius = radius(study);
        double[] angles = fractions(2 * Math.PI);
        List<Curve> curves = new ArrayList<>();
        curves.add(new Curve(
                "radius that the orders show",
                Figure.GREY,
                Style.DASHED,
                Doubles.map(angles, a -> radius * Math.cos(a)),
                Doubles.map(angles, a -> radius * Math.sin(a))));
        List<Resonance> near = study.resonances().stream()
                .filter(r -> !(ConvergenceOutput.distance(r) > VIEW * radius))
                .toList();
        if (!near.isEmpty()) {
            curves.add(new Curve(
                    "resonances",
                    0,
                    Style.DOTS,
                    Doubles.of(2 * near.size(), i -> near.get(i / 2).re().doubleValue()),
                    Doubles.of(2 * near.size(), i -> near.get(i / 2).im().doubleValue() * (i % 2 == 0 ? 1 : -1))));
        }
        if (!study.singularities().isEmpty()) {
            curves.add(new Curve(
                    "singularities",
                    1,
                    Style.CROSSES,
                    Doubles.of(study.singularities(), s -> s.re().doubleValue()),
                    Doubles.of(study.singularities(), s -> s.im().doubleValue())));
        }
        return new Figure("The plane of ε: " + study.kind() + " series", "Re ε", "Im ε", false, true, curves);
    }

    private static Figure resonances(Convergence study) {
        double[] harmonics = Doubles.of(study.resonances(), Resonance::harmonic);
        double[] distances = Doubles.of(study.resonances(), ConvergenceOutput::distance);
        double[] ends = {0, Doubles.max(harmonics)};
        return new Figure(
                "Resonances closing in",
                "harmonic",
                "|ε|",
                List.of(
                        new Curve(
                                "radius that the orders show",
                                Figure.GREY,
                                Style.DASHED,
                                ends,
                                Doubles.map(ends, k -> radius(study))),
                        new Curve("nearest resonance", 0, Style.DOTS, harmonics, distances)));
    }

    /** Measured errors are dots, predicted ones a dashed line, and the least is a cross. */
    private static Figure errors(Convergence study) {
        double measured = Doubles.max(
                study.orders(), sums -> Doubles.max(sums.errors(), error -> error.isMeasured() ? error.order() : 20));
        double end = study.orders().size() == 1 ? Double.POSITIVE_INFINITY : AHEAD * measured;
        List<Curve> curves = new ArrayList<>();
        for (int colour = 0; colour < study.orders().size(); colour++) {
            OrderNeeded sums = study.orders().get(colour);
            List<SumError> shown =
                    sums.errors().stream().filter(error -> error.order() <= end).toList();
            String at = "at " + Notation.of(sums.at().doubleValue(), 7);
            curves.add(curve("measured " + at, colour, Style.DOTS, shown, SumError::isMeasured));
            curves.add(curve("predicted", colour, Style.DASHED, shown, error -> !error.isMeasured()));
            SumError least = ConvergenceOutput.best(sums)
                    .filter(best -> sums.bestOrder() != null || ConvergenceOutput.turns(sums, best))
                    .orElse(null);
            curves.add(curve("least error", colour, Style.CROSSES, shown, error -> error.equals(least)));
        }
        curves.removeIf(curve -> Arrays.stream(curve.y()).noneMatch(Double::isFinite));
        return new Figure("Error of plain sums", "order", "relative error", true, false, curves);
    }

    private static Curve curve(String name, int colour, Style style, List<SumError> errors, Predicate<SumError> drawn) {
        return new Curve(
                name,
                colour,
                style,
                Doubles.of(errors, SumError::order),
                Doubles.of(errors, e -> drawn.test(e) ? Decimals.log2Abs(e.error()) / Decimals.LOG2_10 : Double.NaN));
    }

    static Figure decay(SeriesData series) {
        Terms<BigDecimal> terms = series.terms();
        IntFunction<List<BigDecimal>> parameter = j -> List.of(terms.parameter().get(j));
        IntFunction<List<BigDecimal>> period = j -> List.of(terms.period().get(j));
        IntFunction<List<BigDecimal>> harmonics =
                j -> terms.group(new Terms.Place(Terms.Kind.HARMONICS, series.reference(), j));
        List<Curve> curves = List.of(
                sizes(series.hopf().parameter(), 0, series.order(), parameter),
                sizes("period", 1, series.order(), period),
                sizes("largest harmonic of " + series.recipe().reference(), 2, series.order(), harmonics));
        return new Figure("Size of the coefficients", "order", "size", true, false, curves);
    }

    /** log10 of the largest coefficient of each order. */
    private static Curve sizes(String name, int colour, int order, IntFunction<List<BigDecimal>> coefficients) {
        double[] sizes =
                Doubles.of(order + 1, j -> Doubles.max(coefficients.apply(j), Decimals::log2Abs) / Decimals.LOG2_10);
        return new Curve(name, colour, Style.DOTS, Doubles.of(order + 1, j -> j), sizes);
    }

    static Figure partialSums(SeriesData series, PartialSums<?>.Target target, String at) {
        List<Curve> curves = new ArrayList<>();
        curves.add(new Curve("true orbit", Figure.GREY, Style.SOLID, fractions(1), target.wave(SAMPLES)));
        for (int order = 2; order <= Math.min(16, series.order()); order *= 2) {
            double[] wave = target.wave(order, SAMPLES);
            if (wave.length > 0) {
                curves.add(new Curve("order " + order, curves.size() - 1, Style.DASHED, fractions(1), wave));
            }
        }
        String variable = String.valueOf(series.recipe().reference());
        return new Figure("Partial sums at " + at, "t / period", variable, curves);
    }

    /** The error of plain and Padé sums against the order, at each of some values. */
    static Figure plainAndPade(SeriesData series, Map<String, PartialSums<?>.Target> targets) {
        int stride = 4 * Math.max(1, (series.order() + 59) / 60);
        double[] orders = Doubles.of(Math.min(series.order(), 120) / stride, i -> (i + 1.0) * stride);
        List<Curve> curves = new ArrayList<>();
        targets.forEach((at, target) -> {
            int colour = curves.size() / 2;
            for (Method method : List.of(Method.SERIES, Method.PADE)) {
                List<Double> errors = Team.map(
                        orders.length, i -> Math.min(6, target.error((int) orders[i], method) / Decimals.LOG2_10));
                curves.add(new Curve(
                        (method == Method.PADE ? "Pad\u00E9, " : "plain, ") + at,
                        colour,
                        method == Method.PADE ? Style.SOLID : Style.DOTS,
                        orders,
                        Doubles.of(errors, e -> e)));
            }
        });
        return new Figure("Plain and Pad\u00E9 sums", "order", "relative error", true, false, curves);
    }
}
