package org.unshade.method.pabic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unshade.method.Shaded.settings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.method.Correction;
import org.unshade.method.Scan;
import org.unshade.method.Scene;
import org.unshade.settings.Settings;
import org.unshade.volume.Grid;
import org.unshade.volume.Samples;

class NoiseReductionTest {
  private static final double CONTRAST = 15;
  private static final Grid SQUARE = new Grid(192, 192, 1, 1, 1, 1);

  /** A cubic can mimic most of a step, and so merge its two classes. */
  private static Scene step(Grid grid) {
    return Scene.of(
        grid,
        (x, y, z) -> x < 0 ? 100 - CONTRAST : 100,
        (x, y, z) -> Math.exp(0.06 * x * y - 0.05 * y));
  }

  private static int iterations(Scan scan, Settings settings) {
    Samples samples = Samples.around(scan.image(), scan.foreground(), 2);
    return NoiseReduction.of(scan.image(), scan.foreground(), samples, 2, settings).iterations();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1.2})
  void theDefaultsKeepAStepUnderHeavyNoise(double noise) {
    Scene step = step(SQUARE);
    Correction found =
        Correction.of(new PabicMethod(), step.scan(noise * CONTRAST), Settings.DEFAULTS);

    // Merging the classes leaves over 0.4.
    assertThat(step.error(found) / CONTRAST).isLessThan(0.06 * noise);
  }

  @Test
  void quietImagesAndVolumesAreNotFiltered() {
    assertThat(iterations(step(SQUARE).scan(1), Settings.DEFAULTS)).isZero();
    assertThat(iterations(step(new Grid(64, 64, 64, 1, 1, 1)).scan(12), Settings.DEFAULTS))
        .isZero();
  }

  @Test
  void theUsersOwnNoiseReductionIsKept() {
    Scan noisy = step(SQUARE).scan(12);

    assertThat(iterations(noisy, Settings.DEFAULTS)).isGreaterThan(10);
    assertThat(iterations(noisy, settings("diffusion-iterations=3"))).isEqualTo(3);
    assertThat(iterations(noisy, settings("sample-spacing=2"))).isZero();
  }
}
