package org.unshade.tissue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.Scans;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class SaturationTest {
  private static final Grid GRID = new Grid(40, 40, 40, 1, 1, 1);
  private static final Mask ALL = Mask.full(GRID);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001})
  void clippedVoxelsLeaveTheMaskEvenUnderFaintNoise(double noise) {
    float[] truth = tissue();
    float[] stored = new float[truth.length];
    Random random = new Random(2);
    for (int i = 0; i < truth.length; i++) {
      stored[i] = (float) (Math.min(130, truth[i]) * (1 + noise * random.nextGaussian()));
    }

    Mask kept = Saturation.without(new Volume(GRID, stored), ALL);

    for (int i = 0; i < truth.length; i++) {
      if (truth[i] >= 130 || truth[i] < 127) {
        assertThat(kept.inside(i)).isEqualTo(truth[i] < 130);
      }
    }
  }

  @Test
  void neitherAnUnclippedScanNorAnObjectOfOneValueLosesAVoxel() {
    assertThat(Saturation.without(new Volume(GRID, tissue()), ALL)).isSameAs(ALL);
    assertThat(Saturation.without(Scans.constant(GRID, 7), ALL)).isSameAs(ALL);
  }

  private static float[] tissue() {
    Random random = new Random(1);
    float[] voxels = new float[GRID.count()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) (100 + 20 * random.nextGaussian());
    }
    return voxels;
  }
}
