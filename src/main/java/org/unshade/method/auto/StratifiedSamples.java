package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.MOST_HISTOGRAM_SAMPLES;
import static org.unshade.method.auto.AutoConstants.STRATA_EACH_WAY;

import java.util.Arrays;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Vectors;

/**
 * An even choice of the samples, each in a stratum of like contrast and roughness. The core of a
 * tract, the crown of a gyrus and the floor of a sulcus then fall into different histograms, so the
 * brain's layout does not pass for a field.
 *
 * @param indices each one's place in the lattice of all samples
 * @param logs denoised, and with no field taken out
 */
record StratifiedSamples(
    int[] indices, int[] cells, int[] strata, float[] logs, float[] weights, float[] flatness) {
  static int strataCount() {
    return STRATA_EACH_WAY * STRATA_EACH_WAY;
  }

  static StratifiedSamples of(LogSamples samples, LocalTexture texture, SampleCells cells) {
    int[] indices = evenChoice(samples.weights());
    float[] weights = Vectors.pick(samples.weights(), indices);
    int[] strata = ranks(Vectors.pick(texture.contrast(), indices), weights);
    int[] roughness = ranks(Vectors.pick(texture.roughness(), indices), weights);
    int[] owners = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      strata[i] += STRATA_EACH_WAY * roughness[i];
      owners[i] = cells.owners()[indices[i]];
    }
    return new StratifiedSamples(
        indices,
        owners,
        strata,
        Vectors.pick(Denoising.of(samples), indices),
        weights,
        Vectors.pick(texture.flatness(), indices));
  }

  int count() {
    return indices.length;
  }

  private static int[] evenChoice(float[] weights) {
    int[] inside = Vectors.positive(weights);
    int count = inside.length;
    int[] chosen = new int[Math.min(count, MOST_HISTOGRAM_SAMPLES)];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = inside[(int) ((long) i * count / chosen.length)];
    }
    return chosen;
  }

  /** Into which of some equal shares of the weight each value falls. */
  private static int[] ranks(float[] values, float[] weights) {
    double[] shares = new double[STRATA_EACH_WAY - 1];
    Arrays.setAll(shares, cut -> (cut + 1.0) / STRATA_EACH_WAY);
    int[] ranks = new int[values.length];
    for (double cut : Quantiles.of(values, weights, shares)) {
      for (int i = 0; i < values.length; i++) {
        ranks[i] += values[i] > cut ? 1 : 0;
      }
    }
    return ranks;
  }
}
