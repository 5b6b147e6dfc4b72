package org.unshade.quality;

import org.unshade.field.BiasField;
import org.unshade.stats.Moments;
import org.unshade.volume.Mask;

/** Puts additive and multiplicative fields on one footing. */
public final class Gains {
  private Gains() {}

  /**
   * An additive field counts as the gain that it amounts to at the region's mean intensity.
   *
   * @param values the field's, at the same points as the image's
   */
  public static float[] of(BiasField field, float[] values, float[] image, Mask region) {
    if (!field.additive()) {
      return values;
    }
    double level = Moments.over(region, image).mean();
    float[] gains = new float[values.length];
    for (int i = 0; i < gains.length; i++) {
      gains[i] = (float) (1 + values[i] / level);
    }
    return gains;
  }
}
