package org.lindstedt;

import org.lindstedt.output.ConvergenceFigures;
import org.lindstedt.output.ConvergenceOutput;
import org.lindstedt.output.HopfOutput;
import org.lindstedt.output.PrecisionOutput;
import org.lindstedt.output.Svg;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.Format;
import org.lindstedt.result.HopfSurvey;
import org.lindstedt.result.PrecisionStudy;

/** Writes the results that are plain records, as the command does. A {@link Result} and a {@link Sweep} write themselves. */
public final class Formats {
    private Formats() {}

    /**
     * {@return the Hopf points in that form}
     *
     * @param survey the points
     * @param format the form
     */
    public static String toString(HopfSurvey survey, Format format) {
        return HopfOutput.of(survey, format);
    }

    /**
     * {@return the study in that form} CSV has only the singularities.
     *
     * @param study the study
     * @param parameter the parameter's name, which is {@code series.hopfPoint().parameter()}
     * @param format the form
     */
    public static String toString(Convergence study, String parameter, Format format) {
        return ConvergenceOutput.of(study, parameter, format);
    }

    /**
     * {@return the study in that form}
     *
     * @param study the study
     * @param format the form
     */
    public static String toString(PrecisionStudy study, Format format) {
        return PrecisionOutput.of(study, format);
    }

    /**
     * {@return the singularities, the resonances and the error against the order as an SVG picture}
     *
     * @param study the study
     */
    public static String toSvg(Convergence study) {
        return Svg.of(ConvergenceFigures.of(study));
    }
}
