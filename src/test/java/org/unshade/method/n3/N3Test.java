package org.unshade.method.n3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Shaded;
import org.unshade.method.Shaded.Shape;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.volume.Grid;

class N3Test {
  private final Method n3 = new N3Method();

  @Test
  void sharpeningPullsEachValueTowardsItsOwnPeak() {
    Random random = new Random(1);
    float[] logs = new float[20000];
    float[] blur = new float[logs.length];
    float[] weights = new float[logs.length];
    for (int i = 0; i < logs.length; i++) {
      blur[i] = (float) (0.12 * random.nextGaussian());
      logs[i] = i % 2 + blur[i];
      weights[i] = 1;
    }
    float[] residuals =
        new HistogramSharpening(200, 0.15, 1e-3).residuals(logs, new float[logs.length], weights);
    double product = 0;
    double squares = 0;
    for (int i = 0; i < logs.length; i++) {
      product += residuals[i] * blur[i];
      squares += blur[i] * blur[i];
    }
    // Between Gaussians, the expected share of a deviation that is blur is the ratio of variances.
    assertThat(product / squares).isCloseTo(Math.pow(0.15 / 2.3548 / 0.12, 2), within(0.05));
  }

  @Test
  void aConstantImageHasNothingToSharpen() {
    assertThat(
            new HistogramSharpening(200, 0.15, 0.01)
                .residuals(new float[] {3, 3}, new float[2], new float[] {1, 1}))
        .containsOnly(0);
  }

  @Test
  void aSmoothFieldIsRecoveredInTwoAndThreeDimensions() {
    for (Grid grid : List.of(Shaded.DISC, Shaded.BALL)) {
      Shaded shaded = Shaded.of(grid, Shape.CUBIC, 0.02);
      assertThat(shaded.uncorrectedError()).isGreaterThan(7);
      assertThat(shaded.error(n3)).isLessThan(1);
    }
  }

  @Test
  void aSteepFallOffIsRemovedWithinTheDefaultIterations() {
    Shaded disc = Shaded.of(Shaded.DISC, (x, y, z) -> 0.8 * x, 0.01);
    Estimate estimate = n3.estimate(disc.scan(), Settings.DEFAULTS);
    assertThat(estimate.convergence().converged()).isTrue();
    assertThat(disc.error(estimate)).isLessThan(disc.uncorrectedError() / 10);
  }

  @ParameterizedTest
  @ValueSource(floats = {1e9f, 1e-9f})
  void oneWildVoxelLeavesTheHistogramItsBins(float value) {
    Shaded disc = Shaded.of(Shaded.DISC, Shape.CUBIC, 0.02);
    double clean = disc.error(n3, "sample-spacing=1");
    disc.image().voxels()[Shaded.DISC.index(90, 90, 0)] = value;
    assertThat(disc.error(n3, "sample-spacing=1")).isCloseTo(clean, within(0.005));
  }

  @Test
  void closerKnotsFollowATighterField() {
    Shaded disc = Shaded.of(Shaded.DISC, Shape.POCKETS, 0.02);
    assertThat(disc.error(n3, "spline-distance=50")).isLessThan(disc.error(n3) / 2);
    assertThatThrownBy(() -> disc.error(n3, "spline-distance=0.01"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("spline-distance");
  }
}
