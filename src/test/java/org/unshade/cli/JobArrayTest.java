package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Outputs;
import org.unshade.Scans;

/** The tasks run one after the other here, and side by side in LauncherIT. */
class JobArrayTest extends CommandTestBase {

  @Test
  void shardsAndTheirReportGiveWhatOneRunGives() throws IOException {
    Path whole = folder.resolve("whole");
    expect(0, "correct", in, whole);
    expect(0, "correct", in, out, "--shard", "1/2");

    assertThat(out.resolve("report.html")).doesNotExist();
    assertThat(expect(3, "report", out).err()).contains("1 inputs are not done yet", ": b");
    expect(0, "correct", in, out, "--shard", "2/2");
    expect(0, "correct", in, out, "--shard", "5/5");
    expect(0, "report", out);

    assertThat(Outputs.images(out)).isEqualTo(Outputs.images(whole));
    assertThat(Outputs.column(out, "cjv_after")).isEqualTo(Outputs.column(whole, "cjv_after"));
    assertThat(out.resolve("run.json"))
        .content()
        .contains("\"done\" : 3")
        .doesNotContain("shard\"");
    Files.delete(out.resolve("a_corrected.nii.gz"));
    expect(3, "report", out);
  }

  @Test
  void overwriteRemovesAShardsOwnResultsOrAllOfOtherSettings() throws IOException {
    expect(0, "correct", in, out, "--save-field");

    assertThat(expect(0, "correct", in, out, "--save-field", "--shard=2/2", "--overwrite").out())
        .doesNotContain("earlier run");
    assertThat(Outputs.images(out)).hasSize(6);
    expect(0, "correct", in, out, "--shard=2/2", "--overwrite");
    assertThat(Outputs.images(out)).containsOnlyKeys("b_corrected.nii.gz");
    expect(0, "correct", in, out, "--shard=1/2", "--overwrite");
    assertThat(Outputs.images(out)).hasSize(3);
  }

  @Test
  void standardizingNeedsAModelWhichShardsCanTrain() throws IOException {
    assertThat(expect(2, "correct", in, out, "--shard=1/2", "--standardize").err())
        .contains("needs --model");

    expect(0, "train", in, "1.json", "--shard=1/2");
    expect(0, "train", in, "2.json", "--shard=2/2");
    expect(0, "train", "1.json", "2.json", "merged.json");
    expect(0, "train", in, "whole.json");
    assertThat(folder.resolve("merged.json")).hasSameBinaryContentAs(folder.resolve("whole.json"));
  }

  @Test
  void participantsAreNotPutOnScalesOfTheirOwn() throws IOException {
    Path study = Scans.bids(folder.resolve("study"), 2);

    assertThat(expect(0, study, out, "participant", "--standardize", "--participant-label=1").err())
        .contains("needs --model");
    assertThat(expect(2, study, out, "participant", "--standardize", "--participant-label=2").err())
        .contains("needs --model");
    assertThat(expect(0, study, out, "group").err()).contains("not done yet", "sub-2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/3", "4/3", "3", "1/0", "a/b"})
  void aShardThatIsNoneIsRefused(String shard) {
    assertThat(expect(2, "correct", in, out, "--shard", shard).err()).contains("from 1 to N");
  }
}
