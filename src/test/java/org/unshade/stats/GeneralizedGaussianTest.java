package org.unshade.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

class GeneralizedGaussianTest {

  @ParameterizedTest
  @CsvSource({"0.3,0.0005", "0.5,0.02", "0.71,0.03", "0.71,0.2", "1,0.01", "1.5,0.05"})
  void recoversAKnownLaw(double alpha, double scale) {
    GeneralizedGaussian law = GeneralizedGaussian.fit(counts(alpha, scale, 300_000));
    assertThat(law.alpha()).isCloseTo(alpha, within(0.02));
    assertThat(law.scale()).isCloseTo(scale, withinPercentage(10));
  }

  @Test
  void fewerSamplesGetWiderBins() {
    assertThat(GeneralizedGaussian.fit(counts(2, 0.3, 300)).binWidth())
        .isGreaterThan(4 * GeneralizedGaussian.fit(counts(2, 0.3, 300_000)).binWidth());
  }

  @Test
  void thickSlicesAndUnweightedSamplesAreLeftOut() {
    Volume image = new Volume(new Grid(3, 1, 2, 2, 2, 6), new float[] {1, 1, 5, 2, 2, 2});
    long[] counts = GeneralizedGaussian.count(image, new float[] {1, 1, 0, 1, 1, 1});
    assertThat(counts[0]).isEqualTo(3).isEqualTo(Arrays.stream(counts).sum());
  }

  /** Of a walk whose steps in log intensity follow the law: |step / scale|^alpha is a Gamma. */
  private static long[] counts(double alpha, double scale, int steps) {
    GammaDistribution gamma = new GammaDistribution(new Well19937c(1), 1 / alpha, 1);
    float[] voxels = new float[steps + 1];
    double log = 0;
    for (int i = 0; i <= steps; i++) {
      voxels[i] = (float) Math.exp(log);
      log -= Math.copySign(scale * Math.pow(gamma.sample(), 1 / alpha), log);
    }
    return GeneralizedGaussian.count(
        new Volume(new Grid(steps + 1, 1, 1, 2, 2, 2), voxels), voxels);
  }
}
