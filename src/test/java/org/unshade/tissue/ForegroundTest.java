package org.unshade.tissue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.unshade.method.Shaded;
import org.unshade.method.Shaded.Shape;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class ForegroundTest {

  @Test
  void keepsTheFarSideOfASurfaceCoilAndDropsAir() {
    for (Grid grid : new Grid[] {Shaded.BALL, Shaded.DISC, new Grid(150, 150, 40, 1, 1, 4)}) {
      Shaded shaded = Shaded.of(grid, (x, y, z) -> 0.9 * y, 0.01);
      Mask found = Foreground.find(shaded.image());
      assertThat(share(found, shaded.mask())).isGreaterThan(0.98);
      assertThat(share(found, shaded.mask().outside())).isLessThan(0.01);
    }
  }

  @Test
  void isTheSameInAnyUnit() {
    Volume image = Shaded.of(Shaded.BALL, (x, y, z) -> 0.9 * y, 0.05).image();
    byte[] expected = Foreground.find(image).levels();
    for (float unit : new float[] {1e-6f, 0.3f, 7, 45, 1e3f, 1e6f}) {
      float[] scaled = image.voxels().clone();
      for (int i = 0; i < scaled.length; i++) {
        scaled[i] *= unit;
      }
      assertThat(Foreground.find(new Volume(image.grid(), scaled)).levels()).isEqualTo(expected);
    }
  }

  @Test
  void dropsABrightNoisyBackground() {
    Shaded shaded = Shaded.of(new Grid(120, 120, 120, 1.5, 1.5, 1.5), Shape.CUBIC, 0.01);
    Random random = new Random(1);
    float[] voxels = shaded.image().voxels();
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = shaded.mask().inside(i) ? voxels[i] : 220 * random.nextFloat();
    }
    Mask found = Foreground.find(shaded.image());
    assertThat(share(found, shaded.mask())).isGreaterThan(0.9);
    assertThat(share(found, shaded.mask().outside())).isLessThan(0.05);
  }

  @Test
  void dropsAirThatACorrectionMadeAsBrightAsTissue() {
    for (int coils : new int[] {4, 16}) {
      Shaded shaded = Shaded.of(Shaded.BALL, (x, y, z) -> 2 * y, 0);
      Volume raw = shaded.withNoiseOfCoils(coils, 10 / Math.sqrt(coils));
      float[] evened = raw.voxels().clone();
      for (int i = 0; i < evened.length; i++) {
        evened[i] /= (float) Math.exp(shaded.logGain()[i]);
      }
      Mask found = Foreground.find(new Volume(raw.grid(), evened));
      assertThat(share(found, Foreground.find(raw))).isGreaterThan(0.9);
      // A third of the air is above the threshold. What borders on the object takes on its grain.
      assertThat(share(found, shaded.mask().outside())).isLessThan(0.15);
    }
  }

  @Test
  void keepsRoughTissueThatTheFrameCuts() {
    Grid grid = new Grid(20, 20, 20, 9, 9, 9);
    Random random = new Random(1);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      float tissue = i < voxels.length / 4 ? 0 : (i + i / 20 + i / 400) % 2 == 0 ? 100 : 200;
      voxels[i] = tissue + random.nextFloat();
    }
    Mask found = Foreground.find(new Volume(grid, voxels));
    assertThat(found.count()).isEqualTo(3 * grid.count() / 4);
  }

  @Test
  void keepsAllOfAStrippedScanButItsUnusableVoxels() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.CUBIC, 0);
    float[] voxels = shaded.image().voxels();
    int centre = Shaded.BALL.index(32, 32, 32);
    voxels[centre] = Float.NaN;
    voxels[centre + 1] = -5;
    voxels[centre + 2] = Float.POSITIVE_INFINITY;
    voxels[centre + 3] = 1e30f;
    assertThat(Foreground.find(shaded.image()).levels())
        .isEqualTo(shaded.mask().usableIn(shaded.image()).levels());
  }

  @Test
  void keepsStrippedTissueBesideMuchBrighterFluid() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.CUBIC, 0.01);
    float[] voxels = shaded.image().voxels();
    for (int i = 0; i < voxels.length; i++) {
      float label = shaded.labels().voxels()[i];
      voxels[i] *= label == 0 ? 0 : label == 1 ? 25 : 1;
    }
    assertThat(share(Foreground.find(shaded.image()), shaded.mask())).isGreaterThan(0.95);
  }

  @Test
  void keepsAllOfAFrameWithoutAir() {
    Grid grid = new Grid(200, 200, 1, 1e-3, 1e-3, 1);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (i / 10 % 2 == 0 ? 80 : 160) * (0.6f + 0.8f * i / voxels.length);
    }
    assertThat(Foreground.find(new Volume(grid, voxels)).count()).isEqualTo(grid.count());
  }

  @Test
  void isEmptyForABlankScan() {
    assertThat(Foreground.find(new Volume(Shaded.BALL, new float[Shaded.BALL.count()])).count())
        .isZero();
  }

  /** The share of a region that was found. */
  private static double share(Mask found, Mask region) {
    return (double)
            IntStream.range(0, found.levels().length)
                .filter(i -> found.inside(i) && region.inside(i))
                .count()
        / region.count();
  }
}
