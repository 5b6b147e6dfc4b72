package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unshade.Outputs;
import org.unshade.Scans;

/**
 * Release 1.1.0. Between them, its resumed commands hold every flag of every method, and every
 * default. exit-codes.txt gives other commands with the code that each ended in.
 */
class Release110Test extends ReleaseTestBase {
  private static final Path SAMPLE = Path.of("src/test/resources/org/unshade/cli/release-1.1.0");

  @Override
  Path sample() {
    return SAMPLE;
  }

  static List<String> exitCodes() throws IOException {
    return Files.readAllLines(SAMPLE.resolve("exit-codes.txt"));
  }

  @ParameterizedTest
  @MethodSource("exitCodes")
  void aCommandEndsWithTheSameCode(String line) {
    String[] words = line.split(" ", -1);

    expect(Integer.parseInt(words[0]), (Object[]) Arrays.copyOfRange(words, 1, words.length));
  }

  @Test
  void aRunThatWasKilledWhileCorrectingDoesOnlyTheRest() throws IOException {
    Printed printed =
        expect(0, "correct", "cohort/manifest.tsv", "killed-correcting", "--save-field");

    assertThat(printed.out()).contains("4 of 4", "2 done by an earlier run");
    assertThat(Outputs.images(folder.resolve("killed-correcting")))
        .hasSize(8)
        .containsAllEntriesOf(Outputs.images(SAMPLE.resolve("killed-correcting")));
  }

  @Test
  void aRunThatWasKilledWhileTrainingAppliesTheFieldsThatItHadFitted() throws IOException {
    expect(0, "correct", "cohort/manifest.tsv", "killed-training", "--standardize");

    for (String fit : Outputs.files(SAMPLE.resolve("killed-training/.unshade/fits"))) {
      String name = "killed-training/.unshade/fits/" + fit;
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(SAMPLE.resolve(name));
    }
    List<Map<String, String>> then = Outputs.table(SAMPLE.resolve("finished"), "metrics");
    List<Map<String, String>> now = Outputs.table(folder.resolve("killed-training"), "metrics");
    for (String column : List.of("rounds", "converged", "field_range", "landmarks")) {
      assertThat(now.get(0).get(column)).isEqualTo(then.get(0).get(column));
      assertThat(now.get(1).get(column)).isEqualTo(then.get(1).get(column));
    }
  }

  @Test
  void reportWritesEveryTableAgain() throws IOException {
    for (String output : List.of("finished", "compared", "killed-correcting")) {
      expect(0, "report", output);
      assertThat(folder.resolve(output + "/report.html")).content().contains("sub-002_T1w");
    }

    assertSameTable("finished", "metrics");
    assertSameTable("finished", "sites");
    assertSameTable("compared", "metrics");
    assertSameTable("compared", "ranking");
  }

  @Test
  void itsVolumesExportToTheSameBytes() throws IOException {
    expect(0, "export", "finished", "images");

    assertThat(Outputs.images(SAMPLE.resolve("finished")))
        .containsAllEntriesOf(Outputs.images(folder.resolve("images")));
    assertThat(Outputs.images(folder.resolve("images"))).hasSize(4);
  }

  @Test
  void itsModelGivesTheSameVoxels() {
    expect(
        0,
        "correct",
        "cohort/images/sub-001_T1w.nii.gz",
        "now.nii.gz",
        "--method=none",
        "--model=model.json",
        "--standardize",
        "--mask=cohort/masks/sub-001_T1w.nii.gz");

    assertThat(Scans.read(folder.resolve("now.nii.gz")).voxels())
        .isEqualTo(Scans.read(SAMPLE.resolve("standardized.nii.gz")).voxels());
  }

  @Test
  void simulateGivesTheSameBytes() throws IOException {
    expect(0, "simulate", "again", "--subjects", 4, "--sites", 2, "--voxel-size", 12);

    List<String> files = Outputs.files(SAMPLE.resolve("cohort"));
    assertThat(Outputs.files(folder.resolve("again"))).isEqualTo(files);
    for (String name : files) {
      assertThat(folder.resolve("again/" + name))
          .hasSameBinaryContentAs(SAMPLE.resolve("cohort/" + name));
    }
  }
}
