package org.lindstedt.study;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Constant;
import org.lindstedt.orbit.PartialSums;
import org.lindstedt.result.Convergence;
import org.lindstedt.series.Expander;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/** The radius of convergence by several methods, and what it means for the parameter. */
public final class ConvergenceStudy<T> {
    /** The digits that the fits need. */
    public static final int DIGITS = 60;

    private static final int ENOUGH_TERMS = 20;
    private static final int SINGULARITIES = 3;
    /** Positions are kept in doubles, so no doubt is smaller. */
    private static final double LEAST_DOUBT = 1e-14;

    private final SeriesData series;
    private final Field<T> field;

    private final List<String> notes = new ArrayList<>();

    private ConvergenceStudy(SeriesData series, Field<T> field) {
        this.series = series;
        this.field = field;
    }

    /** With the order needed at that value, or if there is none, at a few across the interval. */
    public static Convergence of(SeriesData given, @Nullable String at, BigDecimal tolerance) {
        SeriesData series = Expander.withDigits(given, DIGITS);
        ConvergenceStudy<?> study = new ConvergenceStudy<>(series, series.field(DIGITS + 30));
        study.notes.addAll(given.notes(study.field));
        return study.run(at, tolerance);
    }

    private Convergence run(@Nullable String at, BigDecimal tolerance) {
        Terms<BigDecimal> terms = series.terms();
        Map<String, PowerSeries<BigDecimal>> candidates = new LinkedHashMap<>();
        candidates.put(series.hopf().parameter(), terms.parameter());
        candidates.put("period", terms.period());
        for (int i = 0; i < terms.state().size(); i++) {
            int variable = i;
            candidates.put(
                    series.variables().get(i) + "(0)", PowerSeries.of(series.order(), j -> atOrigin(variable, j)));
        }
        if (series.order() < 4) {
            throw new InputException("order " + series.order()
                    + " is too low to say anything of convergence; try Lindstedt.expand(100)");
        }
        for (Map.Entry<String, PowerSeries<BigDecimal>> candidate : candidates.entrySet()) {
            PowerSeries<BigDecimal> all = candidate.getValue();
            if (all.subList(2 * all.size() / 3 - 1, all.size()).stream().anyMatch(value -> value.signum() != 0)) {
                return run(candidate.getKey(), all, at, tolerance);
            }
        }
        notes.add("every series ends before order " + series.order()
                + ", so the sums are exact and no radius limits them");
        return new Convergence(
                series.hopf().parameter(), null, BigDecimal.ZERO, List.of(), List.of(), null, null, List.of(), notes);
    }

    /** Z_j(0), which is zero if it lies within the roundings of its terms. */
    private BigDecimal atOrigin(int variable, int j) {
        BigDecimal sum =
                series.terms().state().get(variable).get(j).cos().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal unit = series.zeroBelow(new Terms.Place(Terms.Kind.HARMONICS, variable, j));
        return unit != null && sum.abs().compareTo(unit.multiply(BigDecimal.valueOf(j + 2L))) <= 0
                ? BigDecimal.ZERO
                : sum;
    }

    private Convergence run(String quantity, PowerSeries<BigDecimal> all, @Nullable String at, BigDecimal tolerance) {
        // A symmetry may leave only every second or fourth term, and then the series is one in z = eps^stride.
        int stride = IntStream.range(1, all.size())
                .filter(j -> all.get(j).signum() != 0)
                .reduce(
                        0,
                        (a, b) ->
                                BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue());
        PowerSeries<T> c = all.section(0, stride).map(field::valueOf);
        RatioTests<T> ratios = new RatioTests<>(field, c);
        List<Pole> poles = new DifferentialApproximants<>(field, c, DIGITS).singularities();
        Map<String, Pole> estimates = new LinkedHashMap<>();
        poles.stream().findFirst().ifPresent(pole -> estimates.put("differential approximants", pole));
        ratios.dombSykes().ifPresent(pole -> estimates.put("Domb-Sykes", pole));
        ratios.mercerRoberts().ifPresent(pole -> estimates.put("Mercer-Roberts", pole));
        if (c.size() <= ENOUGH_TERMS) {
            notes.add("the order is too low for a firm estimate; try Lindstedt.expand("
                    + Math.max(100, 3 * ENOUGH_TERMS * stride) + ")");
        }
        if (estimates.size() == (poles.isEmpty() ? 0 : 1)) {
            notes.add(
                    poles.isEmpty()
                            ? "only the crude root test applies"
                            : "the ratio tests fail, as they do when singularities are about equally near");
        }
        List<Pole> located =
                poles.isEmpty() ? estimates.values().stream().limit(1).toList() : poles;
        estimates.put("root test", ratios.rootTest());
        Pole best = estimates.values().iterator().next();
        double doubt = combinedDoubt(best, estimates);
        double radius = Math.pow(best.modulus(), 1.0 / stride);
        double uncertainty = radius * (1 - Math.pow(1 - Math.min(0.99, doubt), 1.0 / stride));
        PartialSums<?> sums = PartialSums.of(series);
        PartialSums.Reach reach = sums.reach(radius, uncertainty);
        return new Convergence(
                quantity,
                shown(radius, uncertainty),
                shownDoubt(uncertainty),
                located.stream()
                        .limit(SINGULARITIES)
                        .flatMap(pole -> images(pole, stride))
                        .distinct()
                        .toList(),
                estimates.entrySet().stream()
                        .map(e -> estimate(e.getKey(), e.getValue(), stride))
                        .toList(),
                end(reach.low(), reach),
                end(reach.high(), reach),
                orders(sums, radius, reach, at, tolerance),
                notes);
    }

