package io.tyet.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.tyet");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.tyet.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void aStationUsesOnlyThoseBeforeIt() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String station : List.of("adjacency", "lsdb", "flooding", "origination", "spf", "rib")) {
      layers = layers.layer(station).definedBy("io.tyet.engine." + station);
    }
    layers
        .whereLayer("adjacency")
        .mayNotAccessAnyLayer()
        .whereLayer("lsdb")
        .mayNotAccessAnyLayer()
        .whereLayer("flooding")
        .mayOnlyAccessLayers("adjacency", "lsdb")
        .whereLayer("origination")
        .mayOnlyAccessLayers("adjacency", "lsdb", "flooding")
        .whereLayer("spf")
        .mayOnlyAccessLayers("lsdb")
        .whereLayer("rib")
        .mayOnlyAccessLayers("adjacency", "lsdb", "spf")
        .check(CLASSES);
  }

  @Test
  void theStationsKnowNoExtension() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..adjacency",
            "..lsdb",
            "..flooding",
            "..origination",
            "..spf",
            "..rib",
            "..engine.runtime")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..extension..")
        .check(CLASSES);
  }

  @Test
  void anExtensionKnowsNeitherTheOthersNorTheWiring() {
    slices()
        .matching("io.tyet.engine.extension.(*)")
        .should()
        .notDependOnEachOther()
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..extension..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..engine.process")
        .check(CLASSES);
  }

  @Test
  void theEngineHasNoSocketsThreadsOrClock() {
    noClasses()
        .that()
        .resideInAnyPackage("io.tyet.engine..", "io.tyet.sim..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.net..",
            "java.nio.channels..",
            "java.nio.file..",
            "java.util.concurrent..",
            "java.lang.foreign..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, java.time.Clock.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(CLASSES);
  }

  @Test
  void theCommandUsesTheEngineThroughItsExportedPackages() {
    noClasses()
        .that()
        .resideInAnyPackage("io.tyet.app..", "io.tyet.files..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..engine.runtime",
            "..engine.process",
            "..engine.extension..",
            "..adjacency",
            "..lsdb",
            "..flooding",
            "..origination",
            "..spf",
            "..rib",
            "..codec")
        .check(CLASSES);
  }
}
