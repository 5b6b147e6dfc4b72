package org.unshade.quality.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unshade.quality.Metric;
import org.unshade.quality.Observation;
import org.unshade.quality.Observations;
import org.unshade.simulate.Contrast;
import org.unshade.simulate.FieldShape;
import org.unshade.simulate.Phantom;
import org.unshade.simulate.Protocol;
import org.unshade.simulate.Scenario;
import org.unshade.simulate.TestObject;

class MisclassificationTest {
  private static final Phantom BOARD =
      Phantom.of(
          1,
          Protocol.of(Contrast.T1W, 3, 0, 40)
              .in(Scenario.of(TestObject.CHECKERBOARD, FieldShape.CUBIC)));

  /** Grey matter lies at 100, and both tissues have the deviation 10. */
  private static Misclassification of(double whiteMean, int oneWhiteIn) {
    SplittableRandom random = new SplittableRandom(1);
    float[] values = new float[100_000];
    float[] labels = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      labels[i] = i % oneWhiteIn == 0 ? 3 : 2;
      values[i] = (float) random.nextGaussian(labels[i] == 3 ? whiteMean : 100, 10);
    }
    return Misclassification.of(values, labels);
  }

  @ParameterizedTest
  @ValueSource(doubles = {70, 130})
  void equalTissuesThreeDeviationsApartLoseTheNormalTail(double whiteMean) {
    Misclassification rates = of(whiteMean, 2);

    assertThat(new double[] {rates.grey(), rates.white(), rates.atBestThreshold()})
        .containsExactly(new double[] {6.68, 6.68, 6.68}, within(0.5));
  }

  /** At 4 to 1, Bayes' threshold lies at 1.96 deviations, and the errors are equal at 1.86. */
  @Test
  void theSmallerTissueLosesTheLargerShare() {
    Misclassification rates = of(130, 5);

    assertThat(rates.grey()).isCloseTo(2.5, within(0.5));
    assertThat(rates.white()).isCloseTo(15, within(1.5));
    assertThat(rates.atBestThreshold()).isCloseTo(12.6, within(0.8));
  }

  @Test
  void theTrueFieldLeavesNoErrorInANoiselessObject() {
    Map<Metric, Double> metrics = Measurement.of(Observations.perfect(BOARD)).values();

    assertThat(metrics.get(Metric.THRESHOLD_ERROR_BEFORE)).isGreaterThan(2);
    assertThat(metrics)
        .containsEntry(Metric.THRESHOLD_ERROR_AFTER, 0.0)
        .containsEntry(Metric.MISCLASSIFIED_GREY_AFTER, 0.0)
        .containsEntry(Metric.MISCLASSIFIED_WHITE_AFTER, 0.0);
    assertThat(metrics.get(Metric.CONTRAST_ERROR_AFTER)).isLessThan(0.01);
    assertThat(metrics.get(Metric.CONTRAST_ERROR_BEFORE))
        .isCloseTo(
            metrics.getOrDefault(Metric.RATIO_CV_BEFORE, 0.0) / -Math.log(0.85), within(0.01));
  }

  @Test
  void aScanWithoutLabelsHasNoneOfThem() {
    Observation plain =
        Observations.plain(BOARD.image(), Observations.field(BOARD.field()), BOARD.brain());

    assertThat(Measurement.of(plain).values())
        .doesNotContainKeys(
            Metric.MISCLASSIFIED_GREY_AFTER,
            Metric.THRESHOLD_ERROR_AFTER,
            Metric.CONTRAST_ERROR_AFTER);
  }
}
