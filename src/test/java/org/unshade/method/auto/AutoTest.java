package org.unshade.method.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.unshade.base.Settings;
import org.unshade.method.Correction;
import org.unshade.method.Estimate;
import org.unshade.method.Scan;
import org.unshade.method.Shaded;
import org.unshade.method.Shaded.Shape;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

class AutoTest {
  private static final AutoMethod AUTO = new AutoMethod();

  @Test
  void findsGentleAndLocalFieldsWithOneSetting() {
    assertThat(Shaded.of(Shaded.BALL, Shape.CUBIC, 0.02).error(AUTO)).isLessThan(0.3);
    assertThat(Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02).error(AUTO)).isLessThan(1);
    assertThat(Shaded.of(Shaded.DISC, Shape.POCKETS, 0.02).error(AUTO)).isLessThan(0.5);
  }

  @Test
  void findsANinefoldFallOffWithoutAMask() {
    Shaded shaded = Shaded.of(Shaded.BALL, (x, y, z) -> 1.1 * y, 0.01);
    Estimate estimate = AUTO.estimate(Scan.of(shaded.image(), null), Settings.DEFAULTS);
    assertThat(shaded.error(estimate)).isLessThan(0.5);
    assertThat(estimate.converged()).isTrue();
  }

  @Test
  void leavesAnEvenScanAlone() {
    assertThat(Shaded.of(Shaded.BALL, (x, y, z) -> 0, 0.03).error(AUTO)).isLessThan(0.1);
  }

  @Test
  void findsNothingLeftInItsOwnResult() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02);
    Volume corrected =
        Correction.of(AUTO, shaded.scan(), Settings.DEFAULTS).field().correct(shaded.image());
    Shaded again =
        new Shaded(corrected, shaded.mask(), shaded.labels(), new float[shaded.logGain().length]);
    assertThat(again.error(AUTO)).isLessThan(0.3);
  }

  @Test
  void keepsALargeLesionOutOfTheField() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.CUBIC, 0.02);
    Shaded lesion =
        Shaded.of(
            Shaded.BALL, (x, y, z) -> Math.hypot(Math.hypot(x - 0.3, y), z) < 0.35 ? 1 : 0, 0);
    Random random = new Random(3);
    float[] voxels = shaded.image().voxels();
    for (int i = 0; i < voxels.length; i++) {
      if (lesion.logGain()[i] > 0) {
        voxels[i] = (float) (190 * Math.exp(shaded.logGain()[i]) + 3 * random.nextGaussian());
      }
    }
    assertThat(shaded.error(AUTO)).isLessThan(0.3);
  }

  @Test
  void givesAMouseTheFieldOfAHuman() {
    Shaded mouse = Shaded.of(new Grid(64, 64, 64, 0.2, 0.2, 0.2), Shape.POCKETS, 0.02);
    double human = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02).error(AUTO);
    assertThat(mouse.error(AUTO)).isBetween(human - 0.01, human + 0.01);
  }

  @Test
  void copesWithThickSlicesAlongAnyAxis() {
    for (Grid grid :
        new Grid[] {
          new Grid(30, 90, 90, 6, 2, 2),
          new Grid(90, 30, 90, 2, 6, 2),
          new Grid(90, 90, 30, 2, 2, 6)
        }) {
      assertThat(Shaded.of(grid, Shape.CUBIC, 0.02).error(AUTO)).isLessThan(0.3);
    }
  }

  @Test
  void stiffnessSmoothsLocalPocketsAway() {
    Shaded shaded = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02);
    assertThat(shaded.error(AUTO, "stiffness=100")).isGreaterThan(2 * shaded.error(AUTO));
  }

  @Test
  void saysWhenItRanOutOfRounds() {
    Scan scan = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.02).scan();
    Estimate cut = AUTO.estimate(scan, Shaded.settings("rounds=3"));
    assertThat(cut.rounds()).isEqualTo(3);
    assertThat(cut.converged()).isFalse();
  }

  @Test
  void takesTheNoiseFloorOutOfDarkTissue() {
    Grid grid = new Grid(60, 60, 60, 1, 1, 1);
    Random random = new Random(5);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      double signal = i < voxels.length / 2 ? 30 : 300;
      voxels[i] =
          (float) Math.hypot(signal + 10 * random.nextGaussian(), 10 * random.nextGaussian());
    }
    Volume image = new Volume(grid, voxels);
    Mask all = Mask.full(grid);
    assertThat(Noise.deviation(image, all)).isBetween(9.3, 10.5);
    float[] logs = LogSamples.of(image, all, Box.around(all), 30).logs();
    // The plain means are in the ratio 9.46.
    assertThat(Math.exp(logs[7] - logs[0])).isBetween(9.85, 10.15);
  }
}
