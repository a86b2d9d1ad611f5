package org.lindstedt.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.orbit.DiagramData;
import org.lindstedt.orbit.OrbitData;
import org.lindstedt.orbit.PartialSums;
import org.lindstedt.output.Figure.Curve;
import org.lindstedt.output.Figure.Style;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.Equilibrium;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.result.Method;
import org.lindstedt.result.StabilityChange;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/** The plots of orbits, diagrams and series. */
public final class Figures {
    static final int SAMPLES = 120;

    private static final int VARIABLES = 6;
    private static final int GREY = -1;

    private Figures() {}

    private static double[] fractions(double of) {
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(n -> of * n / SAMPLES)
                .toArray();
    }

    private static String at(OrbitData orbit) {
        return " at " + orbit.parameter() + " = " + Notation.of(orbit.at().doubleValue(), 7);
    }

    /** The waveform and the phase portrait. */
    public static List<Figure> orbit(OrbitData orbit) {
        List<String> names = orbit.state().keySet().stream().limit(VARIABLES).toList();
        double[] phases = orbit.waveform().phases();
        double omega = orbit.omega().doubleValue();
        Style style = Boolean.FALSE.equals(orbit.stable()) ? Style.DASHED : Style.SOLID;
        List<Curve> curves = IntStream.range(0, names.size())
                .mapToObj(i -> new Curve(
                        names.size() == 1 ? "" : names.get(i),
                        i,
                        style,
                        Arrays.stream(phases).map(theta -> theta / omega).toArray(),
                        orbit.waveform().drawn(i, 0, phases)))
                .toList();
        double[] second = names.size() > 1
                ? curves.get(1).y()
                : Arrays.stream(orbit.waveform().drawn(0, 1, phases))
                        .map(v -> omega * v)
                        .toArray();
        return List.of(
                new Figure("Waveform" + at(orbit), "t", String.join(", ", names), false, false, curves),
                new Figure(
                        "Phase portrait" + at(orbit),
                        names.get(0),
                        names.size() > 1 ? names.get(1) : names.get(0) + "'",
                        false,
                        false,
                        List.of(new Curve("", 0, style, curves.get(0).y(), second))));
    }

    /** The extrema of the reference variable, and the period. Unstable stretches are dashed, and undecided ones dotted. */
    public static List<Figure> diagram(DiagramData diagram) {
        String variable = diagram.reference();
        HopfPoint hopf = diagram.hopf();
        double[] values = diagram.points().stream()
                .mapToDouble(orbit -> orbit.at().doubleValue())
                .toArray();
        Function<@Nullable Boolean, Style> style = stable -> stable == null
                ? (diagram.changes() == null ? Style.SOLID : Style.DOTS)
                : stable ? Style.SOLID : Style.DASHED;
        double p = hopf.value().doubleValue();
        // The branch is drawn from the Hopf point, if it starts next to it.
        boolean joined = values.length > 1 && Math.abs(values[0] - p) < 1.5 * Math.abs(values[1] - values[0]);
        BiFunction<Double, Function<OrbitData, BigDecimal>, List<double[]>> along = (start, value) -> List.of(
                DoubleStream.concat(DoubleStream.of(joined ? p : Double.NaN), Arrays.stream(values))
                        .toArray(),
                DoubleStream.concat(
                                DoubleStream.of(start),
                                diagram.points().stream().map(value).mapToDouble(BigDecimal::doubleValue))
                        .toArray());
        IntFunction<Style> cycleStable =
                i -> style.apply(diagram.points().get(Math.max(0, i - 1)).stable());
        double rest = Objects.requireNonNull(hopf.equilibrium().get(variable)).doubleValue();
        List<Equilibrium> equilibria = diagram.equilibria().stream()
                .sorted(Comparator.comparing(Equilibrium::at))
                .toList();
        List<Curve> extrema = new ArrayList<>(byStability(
                "equilibrium",
                GREY,
                List.of(
                        equilibria.stream()
                                .mapToDouble(e -> e.at().doubleValue())
                                .toArray(),
                        equilibria.stream()
                                .mapToDouble(
                                        e -> Objects.requireNonNull(e.state().get(variable))
                                                .doubleValue())
                                .toArray()),
                i -> style.apply(equilibria.get(i).stable())));
        extrema.addAll(byStability(
                "cycle",
                0,
                along.apply(
                        rest,
                        orbit -> Objects.requireNonNull(orbit.state().get(variable))
                                .max()),
                cycleStable));
        extrema.addAll(byStability(
                "",
                0,
                along.apply(
                        rest,
                        orbit -> Objects.requireNonNull(orbit.state().get(variable))
                                .min()),
                cycleStable));
        extrema.add(new Curve("Hopf point", 1, Style.DOTS, new double[] {p}, new double[] {rest}));
        extrema.addAll(changes(diagram));
        return List.of(
                new Figure("Bifurcation diagram", hopf.parameter(), variable, false, false, extrema),
                new Figure(
                        "Period",
                        hopf.parameter(),
                        "period",
                        false,
                        false,
                        byStability(
                                "",
                                0,
                                along.apply(2 * Math.PI / hopf.omega().doubleValue(), OrbitData::period),
                                cycleStable)));
    }

