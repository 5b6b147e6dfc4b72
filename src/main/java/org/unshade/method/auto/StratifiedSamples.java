package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.STRATA_EACH_WAY;

import java.util.Arrays;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Vectors;

/**
 * The chosen samples, each in a stratum of like contrast and roughness. The core of a tract, the
 * crown of a gyrus and the floor of a sulcus then fall into different histograms, so the brain's
 * layout does not pass for a field.
 *
 * @param logs denoised, and with no field taken out
 */
record StratifiedSamples(
    ChosenSamples chosen, int[] strata, float[] logs, float[] weights, float[] flatness) {
  static int strataCount() {
    return STRATA_EACH_WAY * STRATA_EACH_WAY;
  }

  /**
   * @param corrected the samples less a rough field, whose slope would hinder the denoising
   * @param field that field at the samples
   */
  static StratifiedSamples of(
      LogSamples corrected, float[] field, LocalTexture texture, ChosenSamples chosen) {
    float[] weights = chosen.pick(corrected.weights());
    int[] strata = ranks(chosen.pick(texture.contrast()), weights);
    int[] roughness = ranks(chosen.pick(texture.roughness()), weights);
    for (int i = 0; i < strata.length; i++) {
      strata[i] += STRATA_EACH_WAY * roughness[i];
    }
    float[] logs = chosen.pick(Denoising.of(corrected));
    Vectors.add(logs, 1, chosen.pick(field));
    return new StratifiedSamples(chosen, strata, logs, weights, chosen.pick(texture.flatness()));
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
