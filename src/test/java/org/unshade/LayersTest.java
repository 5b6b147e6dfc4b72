package org.unshade;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.cli.Main;

class LayersTest {
  private static final List<String> LAYERS =
      List.of(
          "base",
          "volume",
          "field",
          "intensity",
          "method",
          "quality",
          "format",
          "report",
          "cohort",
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
  void onlyCohortAndItsApiKnowSparkAndHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of("cohort", "api")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(PRODUCT);
  }

  @Test
  void cohortsPartsFormNoCycle() {
    slices().matching("org.unshade.cohort.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "org.unshade." + layer + "..").toArray(String[]::new);
  }
}
