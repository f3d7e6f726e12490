package io.github.petrel.blocking;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.petrel.blocking");

  @Test
  void callsGoOneWay() {
    slices().matching("..blocking.internal.(*)").should().beFreeOfCycles().check(MODULE);
  }

  /** So one jar serves both builds of the adapter. */
  @Test
  void itKnowsNoVertxNoDriverAndNoHost() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.vertx..", "io.netty..", "org.postgresql..", "com.mysql..", "org.springframework..")
        .check(MODULE);
  }
}
