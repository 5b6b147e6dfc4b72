package org.unshade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Outputs;
import org.unshade.Scans;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/** Dixon's parts, and the stations of a long scan. */
class BodyScansTest extends CommandTestBase {
  private static final Volume HEAD = Scans.head(0);
  private static final int SLICE = Scans.GRID.nx() * Scans.GRID.ny();
  private static final int STATION_SLICES = 14;

  /** The share of the signal that is fat, or water. It rises along y, as a field might. */
  private static Volume part(boolean fat) {
    float[] voxels = HEAD.voxels().clone();
    for (int i = 0; i < voxels.length; i++) {
      float share = 0.125f + i / Scans.GRID.nx() % Scans.GRID.ny() / 64f;
      voxels[i] *= fat ? share : 1 - share;
    }
    return new Volume(Scans.GRID, voxels);
  }

  @Test
  void waterAndFatGetTheFieldOfTheirSumAndKeepTheFatFraction() throws IOException {
    Scans.write(folder.resolve("dixon/t1_W.nii"), part(false));
    Scans.write(folder.resolve("dixon/t1_F.nii"), part(true));

    expect(0, "correct", "dixon", out, "--standardize", "--save-field");
    expect(0, "correct", "in/a.nii.gz", "sum.nii", "--save-field");

    float[] water = read("t1_W_corrected");
    float[] fat = read("t1_F_corrected");
    float[] before = part(true).voxels();
    for (int i = 0; i < fat.length; i += 7) {
      assertThat(fat[i] / (fat[i] + water[i]))
          .isCloseTo(before[i] / HEAD.voxels()[i], within(1e-5f));
    }
    assertThat(read("t1_F_field"))
        .containsExactly(Scans.read(folder.resolve("sum_field.nii")).voxels(), within(0.005f));
  }

  /** Each part alone has the receipt that earlier releases gave it within a pair. */
  @Test
  void aFolderWhosePartsWereFittedApartResumesAndRedoesOnlyThose() throws IOException {
    Scans.write(in.resolve("t1_W.nii"), part(false));
    Scans.write(in.resolve("t1_F.nii"), part(true));
    expect(0, "correct", "in/t1_W.nii", "in/a.nii.gz", out, "--save-field");
    expect(0, "correct", "in/t1_F.nii", out, "--save-field");

    assertThat(
            expect(0, "correct", "in/t1_W.nii", "in/t1_F.nii", "in/a.nii.gz", out, "--save-field")
                .out())
        .contains("3 of 3", "1 done by an earlier run");
    assertThat(read("t1_F_field")).isEqualTo(read("t1_W_field"));
  }

  @Test
  void filesThatAreNamedLikeEchoesButLieApartAreFittedApart() throws IOException {
    writeStation("exams/p1_e1.nii", 0, 1, 0);
    writeStation("exams/p1_e2.nii", 2, 1, 0);

    expect(0, "correct", "exams", out, "--method=none");

    assertThat(Outputs.column(out, "field_from")).containsOnlyNulls();
  }

  /** The third lies between the others, which do not overlap. */
  @ParameterizedTest
  @ValueSource(strings = {"--standardize", "--save-field"})
  void stationsGetOneLevelThroughTheirOverlaps(String option) throws IOException {
    writeStation("spine/a_chunk-1_T1w.nii", 0, 1, 0);
    writeStation("spine/a_chunk-2_T1w.nii", 18, 3, 0);
    writeStation("spine/a_chunk-3_T1w.nii", 9, 0.5, 0);

    assertThat(expect(0, "correct", "spine", out, option).err()).doesNotContain("seam");

    float[] middle = read("a_chunk-3_T1w_corrected");
    int centre = Scans.GRID.index(18, 20, 0);
    assertThat(middle[centre + 2 * SLICE])
        .isCloseTo(read("a_chunk-1_T1w_corrected")[centre + 11 * SLICE], withinPercentage(2));
    assertThat(middle[centre + 11 * SLICE])
        .isCloseTo(read("a_chunk-2_T1w_corrected")[centre + 2 * SLICE], withinPercentage(2));
    assertThat(Outputs.column(out, "scale_from"))
        .containsExactly(null, "a_chunk-3_T1w", "a_chunk-1_T1w");
  }

  @Test
  void whatOneGainLeavesIsWarnedOf() throws IOException {
    writeStation("spine/a_chunk-1_T1w.nii", 0, 1, 0);
    writeStation("spine/a_chunk-2_T1w.nii", 9, 1, 0.02);

    assertThat(expect(0, "correct", "spine", out, "--method=none", "--standardize").err())
        .containsPattern("a_chunk-2_T1w: .*a_chunk-1_T1w.* 0\\.7\\d* to 1\\.[23]");
  }

  /** Some slices of the head, under a gain that grows by a share for each voxel along y. */
  private void writeStation(String name, int firstSlice, double gain, double slope)
      throws IOException {
    Grid grid = new Grid(Scans.GRID.nx(), Scans.GRID.ny(), STATION_SLICES, 5, 5, 5);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      int y = i / grid.nx() % grid.ny();
      voxels[i] = (float) (HEAD.voxels()[firstSlice * SLICE + i] * gain * Math.exp(slope * y));
    }
    Affine place = new Affine(new double[] {5, 0, 0, 0, 0, 5, 0, 0, 0, 0, 5, 5 * firstSlice});
    Scans.write(folder.resolve(name), new Volume(grid, voxels), place);
  }

  private float[] read(String name) {
    return Scans.read(out.resolve(name + ".nii.gz")).voxels();
  }
}
