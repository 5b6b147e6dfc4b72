package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.unshade.Outputs;
import org.unshade.Scans;

class TrainTest extends CommandTestBase {

  @Test
  void modelsTrainedApartMergeToTheOneTrainedTogether() {
    Path a = folder.resolve("a.json");
    Path rest = folder.resolve("rest.json");
    Path together = folder.resolve("together.json");
    expect(0, "train", in.resolve("a.nii.gz"), a);
    expect(0, "train", in.resolve("[bc].nii.gz"), rest);
    expect(0, "train", in, together);
    expect(0, "train", rest, a, folder.resolve("merged.json"));

    assertThat(folder.resolve("merged.json")).hasSameBinaryContentAs(together);
    assertThat(expect(2, "train", a, a, folder.resolve("twice.json")).err())
        .contains("count twice");
    assertThat(expect(2, "train", in, a).err()).contains("a.json exists");
  }

  @Test
  void unreadableVolumesAreNamedAndLeftOut() throws IOException {
    Path broken = Files.writeString(in.resolve("broken.nii"), "not a scan");
    Printed printed = expect(3, "train", in, folder.resolve("model.json"));
    assertThat(printed.err()).startsWith("failed: broken: ");
    assertThat(printed.out()).contains("Trained on 3 of 4");
    expect(1, "train", broken, folder.resolve("none.json"));
    assertThat(folder.resolve("none.json")).doesNotExist();
  }

  @Test
  void aContrastThatTheModelLacksIsRefused() {
    Path model = folder.resolve("model.json");
    expect(0, "train", in, model, "--contrast", "T1w");
    assertThat(
            expect(2, "correct", in, out, "--model", model, "--standardize", "--contrast", "FLAIR")
                .err())
        .contains("FLAIR", "T1w");
  }

  @Test
  void standardizingBringsSitesTogetherAndTheSiteTableShowsIt() throws IOException {
    Path manifest =
        Files.writeString(
            in.resolve("list.csv"), "image,site\na.nii.gz,x\nb.nii.gz,x\nc.nii.gz,y\n");
    expect(0, "correct", manifest, out, "--standardize");

    int centre = Scans.GRID.index(18, 20, 16);
    float a = Scans.read(out.resolve("a_corrected.nii.gz")).voxels()[centre];
    assertThat(Scans.read(out.resolve("c_corrected.nii.gz")).voxels()[centre] / a)
        .isBetween(0.9f, 1.1f);
    Map<String, String> top =
        Outputs.table(out, "sites").stream()
            .filter(row -> row.get("all_sites").equals("true"))
            .reduce((x, y) -> y)
            .orElseThrow();
    assertThat(top).containsEntry("volumes", "3");
    // The gains are 1, 2 and 3.
    assertThat(Double.parseDouble(top.get("cv_before"))).isBetween(49.0, 51.0);
    assertThat(Double.parseDouble(top.get("cv_after"))).isLessThan(1);
  }

  @Test
  void sbcTrainsOnItsInputWhereNoModelIsGiven() {
    Path scan = in.resolve("a.nii.gz");
    expect(0, "correct", scan, out, "--method", "sbc");
    expect(0, "correct", scan, folder.resolve("a.nii.gz"), "--method", "sbc");
    assertThat(out.resolve("model.json")).exists();
    assertThat(folder.resolve("a.nii.gz"))
        .hasSameBinaryContentAs(out.resolve("a_corrected.nii.gz"));
  }
}
