package org.lindstedt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.Examples;

class CommandTest {
    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    private static Run run(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                line.split(" "),
                new Console(
                        InputStream.nullInputStream(), out, new PrintStream(err, true, StandardCharsets.UTF_8), false));
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private static boolean isInstalled(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(path -> Files.isExecutable(Path.of(path, program)));
    }

    private String execute(List<String> command) throws Exception {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertTrue(process.waitFor(2, TimeUnit.MINUTES));
        return Files.readString(output);
    }

    @Test
    void theReadmesCommandsRun() throws IOException {
        for (String line : Files.readAllLines(Path.of("README.md"))) {
            if (line.startsWith("./lindstedt ")) {
                Run run = run(line.substring(12)
                        .split("#")[0]
                        .strip()
                        .replace("diagram.svg", folder.resolve("d.svg").toString()));
                assertEquals(List.of(0, ""), List.of(run.status, run.err), line);
            }
        }
        assertTrue(Files.readString(folder.resolve("d.svg")).contains("period doubling"));
    }

    @ParameterizedTest
    @CsvSource({
        "series missing.ode,2",
        "series examples/wright.ode --order x,2",
        "series examples/brusselator.ode,2",
        "orbit examples/wright.ode --at 1,1",
        "series examples/car-following.ode --field exact,1",
        "hopf examples/wright.ode --range 0:1,1"
    })
    void aFailureIsOneMessageAndNoFile(String line, int status) {
        Run run = run(line + " -o " + folder.resolve("result"));
        assertEquals(List.of(status, ""), List.of(run.status, run.out));
        assertTrue(run.err.startsWith("lindstedt: ") && !run.err.contains("internal error"), run.err);
        assertEquals(0, folder.toFile().list().length);
    }

    @Test
    void theExportedPythonMatchesTheLibrary() throws Exception {
        assumeTrue(isInstalled("python3"));
        run("export examples/sir.ode --language python -o " + folder.resolve("cycle.py"));
        String[] printed = execute(List.of("python3", "-c", "import cycle; print(*cycle.x(30, 103))"))
                .strip()
                .split(" ");
        List<BigDecimal> expected = List.copyOf(
                Examples.model("sir").expand(20).orbitAt("103").stateAt("30").values());
        Examples.assertAgree(
                expected, Arrays.stream(printed).map(BigDecimal::new).toList(), 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wright", "duffing"})
    void theReportLoadsOfflineAndItsSliderMoves(String name) throws Exception {
        assumeTrue(isInstalled("chromium"));
        Path page = folder.resolve("report.html");
        assertEquals(0, run("report examples/" + name + ".ode --order 30 -o " + page).status);
        String watch =
                "<head><script>let errors = 0; addEventListener('error', () => errors++, true); console.error = () => errors++;</script>";
        String drive = "<script>const drawn = () => document.querySelector('#orbit').innerHTML, before = drawn();"
                + "slider.value = 3; slider.dispatchEvent(new Event('input'));"
                + "document.title = [errors, performance.getEntriesByType('resource').length, document.querySelectorAll('svg').length, before !== drawn()];"
                + "</script></body>";
        Files.writeString(page, Files.readString(page).replace("<head>", watch).replace("</body>", drive));
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--dump-dom",
                page.toUri().toString()));
        command.addAll(System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
        assertTrue(execute(command).contains("<title>0,0,8,true</title>"));
    }
}
