package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Fields;
import org.lindstedt.result.Criticality;
import org.lindstedt.result.CriticalityChange;
import org.lindstedt.result.Format;

class SweepTest {
    private static final Lindstedt HUTCHINSON = Lindstedt.of("par tau=1, r=1; init x=1; x' = r*x*(1 - x(t - tau))");

    @TempDir
    Path folder;

    private static List<String> saved(Stream<Sweep.Point> points) {
        return points.sorted(Comparator.comparingInt(Sweep.Point::index))
                .map(point -> point.at() + point.series().toString(Format.JSON))
                .toList();
    }

    private static String written(Sweep sweep, Format format) throws IOException {
        StringWriter out = new StringWriter();
        sweep.write(format, out);
        return out.toString();
    }

    @Test
    void hutchinsonsDelayIsAQuarterTurnOverTheRate() {
        List<Sweep.Point> points = HUTCHINSON.sweep("r", "0.1", "20", 12, 2).run();
        assertEquals(12, points.size());
        for (Sweep.Point point : points) {
            BigDecimal tau = point.series().hopfPoint().value();
            Examples.assertAgree(
                    Fields.bigDecimal(40).pi(), tau.multiply(point.at().add(point.at())), 29);
            assertFalse(point.restarted());
        }
    }

    @Test
    void theShardsTogetherEqualTheWhole() {
        Sweep sweep = HUTCHINSON.sweep("r", "1", "3", 7, 6);
        assertEquals(
                saved(sweep.run().stream()),
                saved(Stream.of(1, 2, 3).flatMap(shard -> sweep.shard(shard, 3).run().stream())));
        assertEquals(List.of(), sweep.shard(8, 8).run());
        assertThrows(InputException.class, () -> sweep.shard(0, 3));
        assertThrows(InputException.class, () -> sweep.shard(1, 2).shard(1, 2));
    }

    @Test
    void itDoesNotJumpToACurveThatPassesWhereItsOwnWas() {
        Lindstedt model = Lindstedt.of(
                "par p=0.5, q=0; m = sin(10*(p - q)); x' = m*x - y - x*(x^2+y^2); y' = x + m*y - y*(x^2+y^2)");
        for (Sweep.Point point :
                model.parameter("p").sweep("q", "0", "2.5", 5, 2).run()) {
            assertEquals(
                    Math.PI / 5,
                    point.series().hopfPoint().value().subtract(point.at()).doubleValue(),
                    1e-14);
            assertFalse(point.restarted());
        }
    }

    @Test
    void itStaysOnALaterBranch() {
        for (Sweep.Point point : HUTCHINSON.near("8").sweep("r", "1", "6", 4, 2).run()) {
            BigDecimal turns = point.series().hopfPoint().value().multiply(point.at());
            Examples.assertAgree(Fields.bigDecimal(40).pi().multiply(new BigDecimal("2.5")), turns, 29);
        }
    }

    @Test
    void theCurveDoesNotDependOnTheNumberOfPoints() {
        Lindstedt model = Lindstedt.of("par tau=1, k=0.05; x'' = -0.01*x' - x + k*x(t-tau) - x^3")
                .near("44");
        for (int count : new int[] {2, 3, 19}) {
            Sweep.Point last = model.sweep("k", "0.05", "0.95", count, 2).run().get(count - 1);
            assertEquals(196.679109889076, last.series().hopfPoint().value().doubleValue(), 1e-11);
            assertFalse(last.restarted());
        }
    }

    @Test
    void aPointThatFailsIsRecorded() {
        // Up to n = 4 the equilibrium is stable for every delay, and only the one at zero has Hopf points.
        List<Sweep.Point> points =
                Examples.model("mackey-glass").sweep("n", "7", "3", 3, 2).run();
        assertEquals(
                List.of(true, true, false),
                points.stream().map(point -> point.error() == null).toList());

        points = Examples.model("mackey-glass").sweep("n", "3", "7", 3, 2).run();
        assertEquals(
                List.of(false, true, true),
                points.stream().map(point -> point.error() == null).toList());

        Lindstedt driven = Lindstedt.of("par tau=1, c=1; x' = -x(t - tau)*(1 + x); y' = c*x - y")
                .reference("y");
        points = driven.sweep("c", "-1", "1", 3, 4).run();
        assertEquals(
                List.of(true, false, true),
                points.stream().map(point -> point.error() == null).toList());
    }

    @Test
    void aChangeOfCriticalityIsFoundByOneShard() {
        // The cubic term alone decides, so the sign changes at c = 0.3.
        Sweep sweep = Lindstedt.of("par tau=1, c=0; x' = -x(t - tau) + (c - 0.3)*x(t - tau)^3")
                .sweep("c", "-1", "1", 5, 2);
        List<CriticalityChange> changes = sweep.criticalityChanges();
        assertEquals(1, changes.size());
        Examples.assertAgree(new BigDecimal("0.3"), changes.get(0).at(), 7);
        assertEquals(Criticality.SUBCRITICAL, changes.get(0).before());
        assertEquals(changes, sweep.shard(1, 2).criticalityChanges());
        assertEquals(List.of(), sweep.shard(2, 2).criticalityChanges());
    }

    @Test
    void aJournalCutAnywhereResumes() throws IOException {
        Sweep sweep = HUTCHINSON.sweep("r", "1", "3", 5, 2);
        String plain = written(sweep, Format.JSON);
        Path journal = folder.resolve("journal");
        sweep.write(Format.JSON, Writer.nullWriter(), journal, done -> {});
        byte[] whole = Files.readAllBytes(journal);
        for (int part = 0; part <= 50; part += 1 + part) {
            Files.write(journal, Arrays.copyOf(whole, whole.length * part / 31));
            StringWriter out = new StringWriter();
            sweep.write(Format.JSON, out, journal, done -> {});
            assertEquals(plain, out.toString());
        }
        List<Integer> progress = new ArrayList<>();
        sweep.write(Format.JSON, Writer.nullWriter(), journal, progress::add);
        assertEquals(List.of(5), progress);
    }

    @Test
    void anOrderTooHighForTheHeapStopsTheSweepAndLeavesNothing() {
        Path journal = folder.resolve("journal");
        Sweep sweep = HUTCHINSON.digits(2000).sweep("r", "1", "3", 2, 10_000);
        assertThrows(InputException.class, () -> sweep.write(Format.CSV, Writer.nullWriter(), journal, done -> {}));
        assertFalse(Files.exists(journal));
    }

    @Test
    void anotherFileIsLeftAlone() throws IOException {
        Path journal = Files.writeString(folder.resolve("journal"), "notes with no line end");
        Sweep sweep = HUTCHINSON.sweep("r", "1", "3", 2, 2);
        assertThrows(InputException.class, () -> sweep.write(Format.CSV, Writer.nullWriter(), journal, done -> {}));
        assertEquals("notes with no line end", Files.readString(journal));
    }
}
