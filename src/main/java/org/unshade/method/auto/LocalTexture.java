package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.EDGE_CONTRAST;

import org.unshade.tissue.Flatness;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Vectors;

/**
 * What the tissue around each sample looks like, in terms that no smooth gain changes. All are 0
 * outside the foreground.
 *
 * @param contrast each sample less its local mean
 * @param roughness the local mean of the contrast's size
 * @param flatness the mask weight times a factor near 1 in pure tissue and near 0 at edges
 * @param cover the local mean of the mask weights
 * @param sigma the deviation in millimetres of the Gaussian that takes local means
 */
record LocalTexture(
    float[] contrast, float[] roughness, float[] flatness, float[] cover, double sigma) {
  /** Keeps the scale positive in an image without noise. */
  private static final double LEAST_ROUGHNESS = 1e-4;

  static LocalTexture of(LogSamples samples, Lengths lengths) {
    double sigma = lengths.texture(samples.grid());
    return of(
        samples, GaussianFilter.smoothNearby(samples.grid(), samples.weights(), sigma), sigma);
  }

  /** Of other values under the same weights. */
  LocalTexture remeasured(LogSamples samples) {
    return of(samples, cover, sigma);
  }

  private static LocalTexture of(LogSamples samples, float[] cover, double sigma) {
    float[] weights = samples.weights();
    float[] logs = samples.logs();
    float[] contrast =
        GaussianFilter.smoothNearby(samples.grid(), Vectors.weighted(logs, weights), sigma);
    float[] sizes = new float[logs.length];
    for (int i = 0; i < logs.length; i++) {
      contrast[i] = weights[i] > 0 ? logs[i] - contrast[i] / cover[i] : 0;
      sizes[i] = weights[i] * Math.abs(contrast[i]);
    }
    float[] roughness = GaussianFilter.smoothNearby(samples.grid(), sizes, sigma);
    float perFullCover = 1 / Vectors.highest(cover);
    for (int i = 0; i < logs.length; i++) {
      roughness[i] =
          weights[i] > 0
              ? roughness[i] / cover[i] + (float) EDGE_CONTRAST * (1 - cover[i] * perFullCover)
              : 0;
    }
    double limit = Flatness.flatLimit(roughness, weights) + LEAST_ROUGHNESS;
    float[] flatness = Flatness.favourFlat(roughness, weights, limit);
    return new LocalTexture(contrast, roughness, flatness, cover, sigma);
  }
}
