package org.lindstedt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What release 1.0.0 accepted and printed. Scripts rely on it, so a later release may only add to it. */
class ReleasedCommandsTest {
    private static final Path RELEASE = Path.of("src/test/resources/release-1.0.0");
    private static final String DECIMAL = "-?[0-9]+(\\.[0-9]+)?(e[-+]?[0-9]+)?";

    /** A line is a command and its options; one that ends in "=" takes a value. */
    static List<String> options() throws IOException {
        return Files.readAllLines(RELEASE.resolve("options.txt"));
    }

    /**
     * A paragraph is a command line, its status, and then its CSV columns or its JSON entries. An entry is a path with a
     * value, to seven digits if it is a number, or with only a type where a better method may change the value.
     */
    static Stream<Named<List<String>>> runs() throws IOException {
        return Arrays.stream(Files.readString(RELEASE.resolve("runs.txt")).split("\\R\\R"))
                .map(paragraph -> paragraph.lines().toList())
                .map(lines -> Named.of(lines.get(0), lines));
    }

    @ParameterizedTest
    @MethodSource("options")
    void aCommandKeepsItsOptions(String line) {
        List<String> words = List.of(line.split(" "));
        CommandLine command = Usage.parser(Main.commands(Main.COMMANDS), (name, any) -> 0)
                .getSubcommands()
                .get(words.get(0));
        for (String word : words.subList(1, words.size())) {
            OptionSpec option = command.getCommandSpec().optionsMap().get(word.replace("=", ""));
            assertNotNull(option, word);
            assertTrue(option.arity().contains(word.endsWith("=") ? 1 : 0), word);
        }
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aRunKeepsItsStatusAndEntries(List<String> lines) {
        Run run = Run.of(lines.get(0));
        assertEquals(lines.get(1), "status " + run.status(), run.err());
        assertEquals(run.status() != 0, run.out().isEmpty());
        assertFalse(run.err().contains("internal error"), run.err());
        for (String line : lines.subList(2, lines.size())) {
            String[] parts = line.split(" ", 2);
            if (parts[0].equals("columns")) {
                String header = run.out().lines().findFirst().orElseThrow();
                assertTrue((header + ",").startsWith(parts[1] + ","), header);
            } else {
                JsonElement entry = entry(JsonParser.parseString(run.out()), parts[0]);
                assertTrue(fits(entry, parts[1]), line + ", but it is " + entry);
            }
        }
    }

    private static JsonElement entry(JsonElement root, String path) {
        JsonElement entry = root;
        for (String step : path.split("\\.")) {
            entry = entry.isJsonArray()
                    ? entry.getAsJsonArray().get(Integer.parseInt(step))
                    : entry.getAsJsonObject().get(step);
            assertNotNull(entry, path);
        }
        return entry;
    }

    private static boolean fits(JsonElement entry, String expected) {
        String json = entry.toString();
        boolean isDecimal = json.matches('"' + DECIMAL + '"');
        if (expected.matches(DECIMAL)) {
            double value = Double.parseDouble(expected);
            return isDecimal && Math.abs(entry.getAsDouble() - value) <= 1e-6 * Math.abs(value) + 1e-12;
        }
        return switch (expected) {
            case "<array>" -> entry.isJsonArray();
            case "<boolean>" -> json.matches("true|false");
            case "<count>" -> json.matches("[0-9]+");
            case "<decimal>" -> isDecimal;
            case "<text>" -> json.startsWith("\"");
            case "true", "false" -> json.equals(expected);
            default -> json.equals('"' + expected + '"');
        };
    }
}
