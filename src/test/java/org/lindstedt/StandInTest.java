package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.field.Boxes;
import org.lindstedt.field.Rationals;
import org.lindstedt.result.Format;
import org.lindstedt.result.Language;

/** A series goes on in its own field, and where the binary field stands in for a user's own, the result says so. */
class StandInTest {
    private static final Lindstedt MODEL = Lindstedt.of("par mu=-0.1; x' = y; y' = (mu - x^2)*y - x");

    private static Series saved(Series series) {
        return Series.fromJson(series.toString(Format.JSON));
    }

    private static List<String> standIns(List<String> notes) {
        return notes.stream().filter(note -> note.contains("stood in")).toList();
    }

    private static void assertNoted(String field, List<String> notes) {
        assertEquals(1, standIns(notes).size(), notes.toString());
        String note = standIns(notes).get(0);
        assertTrue(note.contains("the " + field + " field cannot") && note.contains("the binary field stood in"), note);
    }

    /** Those of an orbit, a diagram, a convergence study and an export. */
    private static List<List<String>> notesOfLaterSteps(Series series) {
        return List.of(
                series.orbitAt("0.1").notes(),
                series.branch().diagram("0.1", 2).orbits().get(1).notes(),
                series.convergence().notes(),
                series.export(Language.PYTHON).lines().toList());
    }

    private static void assertNoStandIn(Series series) {
        notesOfLaterSteps(series).forEach(notes -> assertEquals(List.of(), standIns(notes)));
        assertEquals(List.of(), standIns(series.model().hopfPoints().notes()));
    }

    /** A step in any other field than the one that the file names would have a note. */
    @ParameterizedTest
    @ValueSource(strings = {"binary", "bigdecimal", "apfloat"})
    void aSavedSeriesGoesOnInItsBuiltInField(String name) {
        Lindstedt model = MODEL.field(name);
        Series saved = saved(model.expand(8));
        Series longer = saved.model().expand(10);
        assertEquals(model.expand(10).toString(Format.JSON), longer.toString(Format.JSON));
        assertTrue(longer.toString(Format.TEXT).contains("(" + name + ")"));
        assertNoStandIn(saved);
    }

    @Test
    void aFieldOfAnyPrecisionNeedsNone() {
        assertNoStandIn(MODEL.field(new Boxes(10, false)).expand(8));
    }

    @Test
    void aFieldOfFixedPrecisionNeedsOneOnlyForMoreDigits() {
        Lindstedt model = MODEL.field(new Boxes(25, true));
        Series series = model.expand(8);
        assertEquals(List.of(), standIns(series.orbitAt("0.1").notes()));
        assertNoted("boxes", series.convergence().notes());
        assertNoted("boxes", model.hopfPoints().notes());
    }

    @Test
    void anExactFieldNeedsOneForTheEquilibria() {
        assertNoted("rationals", MODEL.field(new Rationals()).hopfPoints().notes());
    }

    @Test
    void anExactFieldNeedsOneForLaterSteps() {
        notesOfLaterSteps(MODEL.field(new Rationals()).expand(8)).forEach(notes -> assertNoted("rationals", notes));
    }

    @Test
    void aFieldThatAFileOnlyNamesNeedsOneUntilItIsGivenAgain() {
        Boxes field = new Boxes(10, false);
        Series saved = saved(MODEL.field(field).expand(8));
        notesOfLaterSteps(saved).forEach(notes -> assertNoted("boxes", notes));
        assertTrue(saved.model().expand(8).toString(Format.TEXT).contains("(binary)"));
        assertEquals(
                saved.toString(Format.JSON),
                saved.model().field(field).expand(8).toString(Format.JSON));
    }
}
