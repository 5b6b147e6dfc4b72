package org.unshade.method.n4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.field.Spline;
import org.unshade.field.TensorBasis;
import org.unshade.method.Method;
import org.unshade.method.Shaded;
import org.unshade.method.Shaded.Shape;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Volume;

class N4Test {
  private static final Shaded DISC = Shaded.of(Shaded.DISC, Shape.POCKETS, 0.02);

  private final Method n4 = new N4Method();

  @Test
  void aLonePointIsReproducedExactly() {
    Grid grid = new Grid(9, 8, 7, 1, 1, 1);
    TensorBasis basis = Spline.covering(grid, 3).basis(Positions.of(grid));
    int point = grid.index(4, 2, 5);
    float[] weights = new float[grid.count()];
    float[] values = new float[grid.count()];
    weights[point] = 0.3f;
    values[point] = 7;
    double[] coefficients = new double[basis.size()];
    new SplineApproximation(basis, weights, 0).addTo(coefficients, values);
    assertThat(basis.evaluate(coefficients)[point]).isCloseTo(7, within(1e-4f));
  }

  @Test
  void shrinkingKeepsCentredVoxelsAndSixteenOnEachAxis() {
    Grid grid = new Grid(181, 40, 12, 1, 1, 5);
    float[] voxels = new float[grid.count()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = i + 1;
    }
    Samples samples = Shrinking.of(new Volume(grid, voxels), Mask.full(grid), 4);
    assertThat(samples.grid()).isEqualTo(new Grid(45, 20, 12, 4, 2, 5));
    assertThat(samples.values()[0]).isEqualTo(voxels[grid.index(2, 1, 0)]);
  }

  @Test
  void eachLevelFollowsTheFieldMoreClosely() {
    double one = DISC.error(n4, "iterations=50");
    double two = DISC.error(n4, "iterations=50,50");
    assertThat(one).isLessThan(0.9 * DISC.uncorrectedError());
    assertThat(two).isLessThan(0.6 * one);
    assertThat(DISC.error(n4, "iterations=50,50,50")).isLessThan(0.42 * two);
  }

  /** Three levels in place of four would leave 17% of the field. */
  @ParameterizedTest
  @CsvSource({"ants, 0.13", "sitk, 0.115", "fmriprep, 0.175"})
  void eachPresetRecoversAVolumesField(String preset, double mostLeft) {
    Shaded ball = Shaded.of(Shaded.BALL, Shape.POCKETS, 0.01);
    assertThat(ball.error(n4, "preset=" + preset, "shrink=2"))
        .isLessThan(mostLeft * ball.uncorrectedError());
  }

  @Test
  void onlyAThresholdEndsALevelEarly() {
    assertThat(n4.estimate(DISC.scan(), Settings.DEFAULTS).convergence().iterations())
        .isEqualTo(200);
    assertThat(n4.estimate(DISC.scan(), Shaded.settings("preset=sitk")).convergence().iterations())
        .isLessThan(150);
  }

  @Test
  void resolvedSettingsShowThePresetUnderTheUsersOwn() {
    assertThat(n4.resolve(Settings.DEFAULTS))
        .containsEntry("iterations", "50,50,50,50")
        .containsEntry("threshold", "0")
        .doesNotContainKey("spline-distance");
    assertThat(n4.resolve(Shaded.settings("preset=fmriprep", "threshold=0.01")))
        .containsEntry("iterations", "50,50,50,50,50")
        .containsEntry("threshold", "0.01")
        .containsEntry("spline-distance", "200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,0", "2.5", "1,1,1,1,1,1,1,1,1"})
  void senselessIterationsAreRefusedBeforeAnyWork(String iterations) {
    assertThatThrownBy(() -> n4.resolve(Shaded.settings("iterations=" + iterations)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(iterations);
  }

  @Test
  void aMeshBeyondMemoryIsRefused() {
    assertThatThrownBy(() -> DISC.error(n4, "spline-distance=0.01"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too fine");
  }
}
