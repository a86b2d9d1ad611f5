package org.lindstedt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lindstedt.Diagram;
import org.lindstedt.Examples;
import org.lindstedt.Formats;
import org.lindstedt.Lindstedt;
import org.lindstedt.Orbit;
import org.lindstedt.Series;
import org.lindstedt.field.Fields;
import org.lindstedt.result.Convergence;
import org.lindstedt.result.Format;
import org.lindstedt.result.HopfSurvey;
import org.lindstedt.result.Language;
import org.lindstedt.result.PrecisionStudy;

/** Whatever the command prints or draws, the exported packages give too, to the byte. */
class SameAsLibraryTest {
    private static final Lindstedt WRIGHT = Examples.model("wright");
    private static final Series SERIES = WRIGHT.expand(20);

    @TempDir
    Path folder;

    private static void assertPrints(String expected, String line) {
        Run run = Run.of(line);
        assertEquals(0, run.status(), run.err());
        assertEquals(expected, run.out());
    }

    private void assertPrintsAndDraws(String expected, String picture, String line) throws IOException {
        Path plot = folder.resolve("plot.svg");
        assertPrints(expected, line + " --plot " + plot);
        assertEquals(picture, Files.readString(plot));
    }

    @ParameterizedTest
    @EnumSource
    void hopf(Format format) {
        HopfSurvey survey = WRIGHT.hopfPoints("0", "10");
        assertPrints(Formats.toString(survey, format), "hopf examples/wright.ode --range 0:10 --format " + format);
    }

    @Test
    void aSurveyWithNoPointIsAHeaderInCsv() {
        HopfSurvey none = new HopfSurvey("a", 0, 1, List.of(), List.of(), List.of());
        assertEquals("a,omega,lyapunov,criticality,changes_stability\n", Formats.toString(none, Format.CSV));
    }

    @ParameterizedTest
    @EnumSource
    void series(Format format) {
        assertPrints(SERIES.toString(format), "series examples/wright.ode --format " + format);
    }

    @ParameterizedTest
    @EnumSource
    void orbit(Format format) throws IOException {
        Orbit orbit = SERIES.orbitAt("1.6");
        assertPrintsAndDraws(
                orbit.toString(format), orbit.toSvg(), "orbit examples/wright.ode --at 1.6 --format " + format);
    }

    @ParameterizedTest
    @EnumSource
    void diagram(Format format) throws IOException {
        Diagram diagram = SERIES.branch().diagram("1.6", 3);
        assertPrintsAndDraws(
                diagram.toString(format),
                diagram.toSvg(),
                "diagram examples/wright.ode --to 1.6 --points 3 --format " + format);
    }

    @ParameterizedTest
    @EnumSource
    void convergence(Format format) throws IOException {
        Convergence study = WRIGHT.digits(60).expand(30).convergence();
        assertPrintsAndDraws(
                Formats.toString(study, "a", format),
                Formats.toSvg(study),
                "convergence examples/wright.ode --order 30 --digits 60 --format " + format);
    }

    @ParameterizedTest
    @EnumSource
    void precision(Format format) {
        PrecisionStudy study = WRIGHT.precision(12, List.of(Fields.doubles(), Fields.binary(20)));
        assertPrints(
                Formats.toString(study, format),
                "precision examples/wright.ode --order 12 --fields double,binary:20 --format " + format);
    }

    @ParameterizedTest
    @EnumSource
    void sweep(Format format) throws IOException {
        StringWriter text = new StringWriter();
        Examples.model("mackey-glass").sweep("n", "6", "8", 3, 2).write(format, text);
        assertPrints(text.toString(), "sweep examples/mackey-glass.ode --over n=6:8:3 --order 2 --format " + format);
    }

    @ParameterizedTest
    @EnumSource
    void export(Language language) {
        assertPrints(SERIES.export(language), "export examples/wright.ode --language " + language);
    }
}
