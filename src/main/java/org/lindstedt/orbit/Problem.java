package org.lindstedt.orbit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Node;
import org.lindstedt.series.SeriesData;

/** What every step from a series to its orbits needs to know. */
final class Problem {
    final SeriesData series;
    final Crossing crossing;
    final Equations equations;
    final int reference;
    final int[] taps;
    final int parameterNode;
    /** The variables that have no term in the series. */
    private final BitSet silent = new BitSet();

    Problem(SeriesData series) {
        this.series = series;
        this.crossing = series.crossing();
        this.equations = crossing.station().equations();
        this.reference = series.reference();
        this.parameterNode = IntStream.range(0, equations.graph().nodes().size())
                .filter(i -> equations.graph().node(i).op() == Node.Op.PARAMETER)
                .findFirst()
                .orElseThrow();
        this.taps = equations.graph().taps();
        for (int i = 0; i < equations.dimension(); i++) {
            silent.set(
                    i,
                    Stream.of(series.terms().cos().get(i), series.terms().sin().get(i))
                            .flatMap(List::stream)
                            .flatMap(row -> row.stream().skip(1))
                            .allMatch(value -> value.signum() == 0));
        }
    }

    /** The size that each variable's errors are relative to: its amplitude, unless it has none. */
    double[] units(Profile profile) {
        double[] weights = crossing.station().linear().scales().weights();
        double[] units = new double[weights.length];
        for (int i = 0; i < units.length; i++) {
            double borrowed = profile.amplitude(reference) * Math.pow(2, weights[i] - weights[reference]);
            double own = profile.amplitude(i);
            units[i] = silent.get(i) || own == 0 ? Math.max(own, borrowed) : own;
        }
        return units;
    }

    String name(double value) {
        return equations.parameter() + " = " + Notation.of(value, 7);
    }
}
