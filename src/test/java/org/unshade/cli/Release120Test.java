package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.unshade.Outputs;

/** A folder that release 1.2.0 wrote with its own auto. The sample is never made anew. */
class Release120Test extends CommandTestBase {
  private static final Path SAMPLE = Path.of("src/test/resources/org/unshade/cli/release-1.2.0");

  @BeforeEach
  void copySample() throws IOException {
    copy(SAMPLE);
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

  private Printed correct() {
    return expect(0, "correct", "cohort/images", "finished", "--standardize", "--save-mask");
  }
}
