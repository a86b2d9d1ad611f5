package org.lindstedt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.lindstedt.result.Format;
import picocli.CommandLine.Command;

class OptionsTest {
    private static final List<String> PHRASES = List.of(
            "a.ode",
            "-",
            "--to 2",
            "--to pi/2",
            "--to -1",
            "--to $$",
            "--to=3",
            "--to",
            "--order 7",
            "--order +07",
            "--order 1.5",
            "--order 99999999999",
            "--format JSON",
            "--format xml",
            "-o -",
            "--output x",
            "-ox",
            "--flag",
            "--flag true",
            "--list a,b",
            "--set a=1",
            "--",
            "--help",
            "--unknown",
            "--ord 3");

    /** Keeps the values that it is handed. */
    @Command
    private static final class Recorder implements Subcommand {
        final Map<String, Object> values = new TreeMap<>();

        @Override
        public void declare(Options options) {
            options.source("", value -> values.put("source", value));
            options.add("--to", "P", String.class, "", value -> values.put("to", value))
                    .required();
            options.add("--order", "N", Integer.class, "", value -> values.put("order", value));
            options.add("--format", "F", Format.class, "", value -> values.put("format", value));
            options.add("--output", "F", Path.class, "", value -> values.put("file", value))
                    .named("-o");
            options.flag("--flag", "", value -> values.put("flag", value));
            options.list("--list", "Q", "", value -> values.put("list", value));
            options.map("--set", "K=V", "", value -> values.put("set", value));
        }

        @Override
        public void run(Console console) {}
    }

    @Test
    void aPlainLineIsReadAsPicocliReadsItAndAnotherNotAtAll() {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Console console = new Console(InputStream.nullInputStream(), nowhere, new PrintStream(nowhere), false);
        Random random = new Random(1);
        int plainLines = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            String[] args = random.ints(2 + trial % 3, 0, PHRASES.size())
                    .mapToObj(PHRASES::get)
                    .collect(Collectors.joining(" ", "c ", ""))
                    .split(" ");
            Recorder plain = new Recorder();
            Recorder full = new Recorder();
            Options options = new Options();
            plain.declare(options);
            if (options.takePlain(List.of(args).subList(1, args.length))) {
                plainLines++;
                assertEquals(0, Usage.run(args, Map.of("c", full), (name, command) -> 0, console));
            }
            assertEquals(full.values, plain.values, String.join(" ", args));
        }
        assertTrue(plainLines > 100, plainLines + " plain lines");
    }
}
