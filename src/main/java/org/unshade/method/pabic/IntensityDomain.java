package org.unshade.method.pabic;

import java.util.Arrays;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Samples;

/**
 * The scale on which the field is a sum: logarithms for a gain, intensities for an offset.
 *
 * @param unit a typical intensity, which frees the scale of the scan's unit and lies at 0 on it
 */
record IntensityDomain(boolean additive, double unit) {
  /** Beyond every class, yet with a finite square. */
  static final double FAR = 1e6;

  static IntensityDomain of(Samples samples, boolean additive) {
    return new IntensityDomain(additive, Quantiles.of(samples.values(), samples.weights(), 0.5)[0]);
  }

  double value(double intensity) {
    return additive ? Math.min(FAR, intensity / unit - 1) : Math.log(intensity / unit);
  }

  /** Zero where a sample has no weight. */
  float[] values(Samples samples) {
    float[] values = new float[samples.values().length];
    for (int i = 0; i < values.length; i++) {
      values[i] = samples.weights()[i] > 0 ? (float) value(samples.values()[i]) : 0;
    }
    return values;
  }

  /**
   * Classes that are given as intensities, once so many voxels are averaged. Noise shrinks by the
   * square root of their count and tissue's own variation not at all, so deviations take the middle
   * course.
   */
  GaussianMixture classes(GaussianMixture given, double averaged) {
    double[] means = given.means();
    double[] deviations = new double[means.length];
    Arrays.setAll(
        deviations,
        k -> given.deviations()[k] / Math.pow(averaged, 0.25) / (additive ? unit : means[k]));
    return new GaussianMixture(
        given.shares(), Arrays.stream(means).map(this::value).toArray(), deviations);
  }

  /** What a step of 1 on this scale is in a log gain, or in an offset. */
  double fieldUnit() {
    return additive ? unit : 1;
  }
}
