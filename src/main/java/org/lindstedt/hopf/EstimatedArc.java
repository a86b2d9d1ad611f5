package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.lindstedt.algebra.Newton;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.interval.CentredForm;
import org.lindstedt.field.interval.CentredForms;
import org.lindstedt.field.interval.Interval;

/**
 * An arc that cannot be enclosed, with bounds from the values and slopes at a few of its points. They hold if the model
 * is as smooth between those points as it is at them, which is not proved.
 */
final class EstimatedArc extends EquilibriumArc {
    /** In radii, with the centre first. No halving brings one of these onto another. */
    private static final double[] PLACES = {0, -0.9731, -0.4637, 0.5219, 0.9587};

    private EstimatedArc(Tube tube, List<EquilibriumArc> samples) {
        super(tube, form(samples, tube.radius(), arc -> arc.parameter), linearization(samples, tube.radius()));
    }

    /** The arc about a point, if the curve is nearly straight there. */
    static Optional<EquilibriumArc> sampled(CurvePoint centre, double halfLength) {
        double radius = halfLength + 2 * Math.ulp(Math.abs(centre.place[centre.coordinate]) + halfLength);
        List<EquilibriumArc> samples = new ArrayList<>();
        double[] widths = new double[centre.place.length];
        for (double place : PLACES) {
            double s = place * radius;
            Optional<EquilibriumArc> sample = centre.moved(s).flatMap(point -> around(point, 0));
            if (sample.isEmpty()) {
                return Optional.empty();
            }
            samples.add(sample.get());
            for (int i = 0; i < widths.length; i++) {
                double along = centre.tangent[i] * s;
                double bend = Math.abs(sample.get().centre().place[i] - centre.place[i] - along);
                if (bend > 0.25 * Math.abs(along) + 0.01 * centre.size(i)) {
                    return Optional.empty();
                }
                widths[i] = Math.max(widths[i], 2 * bend);
            }
        }
        // A bound may overflow.
        return Newton.attempt(() -> new EstimatedArc(new Tube(centre, radius, widths), samples));
    }

    @Override
    Optional<EquilibriumArc> part(double s, double halfLength) {
        return halfLength > 0 ? at(s).flatMap(point -> sampled(point, halfLength)) : super.part(s, 0);
    }

    @Override
    boolean isEstimate() {
        return true;
    }

    private static Linearization<CentredForm> linearization(List<EquilibriumArc> samples, double radius) {
        Linearization<CentredForm> central = samples.get(0).linear;
        CentredForm[] lags = Vectors.of(
                CentredForms.FIELD,
                central.lags().length,
                m -> form(samples, radius, arc -> arc.linear.lags()[m]));
        List<JacobianEntry<CentredForm>> entries = samples.stream()
                .flatMap(arc -> arc.linear.entries().stream())
                .map(e -> withValue(e, CentredForms.FIELD.zero()))
                .distinct()
                .map(place -> withValue(place, form(samples, radius, arc -> coefficient(arc, place))))
                .toList();
        return central.with(lags, entries);
    }

    private static JacobianEntry<CentredForm> withValue(JacobianEntry<CentredForm> e, CentredForm value) {
        return new JacobianEntry<>(e.row(), e.column(), e.operator(), value);
    }

    private static CentredForm coefficient(EquilibriumArc arc, JacobianEntry<CentredForm> place) {
        return arc.linear.entries().stream()
                .filter(e -> withValue(e, place.value()).equals(place))
                .map(JacobianEntry::value)
                .reduce(CentredForms.FIELD.zero(), CentredForms.FIELD::add);
    }

    /** The slopes are those of the samples' tangents and chords, with their spread doubled. */
    private static CentredForm form(
            List<EquilibriumArc> samples, double radius, Function<EquilibriumArc, CentredForm> function) {
        List<CentredForm> values = samples.stream().map(function).toList();
        CentredForm central = values.get(0);
        if (values.stream()
                .allMatch(value -> value.isConstant() && value.centre().meets(central.centre()))) {
            return central;
        }
        Interval slopes = central.slope();
        for (int k = 1; k < PLACES.length; k++) {
            Interval rise = values.get(k).centre().minus(central.centre());
            slopes = slopes.hull(rise.over(Interval.of(PLACES[k] * radius)))
                    .hull(values.get(k).slope());
        }
        return CentredForm.line(central.centre(), Interval.around(slopes.middle(), 2 * slopes.radius()), radius);
    }
}