    /** Marks each change of stability at the extrema of the first cycle past it. */
    private static List<Curve> changes(DiagramData diagram) {
        List<Curve> marks = new ArrayList<>();
        for (StabilityChange change : diagram.changes() == null ? List.<StabilityChange>of() : diagram.changes()) {
            double at = change.at().doubleValue();
            int nearest = Math.min(
                    diagram.pointsBefore().get(marks.size()), diagram.points().size() - 1);
            OrbitData.Wave wave =
                    Objects.requireNonNull(diagram.points().get(nearest).state().get(diagram.reference()));
            marks.add(new Curve(
                    change.kind().toString(),
                    2 + List.of(StabilityChange.Kind.values()).indexOf(change.kind()),
                    Style.CROSSES,
                    new double[] {at, at},
                    new double[] {wave.min().doubleValue(), wave.max().doubleValue()}));
        }
        return marks;
    }

    private static List<Curve> byStability(String name, int colour, List<double[]> xy, IntFunction<Style> styles) {
        List<Curve> curves = new ArrayList<>();
        double[] all = xy.get(1);
        for (Style style : List.of(Style.SOLID, Style.DASHED, Style.DOTS)) {
            double[] y = new double[all.length];
            Arrays.setAll(
                    y,
                    i -> styles.apply(i) == style || (i > 0 && style != Style.DOTS && styles.apply(i - 1) == style)
                            ? all[i]
                            : Double.NaN);
            if (Arrays.stream(y).anyMatch(Double::isFinite)) {
                String verdict = style == Style.SOLID || name.isEmpty()
                        ? ""
                        : style == Style.DASHED ? "unstable " : "undecided ";
                curves.add(new Curve(verdict + name, colour, style, xy.get(0), y));
            }
        }
        return curves;
    }

    public static Figure singularities(Convergence study) {
        double radius = study.radius() == null ? Double.NaN : study.radius().doubleValue();
        double[] angles = fractions(2 * Math.PI);
        return new Figure(
                "Singularities of " + study.quantity() + "(\u03B5)",
                "Re \u03B5",
                "Im \u03B5",
                false,
                true,
                List.of(
                        new Curve(
                                "circle of convergence",
                                0,
                                Style.DASHED,
                                Arrays.stream(angles)
                                        .map(a -> radius * Math.cos(a))
                                        .toArray(),
                                Arrays.stream(angles)
                                        .map(a -> radius * Math.sin(a))
                                        .toArray()),
                        new Curve(
                                "singularities",
                                1,
                                Style.CROSSES,
                                study.singularities().stream()
                                        .mapToDouble(s -> s.re().doubleValue())
                                        .toArray(),
                                study.singularities().stream()
                                        .mapToDouble(s -> s.im().doubleValue())
                                        .toArray())));
    }

    public static Figure decay(SeriesData series) {
        Terms<BigDecimal> terms = series.terms();
        double[] orders =
                IntStream.rangeClosed(0, series.order()).asDoubleStream().toArray();
        Function<IntFunction<List<BigDecimal>>, double[]> sizes = group -> IntStream.rangeClosed(0, series.order())
                .mapToDouble(j -> group.apply(j).stream()
                                .mapToDouble(Decimals::log2Abs)
                                .max()
                                .orElseThrow()
                        / Decimals.LOG2_10)
                .toArray();
        return new Figure(
                "Size of the coefficients",
                "order",
                "size",
                true,
                false,
                List.of(
                        new Curve(
                                series.hopf().parameter(),
                                0,
                                Style.DOTS,
                                orders,
                                sizes.apply(j -> List.of(terms.parameter().get(j)))),
                        new Curve(
                                "period",
                                1,
                                Style.DOTS,
                                orders,
                                sizes.apply(j -> List.of(terms.period().get(j)))),
                        new Curve(
                                "largest harmonic of " + series.recipe().reference(),
                                2,
                                Style.DOTS,
                                orders,
                                sizes.apply(j ->
                                        terms.group(new Terms.Place(Terms.Kind.HARMONICS, series.reference(), j))))));
    }

    static Figure partialSums(SeriesData series, PartialSums<?>.Target target, String at) {
        List<Curve> curves = new ArrayList<>(
                List.of(new Curve("true orbit", GREY, Style.SOLID, fractions(1), target.wave(SAMPLES))));
        for (int order = 2; order <= Math.min(16, series.order()); order *= 2) {
            double[] wave = target.wave(order, SAMPLES);
            if (wave.length > 0) {
                curves.add(new Curve("order " + order, curves.size() - 1, Style.DASHED, fractions(1), wave));
            }
        }
        return new Figure(
                "Partial sums at " + at,
                "t / period",
                String.valueOf(series.recipe().reference()),
                false,
                false,
                curves);
    }

    /** The error of plain and Padé sums against the order, at each of some values. */
    static Figure errors(SeriesData series, Map<String, PartialSums<?>.Target> targets) {
        int stride = 4 * Math.max(1, (series.order() + 59) / 60);
        double[] orders = IntStream.rangeClosed(1, Math.min(series.order(), 120) / stride)
                .mapToDouble(i -> i * stride)
                .toArray();
        List<Curve> curves = new ArrayList<>();
        targets.forEach((at, target) -> {
            int colour = curves.size() / 2;
            for (Method method : List.of(Method.SERIES, Method.PADE)) {
                List<Double> errors =
                        Team.map(orders.length, i -> Math.min(6, Math.log10(target.error((int) orders[i], method))));
                curves.add(new Curve(
                        (method == Method.PADE ? "Pad\u00E9, " : "plain, ") + at,
                        colour,
                        method == Method.PADE ? Style.SOLID : Style.DOTS,
                        orders,
                        errors.stream().mapToDouble(e -> e).toArray()));
            }
        });
        return new Figure("Error against order", "order", "relative error", true, false, curves);
    }
}
