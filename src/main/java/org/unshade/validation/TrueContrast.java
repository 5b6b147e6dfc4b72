package org.unshade.validation;

import java.util.Arrays;
import org.unshade.settings.InputException;
import org.unshade.stats.Quantiles;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** The log contrasts of anatomy that a field should leave alone. */
final class TrueContrast {
  /** An outline is rarely exact, so this much around it is blanked too. */
  static final double MARGIN_MM = 4;

  private static final double SURROUNDINGS_MM = 20;

  /** No field could follow a lesion's finer texture. */
  private static final double SMOOTHING_MM = 3;

  /** Ratios to the surroundings. A cyst or a bleed must not outweigh the rest of the lesion. */
  private static final double DARKEST = 0.3;

  private static final double BRIGHTEST = 3;

  private static final int MOST_ORGANS = 255;

  private TrueContrast() {}

  /**
   * Against the median of the tissue around it; 0 throughout if there is none.
   *
   * @param distance each voxel's millimetres from the lesion
   * @param scale multiplies the lengths
   */
  static float[] ofLesion(Volume image, float[] distance, Mask tissue, double scale) {
    float[] signal = Regions.signal(image);
    float[] around = new float[signal.length];
    for (int i = 0; i < around.length; i++) {
      boolean near = distance[i] > MARGIN_MM * scale && distance[i] < SURROUNDINGS_MM * scale;
      around[i] = near && tissue.inside(i) ? 1 : 0;
    }
    double level = Quantiles.of(signal, around, 0.5)[0];
    float[] contrast = new float[signal.length];
    for (int i = 0; i < contrast.length && level > 0; i++) {
      if (distance[i] == 0) {
        contrast[i] = (float) Math.log(Math.max(DARKEST, Math.min(BRIGHTEST, signal[i] / level)));
      }
    }
    return GaussianFilter.smooth(image.grid(), contrast, SMOOTHING_MM * scale);
  }

  /** The logarithm of each organ's median, at its voxels. */
  static float[] ofOrgans(Volume image, Volume labels, Mask organs) {
    int[] members = Vectors.positive(organs.indicator());
    float[] values = Vectors.pick(image.voxels(), members);
    int[] organOf = Arrays.stream(members).map(i -> Math.round(labels.voxels()[i])).toArray();
    int[] distinct = Arrays.stream(organOf).distinct().toArray();
    if (distinct.length > MOST_ORGANS) {
      throw new InputException(
          "its organ labels have " + distinct.length + " values",
          "give an image with one whole number for each organ");
    }
    float[] contrast = new float[image.grid().count()];
    float[] weights = new float[members.length];
    for (int organ : distinct) {
      for (int n = 0; n < members.length; n++) {
        weights[n] = organOf[n] == organ ? 1 : 0;
      }
      float level = (float) Math.log(Quantiles.of(values, weights, 0.5)[0]);
      for (int n = 0; n < members.length; n++) {
        contrast[members[n]] += weights[n] * level;
      }
    }
    return contrast;
  }
}
