package org.unshade.method.csi;

import org.unshade.stats.Quantiles;
import org.unshade.tissue.Flatness;
import org.unshade.volume.Volume;

/** How likely each patch is to hold one tissue only. */
final class PatchPurity {
  /** The least variation that counts as noise, for images that have none. */
  private static final double NOISE_FLOOR = 0.005;

  /** The multiples of the noise at which a patch keeps a quarter of its weight. */
  private static final double SPREAD_TOLERANCE = 3;

  private static final double STEP_TOLERANCE = 2;

  private PatchPurity() {}

  /** The patches' weights, lowered where they vary within or differ from their neighbours. */
  static float[] of(Patches patches) {
    float[] purity = patches.weights().clone();
    lower(purity, patches.spreads(), patches.weights(), SPREAD_TOLERANCE);
    lower(
        purity,
        Flatness.rmsRelativeStep(new Volume(patches.grid(), patches.means())),
        patches.weights(),
        STEP_TOLERANCE);
    return purity;
  }

  private static void lower(float[] purity, float[] variation, float[] weights, double tolerance) {
    double noise = Math.max(NOISE_FLOOR, Quantiles.of(variation, weights, 0.2)[0]);
    for (int i = 0; i < purity.length; i++) {
      double ratio = variation[i] / (tolerance * noise);
      purity[i] = (float) (purity[i] / ((1 + ratio * ratio) * (1 + ratio * ratio)));
    }
  }
}
