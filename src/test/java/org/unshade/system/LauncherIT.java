package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Outputs;
import org.unshade.Scans;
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
  void verboseLogsEachStagesObjectiveAndLearntPrior() throws Exception {
    Scans.write(folder.resolve("a.nii"), Scans.head(1));

    assertThat(Child.unshade(folder, Map.of(), "correct", "a.nii", "b.nii", "--verbose").expect(0))
        .containsPattern("stage 1 \\(start\\): objective [-\\d.]+ -> [-\\d.]+")
        .containsPattern("stage 10 \\(refinement\\): .* prior level [-\\d.]+ and decay [\\d.]+");
    assertThat(Child.unshade(folder, Map.of(), "correct", "a.nii", "c.nii").expect(0))
        .doesNotContain("objective");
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
    Path release = Child.release(Files.createDirectory(folder.resolve("my tools")));
    Path link =
        Files.createSymbolicLink(folder.resolve("unshade"), release.resolve("jobs/unshade"));
    Scans.write(folder.resolve("in/Müller [2] 50%: a.nii"), Scans.head(1));

    String log =
        Child.start(folder, Map.of("LC_ALL", "C"), List.of(link, "correct", "in", "résultat"))
            .expect(0);
    assertThat(log).contains("Corrected 1 of 1").doesNotContain("WARN", "INFO");
    assertThat(Outputs.images(folder.resolve("résultat")))
        .containsOnlyKeys("Müller [2] 50%: a_corrected.nii.gz");
  }

  @Test
  void participantsThatStartTogetherOnANewInstallationShareOneOutput() throws Exception {
    Path release = Child.release(folder);
    List<Object> app =
        List.of(release.resolve("jobs/unshade"), Scans.bids(folder.resolve("study"), 3), "out");
    List<Child> tasks = new ArrayList<>();
    try {
      for (int subject = 1; subject <= 3; subject++) {
        tasks.add(
            Child.start(
                folder,
                Map.of("SLURM_CPUS_PER_TASK", "1"),
                Child.join(app, "participant", "--participant-label", subject)));
      }
      for (Child task : tasks) {
        task.expect(0);
      }
    } finally {
      tasks.forEach(Child::close);
    }
    Child.start(folder, Map.of(), Child.join(app, "group")).expect(0);

    assertThat(Outputs.column(folder.resolve("out"), "status")).hasSize(3).containsOnly("done");
    assertThat(folder.resolve("out/run.json")).content().contains("\"done\" : 3");
    assertThat(release.resolve("cache").toFile().listFiles())
        .singleElement()
        .matches(archive -> archive.length() > 0);
    assertRunsAsAUserWithNoName(release);
  }

  /** That user cannot write to the installation, and must still find its class archive. */
  private void assertRunsAsAUserWithNoName(Path release) throws Exception {
    assumeTrue("root".equals(System.getProperty("user.name")), "only root can take another uid");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    Map<String, String> environment =
        Map.of("HOME", "/nonexistent", "UNSHADE_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
    List<Object> command =
        List.of(
            "setpriv",
            "--reuid=54321",
            "--regid=54321",
            "--clear-groups",
            release.resolve("jobs/unshade"),
            "correct",
            "study",
            "nameless",
            "--standardize");

    assertThat(Child.start(folder, environment, command).expect(0))
        .contains("SharedArchiveFile=" + release.resolve("cache"), "Corrected 3 of 3");
  }

  /** Nor may anything need a native library, which a noexec temporary folder could not hold. */
  @Test
  void theSlurmScriptDoesItsShardWithinItsAllocation() throws Exception {
    Scans.bids(folder.resolve("study"), 3);
    Map<String, String> environment =
        Map.of(
            "SLURM_ARRAY_TASK_ID",
            "2",
            "SLURM_ARRAY_TASK_COUNT",
            "3",
            "SLURM_CPUS_PER_TASK",
            "1",
            "SLURM_MEM_PER_CPU",
            "1000",
            "UNSHADE_JAVA_OPTS",
            "-XX:+PrintCommandLineFlags -Dorg.xerial.snappy.use.systemlib=true -Djava.library.path=none");
    List<Object> task =
        List.of(
            Child.PROJECT.resolve("conf/slurm.sh"),
            Child.PROJECT.resolve("jobs/unshade"),
            "study",
            "out",
            "--format=both");

    String log = Child.start(folder, environment, task).expect(0);
    Child.unshade(folder, environment, "report", "out").expect(3);

    assertThat(log).contains("ActiveProcessorCount=1 ", "MaxHeapSize=" + (600 << 20));
    assertThat(Outputs.column(folder.resolve("out"), "id")).containsExactly("sub-2/anat/sub-2_T1w");
  }

  @ParameterizedTest
  @CsvSource({
    "0::/job/step, '', memory.max, max",
    "4:memory:/job/step, memory/, memory.limit_in_bytes, 9223372036854771712"
  })
  void theLimitOfACgroupAboveItsOwnCounts(String line, String tree, String file, String unlimited)
      throws Exception {
    Path step = Files.createDirectories(folder.resolve(tree + "job/step"));
    Files.writeString(step.resolve(file), unlimited + "\n");
    Files.writeString(step.resolveSibling(file), "2147483648\n");
    Files.writeString(folder.resolve("own"), "3:cpu:/other\n" + line + "\n");
    String script = ". \"$0\"; limit_by_cgroups own .; echo $memory";

    assertThat(
            Child.start(
                    folder,
                    Map.of(),
                    List.of("bash", "-c", script, Child.PROJECT.resolve("jobs/allocation.sh")))
                .expect(0))
        .isEqualTo("2147483648\n");
  }

  @Test
  void theSameJarGivesTheSameVolumesOnSpark35() throws Exception {
    String jars = System.getenv("UNSHADE_OLDEST_SPARK");
    assumeTrue(jars != null, "UNSHADE_OLDEST_SPARK does not name a folder of Spark 3.5's jars");
    SparkHome spark = SparkHome.install(folder.resolve("spark"), "2.12", Path.of(jars));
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
