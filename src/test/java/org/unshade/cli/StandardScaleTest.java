package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Scans;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.standardize.Cohorts;
import org.unshade.volume.Volume;

class StandardScaleTest extends CommandTestBase {
  @Test
  void aSettingOfPercentilesSaysThatItChangesTheRule() throws IOException {
    Printed plain = expect(0, "train", in, "plain.json", "--method=none");
    Printed ranged = expect(0, "train", in, "ranged.json", "--method=none", "--scale-range=1,9");
    Printed both =
        expect(
            0,
            "train",
            in,
            "both.json",
            "--method=none",
            "--scale-range=1,9",
            "--landmarks=levels");

    assertThat(plain.err() + both.err()).doesNotContain("selects");
    assertThat(ranged.err()).containsOnlyOnce("--scale-range selects --landmarks tissue");
    assertThat(folder.resolve("plain.json")).content().contains("\"landmarks\" : \"levels\"");
    assertThat(folder.resolve("ranged.json")).content().contains("\"landmarks\" : \"tissue\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--standardize", "--reference=in/a.nii.gz"})
  void aFolderBegunUnderAnchorsResumesUnderIt(String scale) throws IOException {
    expect(0, "correct", in, out, "--method=none", scale, "--landmarks=anchors");

    assertThat(expect(0, "correct", in, out, "--method=none", scale).out())
        .contains("3 done by an earlier run");
    assertThat(Files.readString(out.resolve("run.json"))).contains("anchors");
  }

  @Test
  void noCorrectionChangesNoVoxel() throws IOException {
    Volume image = Cohorts.head(1, Contrast.T1W).image();
    Scans.write(folder.resolve("head.nii"), image);

    expect(0, "correct", "head.nii", "same.nii", "--method=none");

    assertThat(Scans.read(folder.resolve("same.nii")).voxels()).isEqualTo(image.voxels());
  }

  @Test
  void whiteMatterKeepsItsLevelWhereItSwapsWithCortexBetweenVisits() throws IOException {
    Phantom adult = Phantom.of(1, Protocol.of(Contrast.T1W, 2, 1, 0));
    double cortex = Cohorts.median(adult.image(), adult.labels(), Cohorts.GREY);
    Volume newborn =
        Cohorts.mapped(
            adult.image(), value -> value > cortex ? cortex - 0.4 * (value - cortex) : value);
    Scans.write(folder.resolve("visits/sub-1_ses-1_T1w.nii"), newborn);
    Scans.write(folder.resolve("visits/sub-1_ses-2_T1w.nii"), adult.image());

    Printed printed = expect(0, "correct", "visits", out, "--longitudinal", "--method=none");

    Volume later = Scans.read(out.resolve("sub-1_ses-2_T1w_corrected.nii.gz"));
    assertThat(Cohorts.median(later, adult.labels(), Cohorts.WHITE))
        .isCloseTo(Cohorts.median(newborn, adult.labels(), Cohorts.WHITE), withinPercentage(3));
    assertThat(printed.err()).contains("tissue contrast differs");
  }
}
