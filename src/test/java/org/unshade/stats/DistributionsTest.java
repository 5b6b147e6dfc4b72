package org.unshade.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.unshade.volume.Vectors;

class DistributionsTest {
  @Property(tries = 40, seed = "4")
  void quantilesAreThoseOfTheSortedValues(@ForAll @Size(min = 1, max = 200) float[] values) {
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    assertThat(Quantiles.of(values, Vectors.ones(values.length), 0, 0.5, 1))
        .containsExactly(sorted[0], sorted[(sorted.length - 1) / 2], sorted[sorted.length - 1]);
  }

  @Example
  void aMixtureFindsTheClassesThatWereDrawn() {
    Random random = new Random(5);
    float[] values = new float[60_000];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (float) (i % 3 == 0 ? 40 + 5 * random.nextGaussian() : 70 + 8 * random.nextGaussian());
    }
    Histogram histogram = Histogram.of(values, Vectors.ones(values.length), 0, 120, 240);
    GaussianMixture mixture = GaussianMixture.fit(histogram, 2, 100);
    assertThat(mixture.means()).containsExactly(new double[] {40, 70}, within(0.2));
    assertThat(mixture.deviations()).containsExactly(new double[] {5, 8}, within(0.2));
    assertThat(mixture.shares()[0]).isCloseTo(1 / 3.0, within(0.01));
    assertThat(histogram.otsu()).isBetween(52.0, 58.0);
  }
}
