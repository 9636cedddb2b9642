package org.freematerial;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layers of the code, and the libraries that are confined to some of them. */
class LayersTest {
    /** From the bottom up. The root package is the public API. */
    private static final List<String> LAYERS = List.of(
            "org.freematerial.diagnostics..",
            "org.freematerial.linalg..",
            "org.freematerial.engine..",
            "org.freematerial.solve..",
            "org.freematerial.mesh..",
            "org.freematerial.geometry..",
            "org.freematerial.fem..",
            "org.freematerial.problem..",
            "org.freematerial.design..",
            "org.freematerial.response..",
            "org.freematerial.method..",
            "org.freematerial.optimize..",
            "org.freematerial.io..",
            "org.freematerial.deck..",
            "org.freematerial.store..",
            "org.freematerial.report..",
            "org.freematerial.export..",
            "org.freematerial",
            "org.freematerial.cli..");

    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importUrl(org.freematerial.engine.Engine.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation());

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(LAYERS.toArray(String[]::new)).check(CODE);
    }

    @Test
    void noLayerUsesOneAboveIt() {
        for (int above = 1; above < LAYERS.size(); above++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(LAYERS.subList(0, above).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(LAYERS.get(above))
                    .check(CODE);
        }
    }

    /** Each package is a slice of its own, so a package in a cycle with its own subpackage fails too. */
    @Test
    void noPackagesFormACycleAtAnyDepth() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void onlyTheEngineKnowsSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.freematerial.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..", "com.esotericsoftware..")
                .check(CODE);
    }

    /** Whatever else comes with Spark differs from one cluster to the next. */
    @Test
    void noneOfSparksOwnDependenciesIsUsed() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.fasterxml..", "com.google.common..", "org.apache.commons..", "io.netty..")
                .check(CODE);
    }
}
