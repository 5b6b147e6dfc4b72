package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Outputs;
import org.unshade.method.Method;
import org.unshade.method.registry.Methods;

/** Every command from the unpacked archive, which lacks many of Spark's jars. */
class ReleaseIT {
  private static final Path SAMPLES = Child.PROJECT.resolve("src/test/resources/org/unshade");

  @TempDir static Path folder;
  private static Path release;

  @BeforeAll
  static void unpack() throws Exception {
    release = Child.release(folder);
    run("unshade", "simulate", "cohort", "--subjects", 2, "--voxel-size", 6);
  }

  @Test
  void trainsCorrectsReportsAndExports() throws Exception {
    run("unshade", "train", "cohort/manifest.tsv", "model.json", "--method=csi");
    run(
        "unshade",
        "correct",
        "cohort/manifest.tsv",
        "out",
        "--standardize",
        "--model=model.json",
        "--format=both");
    run("unshade", "report", "out");
    run("unshade", "export", "out", "images");

    assertThat(Outputs.images(folder.resolve("images")))
        .hasSize(2)
        .isEqualTo(Outputs.images(folder.resolve("out")));
    assertThat(Outputs.table(folder.resolve("out"), "sites")).isNotEmpty();
    run("unshade", "export", SAMPLES.resolve("cli/release-1.1.0/finished"), "older");
  }

  @Test
  void runsEveryMethod() throws Exception {
    List<String> methods = Methods.all().stream().map(Method::name).toList();

    run(
        "unshade",
        "compare",
        "cohort/manifest.tsv",
        "ranked",
        "--methods",
        String.join(",", methods));

    assertThat(Outputs.table(folder.resolve("ranked"), "ranking")).hasSameSizeAs(methods);
  }

  @Test
  void readsTheFormatsThatNeedALibrary() throws Exception {
    Path images = SAMPLES.resolve("io/image");
    List<Object> files =
        Outputs.files(images).stream()
            .filter(name -> name.matches(".*(minc2|bz).*"))
            .<Object>map(images::resolve)
            .toList();
    Files.write(
        folder.resolve("list.txt"),
        ("# M\u00fcller\n" + files.stream().map(Object::toString).collect(Collectors.joining("\n")))
            .getBytes(StandardCharsets.ISO_8859_1));

    assertThat(files).isNotEmpty();
    run("unshade", "correct", "list.txt", "formats", "--method=none");
  }

  @Test
  void runsTheDropIn() throws Exception {
    run(
        "N4BiasFieldCorrection",
        "-i",
        "cohort/images/sub-001_T1w.nii.gz",
        "-s",
        1,
        "-c",
        "[5x5,0]",
        "-o",
        "n4.nii.gz");

    assertThat(folder.resolve("n4.nii.gz")).isNotEmptyFile();
  }

  @Test
  void repeatsAnExperiment() throws Exception {
    run("experiment", "bansal", "bansal");

    assertThat(Outputs.files(folder.resolve("bansal")))
        .singleElement()
        .asString()
        .endsWith(".html");
  }

  private static void run(String script, Object... arguments) throws Exception {
    Child.start(folder, Map.of(), Child.join(List.of(release.resolve("jobs/" + script)), arguments))
        .expect(0);
  }
}
