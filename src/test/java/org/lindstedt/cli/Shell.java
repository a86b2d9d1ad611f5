package org.lindstedt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Runs shell commands in a folder that looks like a checkout, with a launcher that uses the classes under test. */
final class Shell {
    private final Path folder;

    Shell(Path folder) throws IOException {
        assumeTrue(isInstalled("bash"));
        this.folder = folder;
        Files.createDirectory(folder.resolve("examples"));
        try (DirectoryStream<Path> models = Files.newDirectoryStream(Path.of("examples"), "*.ode")) {
            for (Path model : models) {
                Files.copy(model, folder.resolve(model));
            }
        }
        script("lindstedt", "exec \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC org.lindstedt.cli.Main \"$@\"");
    }

    static boolean isInstalled(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(path -> Files.isExecutable(Path.of(path, program)));
    }

    /** Adds a command, which comes first on the path. */
    void script(String name, String body) throws IOException {
        assertTrue(Files.writeString(folder.resolve(name), "#!/usr/bin/env bash\n" + body + "\n")
                .toFile()
                .setExecutable(true));
    }

    Process start(String commands) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-eo", "pipefail", "-c", commands)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        builder.environment().put("PATH", folder + File.pathSeparator + System.getenv("PATH"));
        builder.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder.start();
    }

    /** What the commands print, which must all succeed. */
    String run(String commands) throws IOException, InterruptedException {
        Process process = start(commands);
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), commands);
        } finally {
            process.destroyForcibly();
        }
        assertEquals(0, process.exitValue(), commands + Files.readString(folder.resolve("stderr")));
        return Files.readString(folder.resolve("stdout"));
    }
}
