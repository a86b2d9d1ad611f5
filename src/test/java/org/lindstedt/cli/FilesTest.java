package org.lindstedt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.Series;

/** No command loses a file. In a command line, "@" is the folder. */
@DisabledOnOs(OS.WINDOWS)
class FilesTest {
    private static final String MODEL = "par a=1; number g=1\nx' = -a*g*x(t - 1)*(1 + x)\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheModelAndItsLinks() throws IOException {
        Path model = Files.writeString(folder.resolve("m.ode"), MODEL);
        Files.createSymbolicLink(folder.resolve("soft"), Path.of("m.ode"));
        Files.createLink(folder.resolve("hard"), model);
        Files.createSymbolicLink(folder.resolve("here"), Path.of("."));
        Files.createSymbolicLink(folder.resolve("dangling"), Path.of("new"));
        Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    }

    private Run run(String line) {
        return Run.of(line.replace("@", folder + "/"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "series @m.ode -o @m.ode",
                "series @m.ode --format json -o @soft",
                "hopf @soft -o @m.ode",
                "precision @m.ode -o @hard",
                "export @m.ode --language python -o @here/m.ode",
                "report @m.ode -o @m.ode",
                "sweep @m.ode --over g=1:2:2 -o @m.ode",
                "convergence @m.ode -o @m.ode",
                "orbit @m.ode --at 1.6 --plot @soft",
                "orbit @m.ode --at 1.6 --plot @new -o @new",
                "diagram @m.ode --to 1.6 --plot @here/new -o @./new",
                "convergence @m.ode --plot @dangling -o @new",
                "series @m.ode -o @loop",
                "series @m.ode -o @m.ode/new"
            })
    void anOutputThatWouldLoseAFileIsRefused(String line) throws IOException {
        Run run = run(line);
        assertEquals(2, run.status(), run.err());
        assertTrue(run.err().matches("(?s)lindstedt: (cannot write|the plot and the result).*"), run.err());
        assertEquals(MODEL, Files.readString(folder.resolve("m.ode")));
        assertFalse(Files.exists(folder.resolve("new")));
    }

    @Test
    void aSavedSeriesMayGrowInItsFileButNotShrink() {
        run("series @m.ode --order 2 -o @s.json");
        assertEquals(0, run("series @s.json --order 4 -o @s.json").status());
        for (String options : List.of("--order 2", "--digits 5", "--set g=2", "--format csv", "--field double")) {
            assertEquals(2, run("series @s.json -o @s.json " + options).status(), options);
        }
        assertEquals(2, run("orbit @s.json --at 1.6 -o @s.json").status());
        assertEquals(4, Series.read(folder.resolve("s.json")).order());
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-rw-", "rwxr-x---"})
    void aFileKeepsItsModeAndItsLinks(String mode) throws IOException {
        Path file = folder.resolve("new");
        for (String command : List.of("hopf @m.ode", "sweep @m.ode --over g=1:2:2 --order 0")) {
            assertEquals(0, run(command + " -o @dangling").status());
            Files.setPosixFilePermissions(Files.writeString(file, "old"), PosixFilePermissions.fromString(mode));
            assertEquals(0, run(command + " -o @dangling").status());
            assertEquals(run(command).out(), Files.readString(file));
            assertEquals(mode, PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        }
    }

    @Test
    void anEditedSeriesIsRefusedUntilItIsComputedAgain() throws IOException {
        Files.writeString(
                folder.resolve("s.json"),
                run("series @m.ode --order 2 --format json").out().replace("g=1", "g=2"));
        Run refused = run("series @s.json");
        assertEquals(2, refused.status());
        assertTrue(refused.err().contains("does not fit"), refused.err());
        assertTrue(run("series @s.json --field binary").out().contains("0.785398163"));
    }

    @Test
    void aSavedModelWithTwoReadingsIsUsedWithAWarning() {
        Run run = run("series src/test/resources/release-1.0.0/ambiguous.json");
        assertEquals(0, run.status());
        assertTrue(run.err().contains("as when it was saved") && run.err().contains("line 2"), run.err());
    }

    @Test
    void redirectionsLoseNothing() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/stdin")));
        String printed = new Shell(folder).run("""
                lindstedt hopf - -o m.ode < m.ode || echo refused
                lindstedt orbit m.ode --at 1.6 --plot both > both || echo refused
                echo first > log; lindstedt hopf m.ode -o /dev/stdout >> log; head -n 1 log""");
        assertEquals(List.of("refused", "refused", "first"), printed.lines().toList());
        assertEquals(MODEL, Files.readString(folder.resolve("m.ode")));
    }

    @Test
    void accentsWorkInAnAsciiLocale() throws Exception {
        assumeTrue(OS.LINUX.isCurrentOs());
        Shell shell = new Shell(folder);
        // The launcher's "java -jar JAR" runs the classes under test.
        Files.createDirectory(folder.resolve("bin"));
        shell.script("bin/java", "while [ \"$1\" != -jar ]; do shift; done; shift 2; exec lindstedt \"$@\"");
        String printed =
                shell.run("launcher=" + Path.of("src/main/dist/bin/lindstedt").toAbsolutePath() + "\n" + """
                export LC_ALL=C JAVA_HOME=$PWD
                e=$'\\xc3\\xa9' tau=$'\\xcf\\x84'
                mkdir $e; cd $e; trap 'rm -r ../$e' EXIT
                echo "par $tau=1, g=1; x' = -g*x(t - $tau)*(1 + x)" > $e.ode
                $launcher hopf $e.ode --parameter $tau --set $tau=2 -o $e.csv
                sed -n 2p $e.csv
                cp $e.ode plain.ode; lindstedt hopf plain.ode 2>&1 || :
                lindstedt hopf $e.ode 2>&1 || echo "status $?\"""");
        assertTrue(printed.matches("(?s)1\\.5707963.*working folder.*\\.ode.*set LC_ALL.*status 2\\s*"), printed);
    }
}
