package org.unshade.cli.ants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.Scans;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Holds the drop-in to fields that ITK 5.2.1 made. They are never made anew.
 *
 * <p>The scan is that of {@code unshade simulate --subjects 1 --voxel-size 4.8} in release 1.2.2,
 * rounded to whole numbers. It and its mask went through ShrinkImageFilter with the factor 2, and
 * then N4BiasFieldCorrectionImageFilter with 4 levels of 50 iterations and the threshold below.
 * BSplineControlPointImageFilter evaluated the lattice on the scan's grid. The files keep the
 * exponential of that, at every fifth voxel along x and z.
 */
class ItkAgreementTest {
  private static final Path SAMPLES = Path.of("src/test/resources/org/unshade/cli/ants");
  private static final int STEP = 5;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"brain | -x brain.nii.gz", "whole | -c [50x50x50x50,0.001]"})
  void theFieldIsItksWithItsScale(String name, String options) {
    assertIsItks(name, field("scan.nii.gz", options));
  }

  @Test
  void aTiltedHeaderGivesItksFieldForTheUntiltedOne() throws IOException {
    Volume scan = Scans.read(SAMPLES.resolve("scan.nii.gz"));
    double c = scan.grid().dx() * Math.cos(0.3);
    double s = scan.grid().dx() * Math.sin(0.3);
    Affine tilted = new Affine(new double[] {c, -s, 0, 7, s, c, 0, -9, 0, 0, scan.grid().dz(), 3});
    Path file = Scans.write(folder.resolve("tilted.nii"), scan, tilted);

    assertIsItks("whole", field(file.toString(), "-c [50x50x50x50,0.001]"));
  }

  private Volume field(String scan, String options) {
    Path field = folder.resolve("field.nii");
    List<String> words = new ArrayList<>(List.of(options.split(" ", -1)));
    words.addAll(
        List.of("-s", "2", "-i", scan, "-o", "[" + folder.resolve("out.nii") + "," + field + "]"));
    assertThat(new AntsMain(System.out, System.err).run(words, "", SAMPLES)).isZero();
    return Scans.read(field);
  }

  private static void assertIsItks(String name, Volume field) {
    Volume itk = Scans.read(SAMPLES.resolve("itk-field-" + name + ".nii.gz"));
    Grid kept = itk.grid();
    float[] ratios =
        Subsampling.of(
                field.grid(),
                new int[3],
                new int[] {STEP, 1, STEP},
                new int[] {kept.nx(), kept.ny(), kept.nz()})
            .pick(field);
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] /= itk.voxels()[i];
    }
    assertThat(ratios).containsExactly(Vectors.ones(ratios.length), within(0.002f));
  }
}
