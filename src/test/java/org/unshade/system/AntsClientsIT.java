package org.unshade.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unshade.Scans;

/** Debian's nipype and MRtrix, which find the drop-in through a link on their PATH. */
class AntsClientsIT {
  /** With the settings of fMRIPrep's last pass over a T1-weighted scan. */
  private static final String NIPYPE =
      """
      import subprocess
      from nipype.interfaces.ants import N4BiasFieldCorrection
      from nipype.interfaces.ants.base import Info

      N4BiasFieldCorrection(
          input_image="head.nii.gz", weight_image="ball.nii.gz", dimension=3, save_bias=True,
          copy_header=True, n_iterations=[50] * 5, convergence_threshold=1e-7, shrink_factor=4,
          bspline_fitting_distance=200, rescale_intensities=True).run()
      printed = subprocess.check_output(["N4BiasFieldCorrection", "--version"], text=True)
      print("parsed", Info.parse_version(printed))
      """;

  private static final String MRTRIX =
      """
      mrcalc head.nii.gz 0.5 -mult weighted.nii
      mrcat head.nii.gz weighted.nii -axis 3 dwi.nii
      printf '0 0 0 0\\n1 0 0 1000\\n' >gradients.b
      dwibiascorrect ants dwi.nii out.nii -grad gradients.b -mask ball.nii.gz -bias field.nii
      """;

  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    String name = "N4BiasFieldCorrection";
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("bin")).resolve(name),
        Child.PROJECT.resolve("jobs").resolve(name));
    Scans.write(folder.resolve("head.nii.gz"), Scans.head(0));
    Scans.write(folder.resolve("ball.nii.gz"), Scans.ball(0.9));
  }

  @Test
  void nipypeRunsItAndReadsItsVersion() throws Exception {
    assumeInstalled("/usr/lib/python3/dist-packages/nipype");
    assertThat(run("/usr/bin/python3", "-c", NIPYPE)).contains("parsed 2.5.0");
    assertRampRemoved("head_corrected.nii.gz", "head_bias.nii.gz");
  }

  @Test
  void mrtrixCorrectsADiffusionSeriesWithIt() throws Exception {
    assumeInstalled("/usr/bin/dwibiascorrect");
    run("sh", "-ec", MRTRIX);
    assertRampRemoved("out.nii", "field.nii");
  }

  private static void assumeInstalled(String path) {
    assumeTrue(Files.exists(Path.of(path)) || "true".equals(System.getenv("CI")), "needs " + path);
  }

  private String run(String... command) throws Exception {
    Map<String, String> environment =
        Map.of(
            "PATH", folder.resolve("bin") + ":" + System.getenv("PATH"),
            "UNSHADE_METHOD", "",
            "NIPYPE_NO_ET", "1",
            "NO_ET", "1");
    return Child.start(folder, environment, List.of(command)).expect(0);
  }

  private void assertRampRemoved(String corrected, String field) {
    assertThat(slope(field)).isCloseTo(0.012, within(0.004));
    assertThat(slope(corrected)).isCloseTo(0, within(0.004));
  }

  /** Of the log intensity along x, between two patches of the inner tissue. */
  private double slope(String name) {
    float[] voxels = Scans.read(folder.resolve(name)).voxels();
    double sum = 0;
    for (int y = 16; y < 24; y++) {
      sum += Math.log(voxels[Scans.GRID.index(26, y, 16)] / voxels[Scans.GRID.index(9, y, 16)]);
    }
    return sum / 8 / 17;
  }
}
