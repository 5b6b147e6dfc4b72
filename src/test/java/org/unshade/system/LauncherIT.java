package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.settings.Product;
import org.unshade.volume.Grid;

/** The product as users start it: whole processes. */
class LauncherIT {
  private static final Path DEMO = Child.PROJECT.resolve("datasets/demo/manifest.tsv");
  @TempDir Path folder;

  @Test
  void aKilledRunHoldsItsOutputOnlyWhileItLivesAndResumesToTheSameBytes() throws Exception {
    int scans = 40;
    Child.unshade(folder, Map.of(), "simulate", "cohort", "--subjects", scans, "--voxel-size", 4)
        .expect(0);
    Object[] command = {"correct", "cohort/manifest.tsv", "out", "--standardize", "--save-field"};
    Path out = folder.resolve("out");
    try (Child first = Child.unshade(folder, Map.of(), command)) {
      first.await(
          () ->
              Files.isDirectory(out.resolve("report"))
                  && out.resolve("report").toFile().list().length > 6);
      Child.start(folder, Map.of(), List.of("sh", "-c", "kill -STOP " + first.process().pid()))
          .expect(0);
      assertThat(Child.unshade(folder, Map.of(), command).expect(2)).contains("in use");
    }
    assertThat(Outputs.images(out)).hasSizeLessThan(2 * scans);

    assertThat(Child.unshade(folder, Map.of(), command).expect(0)).contains("by an earlier run");
    command[2] = "unbroken";
    Child.unshade(folder, Map.of(), command).expect(0);
    assertThat(Outputs.images(out))
        .hasSize(2 * scans)
        .isEqualTo(Outputs.images(folder.resolve("unbroken")));
    assertThat(Outputs.files(out)).isEqualTo(Outputs.files(folder.resolve("unbroken")));
    assertThat(Outputs.column(out, "id")).hasSize(scans).doesNotHaveDuplicates();
  }

  @Test
  void aVolumeTooLargeForTheHeapFailsAlone() throws Exception {
    Scans.write(folder.resolve("in/small.nii"), Scans.head(1));
    Scans.write(
        folder.resolve("in/large.nii.gz"), Scans.constant(new Grid(400, 400, 400, 1, 1, 1), 1));
    String log =
        Child.unshade(folder, Map.of("UNSHADE_HEAP", "600m"), "correct", "in", "out").expect(3);
    assertThat(log).containsPattern("failed: large: .* needs about \\d+ MB .* UNSHADE_HEAP=");
    assertThat(Outputs.images(folder.resolve("out"))).containsOnlyKeys("small_corrected.nii.gz");
  }

  @Test
  void theReleaseRunsAnywhereThroughALinkAndInTheCLocale() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my tools"));
    String release = "unshade-" + Product.version();
    Child.start(place, Map.of(), List.of("tar", "xzf", Child.TARGET.resolve(release + ".tar.gz")))
        .expect(0);
    Path link =
        Files.createSymbolicLink(
            folder.resolve("unshade"), place.resolve(release + "/jobs/unshade"));
    Scans.write(folder.resolve("in/Müller [2] 50%: a.nii"), Scans.head(1));

    String log =
        Child.start(folder, Map.of("LC_ALL", "C"), List.of(link, "correct", "in", "résultat"))
            .expect(0);
    assertThat(log).contains("Corrected 1 of 1").doesNotContain("WARN", "INFO");
    assertThat(Outputs.images(folder.resolve("résultat")))
        .containsOnlyKeys("Müller [2] 50%: a_corrected.nii.gz");
  }

  @Test
  void theSameJarGivesTheSameVolumesOnSpark35() throws Exception {
    String jars = System.getenv("UNSHADE_OLDEST_SPARK");
    assumeTrue(jars != null, "UNSHADE_OLDEST_SPARK does not name a folder of Spark 3.5's jars");
    SparkHome spark = SparkHome.install(folder.resolve("spark"), Path.of(jars), "2.12");
    List<String> flags = List.of("--master", "local[2]", "--conf", "spark.ui.enabled=false");
    Path old = folder.resolve("old");
    spark
        .submit(Child.join(flags, "correct", DEMO, old, "--standardize", "--format", "parquet"))
        .expect(0);
    spark.submit(Child.join(flags, "export", old, folder.resolve("exported"))).expect(0);

    Child.unshade(folder, Map.of(), "correct", DEMO, "new", "--standardize").expect(0);
    assertThat(Outputs.images(folder.resolve("exported")))
        .isNotEmpty()
        .isEqualTo(Outputs.images(folder.resolve("new")));
  }
}
