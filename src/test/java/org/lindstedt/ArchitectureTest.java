package org.lindstedt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private final JavaClasses classes = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.lindstedt");

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.lindstedt.cli")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(classes);
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        String[] layers = Stream.of(
                        "error",
                        "parallel",
                        "result",
                        "field",
                        "algebra",
                        "accuracy",
                        "operator",
                        "model",
                        "hopf",
                        "recursion",
                        "series",
                        "orbit",
                        "study",
                        "output",
                        "",
                        "cli")
                .map(name -> name.isEmpty() ? "org.lindstedt" : "org.lindstedt." + name + "..")
                .toArray(String[]::new);
        for (int i = 0; i + 1 < layers.length; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(layers[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(layers, i + 1, layers.length))
                    .check(classes);
        }
    }
}
