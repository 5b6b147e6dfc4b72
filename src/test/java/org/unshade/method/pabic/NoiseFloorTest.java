package org.unshade.method.pabic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unshade.method.Shaded.settings;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.method.Correction;
import org.unshade.method.Scene;
import org.unshade.settings.Settings;
import org.unshade.volume.Grid;

/** Least squares with every pixel's class known leaves noise * sqrt(terms / pixels). */
class NoiseFloorTest {
  private static final Grid SQUARE = new Grid(256, 256, 1, 1, 1, 1);
  private static final int TERMS_BUT_THE_CONSTANT = 9;

  /** So bright that noise leaves every pixel positive. */
  private static final Scene BOARD =
      Scene.of(
          SQUARE,
          (x, y, z) -> ((int) (4 * x + 4) + (int) (4 * y + 4)) % 2 == 0 ? 400 : 450,
          PabicTest::gain);

  @ParameterizedTest
  @ValueSource(doubles = {20, 40, 60})
  void theStrategyAloneComesNearIt(double noise) {
    Settings paper =
        settings(
            "preset=paper", "class-means=400,450", "class-deviations=" + noise, "sample-spacing=8");
    double floor = noise * Math.sqrt((double) TERMS_BUT_THE_CONSTANT / SQUARE.count());
    assertThat(BOARD.error(Correction.of(new PabicMethod(), BOARD.scan(noise), paper)))
        .isLessThan(1.5 * floor);
  }
}
