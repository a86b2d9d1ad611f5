package org.lindstedt.result;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The meaning of eps and the origin of the phase. */
public final class Gauge implements Serializable {
    /** The first harmonic of the reference variable is exactly eps cos(theta). This is the default. */
    public static final Gauge HARMONIC = new Gauge(true, false, "1", List.of());

    /**
     * The parameter is exactly p<sub>0</sub> + eps<sup>2</sup> or p<sub>0</sub> - eps<sup>2</sup>, on the side that has
     * the cycles, so the series is explicit in it. The first harmonic of the reference variable is a cosine that starts
     * positive. The Hopf point must not be degenerate.
     */
    public static final Gauge PARAMETER = new Gauge(false, true, "1", List.of());

    /**
     * The paper's gauge: the reference variable passes upward through its equilibrium at theta = 0, the mean square of
     * Z<sub>0</sub> is 1, and every later Z<sub>j</sub> is orthogonal to it.
     */
    public static final Gauge CASAL_FREEDMAN = casalFreedman("1");

    private static final long serialVersionUID = 1;

    /** Whether this is the harmonic gauge. */
    private final boolean harmonic;

    /** Whether this is the parameter gauge. If it is neither, it is the paper's. */
    private final boolean parameter;
    /** The mean square of the first term. */
    private final String meanSquare;
    /** The projections of the later terms on it. */
    private final List<String> projections;

    private Gauge(boolean harmonic, boolean parameter, String meanSquare, List<String> projections) {
        this.harmonic = harmonic;
        this.parameter = parameter;
        this.meanSquare = meanSquare;
        this.projections = projections;
    }

    /**
     * {@return the paper's gauge with its free choices}
     *
     * @param meanSquare the mean of |Z<sub>0</sub>|<sup>2</sup> over a period, as a constant such as {@code 2*pi}
     * @param projections q<sub>1</sub>, q<sub>2</sub>, ...: the integrals of Z<sub>0</sub> . Z<sub>j</sub> over a
     *     period; those not given are 0
     */
    public static Gauge casalFreedman(String meanSquare, String... projections) {
        return new Gauge(false, false, Objects.requireNonNull(meanSquare), List.of(projections));
    }

    /** {@return whether this is the harmonic gauge, in which the parameter and the period are even in eps} */
    public boolean isHarmonic() {
        return harmonic;
    }

    /** {@return the mean square, which only the paper's gauge uses} */
    public String meanSquare() {
        return meanSquare;
    }

    /** {@return the projections, which only the paper's gauge uses} */
    public List<String> projections() {
        return projections;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Gauge gauge
                && harmonic == gauge.harmonic
                && parameter == gauge.parameter
                && meanSquare.equals(gauge.meanSquare)
                && projections.equals(gauge.projections);
    }

    @Override
    public int hashCode() {
        return Objects.hash(harmonic, parameter, meanSquare, projections);
    }

    /** {@return {@code harmonic}, {@code parameter} or {@code casal-freedman}} */
    @Override
    public String toString() {
        return harmonic ? "harmonic" : parameter ? "parameter" : "casal-freedman";
    }
}
