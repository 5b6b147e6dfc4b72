package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unshade.Outputs;
import org.unshade.Scans;

/**
 * Release 1.1.0's commands, on the files that it wrote. The sample is never made anew. In it,
 * resumed.txt lists the commands that made the finished folders, and exit-codes.txt gives other
 * commands with the code that each ended in.
 */
class Release110Test extends CommandTestBase {
  private static final Path SAMPLE = Path.of("src/test/resources/org/unshade/cli/release-1.1.0");

  /** The folder has moved, and flags are worded by the release that writes the table. */
  private static final Set<String> REWRITTEN_COLUMNS = Set.of("path", "flags");

  @BeforeEach
  void copySample() throws IOException {
    copy(SAMPLE);
  }

  static List<String> resumed() throws IOException {
    return Files.readAllLines(SAMPLE.resolve("resumed.txt"));
  }

  static List<String> exitCodes() throws IOException {
    return Files.readAllLines(SAMPLE.resolve("exit-codes.txt"));
  }

  /** Between them the commands hold every flag of every method, and every default. */
  @ParameterizedTest
  @MethodSource("resumed")
  void aFinishedFolderResumesAndRedoesNothing(String command) throws IOException {
    String[] words = command.split(" ", -1);
    String output = words[0].equals("bids") ? words[1] : words[2];
    JsonNode before = runRecord(SAMPLE.resolve(output));

    expect(0, (Object[]) words);

    JsonNode after = runRecord(folder.resolve(output));
    assertThat(after.at("/counts/reused")).isEqualTo(before.at("/counts/inputs"));
    assertThat(after.get("settings")).isEqualTo(before.get("settings"));
    assertThat(after.get("counts").fieldNames())
        .toIterable()
        .containsAll(() -> before.get("counts").fieldNames());
    assertThat(after.fieldNames()).toIterable().containsAll(before::fieldNames);
    assertThat(Outputs.images(folder.resolve(output)))
        .isEqualTo(Outputs.images(SAMPLE.resolve(output)));
    assertSameTable(output, "metrics");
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

  private void assertSameTable(String output, String table) throws IOException {
    assertThat(Outputs.table(folder.resolve(output), table))
        .isNotEmpty()
        .zipSatisfy(
            Outputs.table(SAMPLE.resolve(output), table),
            (now, then) -> {
              assertThat(now.keySet()).containsAll(then.keySet());
              then.keySet().removeAll(REWRITTEN_COLUMNS);
              assertThat(now).containsAllEntriesOf(then);
            });
  }

  private static JsonNode runRecord(Path output) throws IOException {
    return new ObjectMapper().readTree(output.resolve("run.json").toFile());
  }
}
