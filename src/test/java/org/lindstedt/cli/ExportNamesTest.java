package org.lindstedt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lindstedt.Examples;
import org.lindstedt.Lindstedt;
import org.lindstedt.Series;
import org.lindstedt.result.Language;

/** No name of a model collides in an export, with ours, with a keyword or with another of its own. */
class ExportNamesTest {
    private static final Series SERIES = Lindstedt.of("par omega=1; T' = -omega*tanh(T(t - 1))\n"
                    + Stream.of("cos lambda theta epsilon tau τ Ω Gamma x1 x_1 omega_ V_in Δx π é e".split(" "))
                            .map(name -> name + "' = T - " + name)
                            .collect(Collectors.joining("\n")))
            .expand(10);

    @TempDir
    Path folder;

    private static String leftSides(Language language, String equals) {
        return SERIES.export(language)
                .lines()
                .filter(line -> line.contains(equals))
                .map(line -> line.substring(0, line.indexOf(equals)))
                .collect(Collectors.joining(" "));
    }

    @Test
    void identifiersAreDistinctAndLegal() {
        assertEquals(
                "omega__ omega period theta T cos_ lambda_ theta_ epsilon tau tau_ Omega Gamma x1 x_1 omega_ V_in "
                        + "Deltax pi_ e_ e",
                leftSides(Language.EXPRESSION, " = "));
        for (Language language : List.of(Language.PYTHON, Language.MATLAB)) {
            assertTrue(SERIES.export(language).contains("tau, tau_, Omega, Gamma"));
        }
    }

    @Test
    void latexSymbolsAreDistinct() {
        assertEquals(
                "\\omega \\hat{\\omega} \\hat{T} T \\mathit{cos} \\lambda \\theta \\epsilon \\mathit{tau} \\tau \\Omega "
                        + "\\Gamma \\mathit{x1} x_{1} \\mathit{omega\\_} V_{\\mathit{in}} \\mathit{{\\Delta}x} \\mathit{pi} \\acute{e} e",
                leftSides(Language.LATEX, " ={}&"));
        String latex = SERIES.export(Language.LATEX);
        assertTrue(latex.contains("$\\hat{\\theta} = \\hat{\\omega} t = 2\\pi t/\\hat{T}$"), latex);
        assertTrue(latex.contains("\\hat{\\varepsilon}\\cos \\hat{\\theta}"), latex);
    }

    @Test
    void theExpressionRunsAndGivesTheCycle() throws Exception {
        assumeTrue(Shell.isInstalled("python3"));
        Files.writeString(
                folder.resolve("cycle.py"),
                "from math import cos, pi, sin\neps, t = 0.05, 0.7\n" + SERIES.export(Language.EXPRESSION)
                        + "print(omega__, lambda_)");
        String[] printed = new Shell(folder).run("python3 cycle.py").strip().split(" ");
        Examples.assertAgree(SERIES.orbitAt(printed[0]).stateAt("0.7").get("lambda"), new BigDecimal(printed[1]), 10);
    }
}
