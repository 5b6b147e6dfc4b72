package org.unshade;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.cli.Main;

class LayersTest {
  private static final List<String> LAYERS =
      List.of(
          "settings",
          "volume",
          "linalg",
          "stats",
          "field",
          "tissue",
          "standardize",
          "method",
          "quality",
          "validation",
          "simulate",
          "io",
          "dataset",
          "report",
          "results",
          "pipeline",
          "experiment",
          "spark",
          "api",
          "cli");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageBelongsToALayer() {
    assertThat(PRODUCT.stream().map(type -> type.getPackageName().split("\\.", -1)[2]).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS);
  }

  @Test
  void eachLayerUsesOnlyThoseBeforeIt() {
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void onlyTheJobsAndTheApiKnowSpark() {
    assertOnlyUsedIn("org.apache.spark..", "spark", "api");
  }

  @Test
  void onlyLinalgCallsBreezeAndLapack() {
    assertOnlyUsedIn("breeze..", "linalg");
    assertOnlyUsedIn("org.netlib..", "linalg");
  }

  @Test
  void hadoopStaysInTheStoresTheTablesAndTheJobs() {
    assertOnlyUsedIn("org.apache.hadoop..", "io.store", "results.table", "spark");
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.unshade.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream().map(JavaClass::getSimpleName).filter(name -> name.matches("[A-Z].*")))
        .doesNotHaveDuplicates();
  }

  private static void assertOnlyUsedIn(String library, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of(users)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "org.unshade." + layer + "..").toArray(String[]::new);
  }
}
