package org.unshade.method.elastic;

import org.unshade.field.Surface;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/** The tissue classes of section 2.1, for every voxel of the foreground. */
final class Segmentation {
  private static final int BINS = 1024;
  private static final int ITERATIONS = 100;
  private static final double TRIMMED = 0.001;

  private Segmentation() {}

  /**
   * Labels from 1 for the darkest class, and 0 outside the foreground. The classes are fitted anew,
   * since single voxels are noisier than the averages that gave the field.
   */
  static Volume of(Volume image, Mask foreground, Surface logGain, int classes) {
    float[] values = logGain.at(Positions.of(image.grid()));
    float[] weights = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      weights[i] = foreground.weight(i);
      values[i] = weights[i] > 0 ? (float) Math.log(image.voxels()[i]) - values[i] : 0;
    }
    Histogram histogram = Histogram.trimmed(values, weights, TRIMMED, BINS);
    int[] labels = likeliest(histogram, GaussianMixture.fit(histogram, classes, ITERATIONS));
    for (int i = 0; i < values.length; i++) {
      int bin =
          (int) Math.max(0, Math.min(BINS - 1, (values[i] - histogram.low()) / histogram.width()));
      values[i] = weights[i] > 0 ? labels[bin] : 0;
    }
    return new Volume(image.grid(), values);
  }

  /**
   * For each bin, the likelier of the classes on either side of it. Without that limit a wide class
   * would claim the far tail of a narrow one.
   */
  private static int[] likeliest(Histogram histogram, GaussianMixture classes) {
    int[] labels = new int[histogram.bins()];
    int darker = 0;
    for (int bin = 0; bin < labels.length; bin++) {
      double value = histogram.centre(bin);
      while (darker + 1 < classes.classes() && classes.means()[darker + 1] <= value) {
        darker++;
      }
      boolean between = darker + 1 < classes.classes() && value > classes.means()[darker];
      boolean brighter =
          between && classes.logDensity(darker + 1, value) > classes.logDensity(darker, value);
      labels[bin] = darker + (brighter ? 2 : 1);
    }
    return labels;
  }
}
