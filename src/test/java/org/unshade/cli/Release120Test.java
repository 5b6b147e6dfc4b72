package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unshade.Outputs;
import org.unshade.Scans;

/** Release 1.2.0, with its own auto, its rule anchors, and its related scans and output formats. */
class Release120Test extends ReleaseTestBase {
  private static final Path SAMPLE = Path.of("src/test/resources/org/unshade/cli/release-1.2.0");

  @Override
  Path sample() {
    return SAMPLE;
  }

  @Test
  void itResumesWithAWarningAndRedoesNothing() throws IOException {
    Printed printed = correct();

    assertThat(printed.err()).contains("holds results of Unshade 1.2.0", "--overwrite");
    assertThat(printed.out()).contains("2 done by an earlier run");
    assertThat(Outputs.images(folder.resolve("finished")))
        .isEqualTo(Outputs.images(SAMPLE.resolve("finished")));
  }

  @Test
  void lostImagesAreWrittenAgainFromItsCachedFits() throws IOException {
    Files.delete(folder.resolve("finished/sub-001_T1w_corrected.nii.gz"));
    Files.delete(folder.resolve("finished/sub-001_T1w_mask.nii.gz"));

    assertThat(correct().out()).contains("1 done by an earlier run");
    assertThat(Outputs.images(folder.resolve("finished")))
        .isEqualTo(Outputs.images(SAMPLE.resolve("finished")));
  }

  @Test
  void overwriteFitsEveryFieldAnew() throws IOException {
    expect(0, "correct", "cohort/images", "fresh", "--standardize", "--save-mask");

    expect(
        0, "correct", "cohort/images", "finished", "--standardize", "--save-mask", "--overwrite");

    assertThat(Outputs.images(folder.resolve("finished")))
        .isEqualTo(Outputs.images(folder.resolve("fresh")))
        .isNotEqualTo(Outputs.images(SAMPLE.resolve("finished")));
  }

  @Test
  void reportWritesEveryTableAgain() throws IOException {
    for (String output : List.of("finished", "echoes", "compared")) {
      expect(0, "report", output);
      assertSameTable(output, "metrics");
      assertThat(folder.resolve(output + "/metrics.tsv")).content().contains("sub-002_T1w");
    }

    assertSameTable("finished", "sites");
    assertSameTable("compared", "ranking");
  }

  @Test
  void itsVolumesExportToTheSameBytes() throws IOException {
    expect(0, "export", "matched", "images");

    assertThat(Outputs.images(folder.resolve("images")))
        .hasSize(2)
        .isEqualTo(Outputs.images(SAMPLE.resolve("matched")));
  }

  @Test
  void itsModelGivesTheSameVoxels() {
    expect(
        0,
        "correct",
        "cohort/images/sub-002_T1w.nii.gz",
        "now.nii.gz",
        "--method=none",
        "--model=trained.json",
        "--standardize");

    assertThat(Scans.read(folder.resolve("now.nii.gz")).voxels())
        .isEqualTo(Scans.read(SAMPLE.resolve("standardized.nii.gz")).voxels());
  }

  private Printed correct() {
    return expect(0, "correct", "cohort/images", "finished", "--standardize", "--save-mask");
  }
}