    /** The best method's own doubt, widened to take in any other that contradicts it. */
    private double combinedDoubt(Pole best, Map<String, Pole> estimates) {
        double doubt = Math.max(LEAST_DOUBT, best.doubt());
        for (Map.Entry<String, Pole> other : estimates.entrySet()) {
            double gap = Math.abs(other.getValue().modulus() / best.modulus() - 1);
            if (gap > Math.max(LEAST_DOUBT, best.doubt()) + other.getValue().doubt()) {
                notes.add("the methods disagree: " + other.getKey()
                        + " is off by more than its own doubt, so the uncertainty is widened");
                doubt = Math.max(doubt, gap + other.getValue().doubt());
            }
        }
        return doubt;
    }

    /** An end of the interval. The one at the Hopf point is not in doubt. */
    private BigDecimal end(double value, PartialSums.Reach reach) {
        double fine = 1e-5 * (reach.high() - reach.low());
        return trusted(value, Math.abs(value - series.hopf().value().doubleValue()) < fine ? fine : reach.doubt());
    }

    private static BigDecimal trusted(double value, double doubt) {
        return Measurement.trusted(Fields.doubles(), value, 14, Decimals.log2(doubt));
    }

    /** An estimate that stands beside its uncertainty is given down to that uncertainty's first digit. */
    private static BigDecimal shown(double value, double uncertainty) {
        return Measurement.trusted(Fields.doubles(), value, 17, Decimals.log2(uncertainty / 20));
    }

    private static BigDecimal shownDoubt(double uncertainty) {
        return Decimals.bound(Decimals.log2(1.5 * uncertainty));
    }

    private static Convergence.Estimate estimate(String method, Pole pole, int stride) {
        double radius = Math.pow(pole.modulus(), 1.0 / stride);
        double uncertainty = radius * Math.max(LEAST_DOUBT, pole.doubt()) / stride;
        return new Convergence.Estimate(method, shown(radius, uncertainty), shownDoubt(uncertainty));
    }

    /** The values of eps that give this z or its conjugate. */
    private static Stream<Convergence.Singularity> images(Pole pole, int stride) {
        double radius = Math.pow(pole.modulus(), 1.0 / stride);
        double doubt = radius * Math.max(LEAST_DOUBT, pole.doubt()) / stride;
        BigDecimal exponent = Decimals.round(
                BigDecimal.valueOf(pole.exponent()),
                Math.max(0, Math.min(10, Decimals.placesWithin(Decimals.log2(pole.exponentDoubt())))));
        return IntStream.range(0, pole.im() == 0 ? stride : 2 * stride).mapToObj(i -> {
            double angle = (i < stride ? 1 : -1) * (Math.atan2(pole.im(), pole.re()) + 2 * Math.PI * i) / stride;
            return new Convergence.Singularity(
                    trusted(radius * Math.cos(angle), doubt), trusted(radius * Math.sin(angle), doubt), exponent);
        });
    }

    private List<Convergence.OrderNeeded> orders(
            PartialSums<?> sums, double radius, PartialSums.Reach reach, @Nullable String at, BigDecimal tolerance) {
        double hopf = series.hopf().value().doubleValue();
        double span = reach.high() - hopf > hopf - reach.low() ? reach.high() - hopf : reach.low() - hopf;
        Stream<BigDecimal> values = at != null
                ? Stream.of(Constant.parse(at).valueIn(Fields.bigDecimal(30)))
                : Stream.of(0.1, 0.5, 0.8).map(part -> trusted(hopf + part * span, Math.abs(span) / 2000));
        return values.map(value -> new Convergence.OrderNeeded(
                        value, tolerance, sums.orderFor(value, Decimals.log2Abs(tolerance), radius)))
                .toList();
    }
}
