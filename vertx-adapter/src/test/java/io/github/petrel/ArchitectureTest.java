package io.github.petrel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String CORE = "io.github.petrel.core..";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("testkit"))
          .importPackages("io.github.petrel");

  private static final List<String> CORE_ORDER =
      List.of(
          "call",
          "crud",
          "plan",
          "render",
          "plugin",
          "tenant",
          "paging",
          "postgres",
          "mysql",
          "dialect",
          "rows",
          "statement",
          "step",
          "value",
          "sql");
  private static final List<String> ADAPTER_ORDER =
      List.of(
          "startup",
          "config",
          "proxy",
          "stream",
          "transaction",
          "execute",
          "postgres",
          "mysql..",
          "pool",
          "state",
          "url",
          "vertx");

  @Test
  void coreKnowsNeitherTheAsyncTypesNorTheAdapter() {
    noClasses()
        .that()
        .resideInAPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.vertx..",
            "io.smallrye..",
            "io.netty..",
            "io.github.petrel",
            "io.github.petrel.internal..")
        .check(PRODUCT);
  }

  @Test
  void coreCallsGoOneWay() {
    eachUsesOnlyLaterOnes("io.github.petrel.core.internal.", CORE_ORDER);
  }

  @Test
  void adapterCallsGoOneWay() {
    eachUsesOnlyLaterOnes("io.github.petrel.internal.", ADAPTER_ORDER);
  }

  @Test
  void eachDatabaseKeepsToItsRoom() {
    for (String room : List.of("postgres", "mysql")) {
      noClasses()
          .that()
          .resideOutsideOfPackages("..internal." + room + "..", "..internal.startup")
          .and()
          .doNotHaveSimpleName("Planners")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("io.github.petrel..internal." + room + "..")
          .check(PRODUCT);
    }
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyInternalPackageHasItsPlace() {
    assertThat(
            PRODUCT.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.contains(".internal."))
                .map(name -> name.replaceFirst(".*\\.internal\\.(\\w+).*", "$1"))
                .distinct())
        .isSubsetOf(
            Stream.of(CORE_ORDER, ADAPTER_ORDER, List.of("mysql", "types", "outcome"))
                .flatMap(List::stream)
                .toList());
  }

  @Test
  void onlyOnePackageTouchesVertxInternals() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.github.petrel.internal.vertx")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.vertx..internal..", "io.vertx..impl..", "io.vertx..spi.*..")
        .check(PRODUCT);
  }

  private static void eachUsesOnlyLaterOnes(String prefix, List<String> packages) {
    for (int i = 1; i < packages.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(prefix + packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              packages.subList(0, i).stream().map(prefix::concat).toArray(String[]::new))
          .check(PRODUCT);
    }
  }
}
