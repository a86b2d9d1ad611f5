package org.lindstedt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.Examples;
import org.lindstedt.Lindstedt;
import org.lindstedt.field.Boxes;
import org.lindstedt.result.Format;

/** The command goes on in the field of a saved series, or says that it does not. */
class SavedFieldTest {
    @TempDir
    Path folder;

    private Path save(Lindstedt model) throws IOException {
        return Files.writeString(folder.resolve("saved.json"), model.expand(4).toString(Format.JSON));
    }

    /** The result and then its notes. */
    private static String printed(String line) {
        Run run = Run.of(line);
        assertEquals(0, run.status(), run.err());
        return run.out() + run.err();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bigdecimal", "apfloat"})
    void aBuiltInFieldGoesOn(String name) throws IOException {
        Path file = save(Examples.model("wright").field(name));
        assertTrue(printed("series " + file + " --order 6 --digits 40").contains("40 digits (" + name + ")"));
        assertTrue(printed("series " + file + " --field binary").contains("(binary)"));
        assertFalse(printed("orbit " + file + " --at 1.58").contains("stood in"));
    }

    @Test
    void aUsersOwnFieldIsReplacedWithANote() throws IOException {
        Path file = save(Examples.model("wright").field(new Boxes(10, false)));
        assertTrue(printed("series " + file).contains("(boxes)"));
        assertTrue(printed("orbit " + file + " --at 1.58").contains("stood in"));
    }
}
