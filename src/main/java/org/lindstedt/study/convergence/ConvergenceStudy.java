package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.hopf.Spread;
import org.lindstedt.model.Constant;
import org.lindstedt.model.Limits;
import org.lindstedt.orbit.PartialSums;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.Convergence.Kind;
import org.lindstedt.series.Expander;
import org.lindstedt.series.SeriesData;
import org.lindstedt.study.convergence.Classification.Verdict;
import org.lindstedt.study.convergence.ResonantTerms.Contribution;

/** What kind of series this is, the radius that its orders show, and what its plain sums can reach. See docs/convergence.md. */
public final class ConvergenceStudy {
    /** The digits that the fits need. */
    public static final int DIGITS = 60;

    /** Below this order nothing is predicted. */
    private static final int PREDICTS = 20;

    private static final int FIRM = 42;

    /** The uncertainty of the radius allows for up to this many times the order. */
    private static final int LATER = 4;

    private final SeriesData series;
    private final PartialSums<?> sums;
    private final List<Quantity> quantities;
    private final Optional<Radius> radius;
    private final ParameterRange range;
    private final Classification classification;
    private final List<ResonantTerms> resonant;
    private final Verdict verdict;
    private final List<String> notes = new ArrayList<>();

    /** Examines a series, which is first computed again if it has too few digits. */
    public ConvergenceStudy(SeriesData given) {
        if (given.order() < 4) {
            throw new InputException(
                    "order " + given.order() + " is too low to say anything of convergence; try Lindstedt.expand(100)");
        }
        // A weak term of the model must not be lost among the roundings of the others.
        this.series = Expander.withDigits(
                given,
                Math.max(DIGITS, DIGITS - 20 + Spread.of(given.crossing()).digits()));
        Field<?> field = series.field(series.digits() + 30);
        this.sums = PartialSums.of(series);
        this.quantities = Quantity.of(series);
        this.radius = Radius.of(quantities, series.field(DIGITS + 30), DIGITS);
        double shown = radius.map(Radius::value).orElseGet(sums::naturalEpsilon);
        this.range = ParameterRange.of(
                series,
                field,
                radius.map(Radius::least).orElse(shown),
                shown * radius.map(Radius::doubt).orElse(0.0));
        BigDecimal unit = Decimals.figure(series.recipe().step() * Decimals.log2(shown), 2);
        List<Spectrum> spectra = Team.map(series.variables().size(), i -> new Spectrum(series, i, unit));
        this.classification = new Classification(series, sums, spectra, range.length());
        this.resonant = classification.delayedLoops().isEmpty() ? List.of() : resonant(spectra, unit, shown);
        this.verdict = verdict();
        notes.addAll(given.notes(field));
    }

    /** The blocks of Delta whose resonances pile up and have harmonics to act on. */
    private List<ResonantTerms> resonant(List<Spectrum> spectra, BigDecimal unit, double shown) {
        Resonances resonances = Resonances.of(series, unit);
        return resonances.delayedBlocks(spectra.size()).stream()
                .map(block -> new ResonantTerms(series, resonances, block, spectra, shown))
                .filter(terms -> terms.pileUp() && classification.hasEveryHarmonic(terms.block()))
                .toList();
    }

    private Verdict verdict() {
        if (radius.isEmpty() && classification.isSolution()) {
            return new Verdict(
                    Kind.TERMINATING,
                    "every series ends before order " + series.order() + ", and their sum solves the model");
        } else if (resonant.isEmpty()) {
            return classification.withoutResonances();
        } else if (forecast(series.order(), Double.NEGATIVE_INFINITY, true).isRefuted()) {
            return new Verdict(
                    Kind.UNKNOWN,
                    "resonances close in on eps = 0, but the coefficients are far too small for them to be singularities, as "
                            + "when a change of variables would leave the cycle only a few harmonics");
        }
        return new Verdict(
                Kind.ASYMPTOTIC,
                "a delay's phase lag omega*tau changes along the branch, so each harmonic resonates at some complex eps, and "
                        + "these resonances close in on 0 as the harmonic grows");
    }

    /** With the resonances that tell up to an order, at an eps that is given as its logarithm. */
    private TermForecast forecast(int order, double epsilon, boolean isBounded) {
        Map<int[], List<Contribution>> poles = new LinkedHashMap<>();
        resonant.forEach(terms -> poles.put(terms.block(), terms.poles(order, epsilon)));

        return new TermForecast(series.order(), quantities, radius.flatMap(Radius::source), poles, isBounded);
    }

    /** Whether it is known what else can come to show in the coefficients. */
    private boolean isPredictable() {
        return verdict.kind() == Kind.TERMINATING
                || (series.order() >= PREDICTS
                        && radius.isPresent()
                        && (verdict.kind() == Kind.CONVERGENT
                                || (verdict.kind() == Kind.ASYMPTOTIC && !classification.hasMovingDelay())));
    }

    /** The series that was examined. */
    public SeriesData series() {
        return series;
    }

