package org.unshade.method.csi;

import org.unshade.intensity.Quantiles;
import org.unshade.volume.Grid;

/** How likely each patch is to hold one tissue only. */
final class Purity {
  /** The least variation that counts as noise, for images that have none. */
  private static final double NOISE_FLOOR = 0.005;

  /** The multiples of the noise at which a patch keeps a quarter of its weight. */
  private static final double SPREAD_TOLERANCE = 3;

  private static final double STEP_TOLERANCE = 2;

  private Purity() {}

  /** The patches' weights, lowered where they vary within or differ from their neighbours. */
  static float[] of(Patches patches) {
    float[] purity = patches.weights().clone();
    lower(purity, patches.spreads(), patches.weights(), SPREAD_TOLERANCE);
    lower(purity, steps(patches), patches.weights(), STEP_TOLERANCE);
    return purity;
  }

  private static void lower(float[] purity, float[] variation, float[] weights, double tolerance) {
    double noise = Math.max(NOISE_FLOOR, Quantiles.of(variation, weights, 0.2)[0]);
    for (int i = 0; i < purity.length; i++) {
      double ratio = variation[i] / (tolerance * noise);
      purity[i] = (float) (purity[i] / ((1 + ratio * ratio) * (1 + ratio * ratio)));
    }
  }

  /** The root mean square relative difference from the neighbours; one left out differs fully. */
  private static float[] steps(Patches patches) {
    Grid grid = patches.grid();
    float[] means = patches.means();
    float[] sums = new float[means.length];
    float[] counts = new float[means.length];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int slab = stride * grid.size(axis);
      for (int start = 0; start < means.length; start += slab) {
        for (int i = start; i < start + slab - stride; i++) {
          float sum = means[i] + means[i + stride];
          float step = sum > 0 ? 2 * (means[i] - means[i + stride]) / sum : 0;
          sums[i] += step * step;
          sums[i + stride] += step * step;
          counts[i]++;
          counts[i + stride]++;
        }
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (float) Math.sqrt(sums[i] / Math.max(1, counts[i]));
    }
    return sums;
  }
}
