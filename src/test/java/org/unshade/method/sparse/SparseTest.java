package org.unshade.method.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.method.Estimate;
import org.unshade.method.Method;
import org.unshade.method.Scan;
import org.unshade.method.Shaded;
import org.unshade.method.Shaded.Shape;
import org.unshade.method.registry.Methods;
import org.unshade.settings.Settings;
import org.unshade.standardize.CohortModel;
import org.unshade.standardize.CohortStatistics;
import org.unshade.standardize.ContrastModel;
import org.unshade.standardize.ScaleRule;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;

class SparseTest {
  private static final Shaded DISC = Shaded.of(Shaded.DISC, Shape.CUBIC, 0.02);

  @Test
  void weightsAreLowOnEdgesAndHighInFlatRegions() {
    Samples samples = Samples.of(DISC.image(), DISC.mask(), 1);
    Gradients gradients = new Gradients(samples, 1, 0.71, 4);
    float[] weights = new float[samples.grid().count()];
    gradients.weigh(0, weights, new float[weights.length]);
    float[] labels = DISC.labels().voxels();
    DoubleSummaryStatistics edges = new DoubleSummaryStatistics();
    DoubleSummaryStatistics flats = new DoubleSummaryStatistics();
    for (int i = 0; i + 1 < labels.length; i++) {
      if (labels[i] > 0 && labels[i + 1] > 0) {
        (labels[i] == labels[i + 1] ? flats : edges).accept(weights[i]);
      }
    }
    assertThat(flats.getAverage()).isGreaterThan(0.25);
    assertThat(edges.getAverage()).isLessThan(0.001);
  }

  @Test
  void theWeightIsThatOfEquation12() {
    assertThat(Gradients.weight(0, 0.71)).isEqualTo(1);
    assertThat(Gradients.weight(4, 0.5)).isCloseTo(0.0040514, within(1e-7));
  }

  @Test
  void aPolynomialFieldIsRecoveredInTwoAndThreeDimensions() {
    for (Grid grid : List.of(Shaded.DISC, Shaded.BALL)) {
      assertThat(Shaded.of(grid, Shape.CUBIC, 0).error(new SparsePolyMethod())).isLessThan(0.05);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse", "sparse-poly"})
  void noiseLeavesMostOfTheFieldRecoverable(String name) {
    Shaded ball = Shaded.of(Shaded.BALL, Shape.CUBIC, 0.01);
    assertThat(ball.error(Methods.named(name))).isLessThan(ball.uncorrectedError() / 4);
    assertThat(DISC.error(Methods.named(name))).isLessThan(DISC.uncorrectedError() / 3);
  }

  @ParameterizedTest
  @CsvSource({"0.03, true", "0.03, false", "0.1, true"})
  void thePolynomialSettlesInHalfItsIterationsUnderNoise(double noise, boolean pockets) {
    Shaded disc = Shaded.of(Shaded.DISC, pockets ? Shape.POCKETS : (x, y, z) -> 0.8 * x, noise);
    Estimate estimate =
        new SparsePolyMethod().estimate(disc.scan(), Shaded.settings("iterations=15"));
    assertThat(estimate.convergence().converged()).isTrue();
  }

  @Test
  void theFreeFormFollowsWhatNoQuarticCan() {
    Shaded disc = Shaded.of(Shaded.DISC, Shape.POCKETS, 0.005);
    assertThat(disc.error(new SparseMethod(), "gradient-scale=3", "smoothness=0.005"))
        .isLessThan(disc.error(new SparsePolyMethod(), "gradient-scale=3") / 2);
  }

  @Test
  void alphaComesFromTheFlagThenTheModelThenThePaper() {
    ScaleRule rule = ScaleRule.of(Settings.DEFAULTS);
    ContrastModel model =
        CohortModel.of(CohortStatistics.of(rule, "", "", DISC.image(), DISC.mask(), true))
            .contrast("");
    Scan modelled = new Scan(DISC.image(), DISC.mask(), null, null, model, 2);
    Method method = new SparsePolyMethod();
    double byPaper = DISC.error(method);
    assertThat(DISC.error(method, "alpha=0.71")).isEqualTo(byPaper);
    assertThat(DISC.error(method.estimate(modelled, Shaded.settings("alpha=0.71"))))
        .isEqualTo(byPaper);
    assertThat(DISC.error(method.estimate(modelled, Settings.DEFAULTS)))
        .isEqualTo(DISC.error(method, "alpha=" + model.alpha()))
        .isNotEqualTo(byPaper);
  }

  @Test
  void theStartIsTheMethodsFieldOrFlat() {
    Positions voxels = Positions.of(Shaded.DISC);
    assertThat(InitialField.SPARSE_POLY.logGain(DISC.scan(), DISC.mask()).at(voxels))
        .isEqualTo(
            new SparsePolyMethod().estimate(DISC.scan(), Settings.DEFAULTS).surface().at(voxels));
    assertThat(InitialField.NONE.logGain(DISC.scan(), DISC.mask()).at(voxels))
        .isEqualTo(new float[voxels.count()]);
  }
}