    /** p - p_0 at the far end of the values within the radius, or of a natural range if there is no radius. */
    public double reach() {
        return range.length();
    }

    /** The study, with the errors at that value, or if there is none, at a few within the radius. */
    public Convergence at(@Nullable String value, BigDecimal tolerance) {
        return at(
                value != null
                        ? List.of(Constant.parse(value).valueIn(Fields.bigDecimal(series.digits())))
                        : DoubleStream.of(0.2, 0.5, 0.8)
                                .filter(part -> reach() != 0)
                                .mapToObj(part -> series.beyondHopf(part * reach()))
                                .toList(),
                tolerance);
    }

    /** The study, with the errors at these values. */
    public Convergence at(List<BigDecimal> values, BigDecimal tolerance) {
        List<String> all = new ArrayList<>(notes);
        all.addAll(doubts());
        List<Convergence.OrderNeeded> orders =
                values.stream().map(value -> orders(value, tolerance, all)).toList();
        double uncertainty = radius.map(this::uncertainty).orElse(0.0);
        BigDecimal near = Positions.trusted(series.hopf().value(), 1e-5 * Math.abs(reach()));
        BigDecimal far = Positions.trusted(series.hopf().value().add(BigDecimal.valueOf(reach())), range.doubt());
        return new Convergence(
                radius.map(Radius::quantity).orElse(series.hopf().parameter()),
                radius.map(r -> Positions.radius(
                                r.value(),
                                r.value() * Math.max(Radius.LEAST_DOUBT, r.fit().doubt())))
                        .orElse(null),
                Positions.uncertainty(uncertainty),
                radius.map(Positions::singularities).orElse(List.of()),
                radius.map(Positions::estimates).orElse(List.of()),
                radius.isEmpty() ? null : reach() < 0 ? far : near,
                radius.isEmpty() ? null : reach() < 0 ? near : far,
                orders,
                all,
                verdict.kind(),
                verdict.reason(),
                Positions.resonances(resonances(), series.recipe().step()));
    }

    private List<String> doubts() {
        List<String> doubts = new ArrayList<>(radius.map(Radius::notes).orElse(List.of()));
        if (radius.isEmpty() && verdict.kind() != Kind.TERMINATING) {
            doubts.add(
                    "every series seems to end, but their sum does not solve the model, so more terms must come; raise the order in Lindstedt.expand");
        } else if (radius.isPresent() && series.order() < FIRM) {
            doubts.add("the order is too low for a firm estimate; try Lindstedt.expand(100)");
        }
        if (radius.isPresent() && !range.isWhole()) {
            doubts.add("the range of " + series.hopf().parameter()
                    + " is cut short where its series no longer tells its value");
        }
        if (verdict.kind() == Kind.ASYMPTOTIC && classification.hasMovingDelay()) {
            doubts.add(
                    "a delay depends on the state, which makes the terms grow faster than the resonances do, so no error is predicted");
        }
        return doubts;
    }

    private List<Resonances.Zero> resonances() {
        return Team.map(
                        series.order(),
                        i -> resonant.stream()
                                .flatMap(terms -> terms.zero(i + 2).stream())
                                .min(Comparator.comparingDouble(zero -> ComplexBranch.size(zero.z()))))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** How far the resonances will have pushed the radius in, or the doubt of the fit. If neither bounds it, its trend does. */
    private double uncertainty(Radius shown) {
        int later = LATER * series.order();
        TermForecast forecast = forecast(later, Double.NEGATIVE_INFINITY, true);
        double pushed = Doubles.max(quantities, q -> 1 - 0.98 * forecast.nearestShowing(q, later) / shown.value());
        double trend = Doubles.max(
                quantities,
                q -> q.growth().ends()
                        ? 0
                        : 1 - q.growth().radius() / (1 + q.growth().doubt()) / shown.value());
        double part = isPredictable() || verdict.kind() == Kind.CONVERGENT
                ? Math.max(pushed, pushed > 0.2 ? 0 : shown.doubt())
                : Math.max(trend, shown.doubt());
        return shown.value() * part;
    }

    private Convergence.OrderNeeded orders(BigDecimal value, BigDecimal tolerance, List<String> allNotes) {
        OptionalDouble found = sums.epsilon(value);
        double epsilon = found.orElseGet(() -> radius.map(Radius::value).orElse(1.0));
        double size = Decimals.log2(epsilon);
        TermForecast forecast = forecast(found.isPresent() ? Limits.ORDER : 0, size, isPredictable());
        ErrorByOrder errors = new ErrorByOrder(series, quantities, forecast, value, size).find(sums, found.isPresent());
        allNotes.addAll(errors.notes());
        boolean converges = verdict.kind() == Kind.CONVERGENT
                && found.isPresent()
                && isPredictable()
                && radius.filter(r -> epsilon < r.value() * (1 - r.doubt())).isPresent();
        return errors.summary(tolerance, converges);
    }
}
