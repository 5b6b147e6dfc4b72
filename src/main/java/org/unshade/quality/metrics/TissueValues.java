package org.unshade.quality.metrics;

import java.util.function.DoubleUnaryOperator;
import org.unshade.stats.Moments;

/** Statistics of the finite values that carry a tissue's label. */
final class TissueValues {
  private TissueValues() {}

  static Moments moments(float[] values, float[] tissues, int tissue) {
    return moments(values, tissues, tissue, DoubleUnaryOperator.identity());
  }

  static Moments moments(float[] values, float[] tissues, int tissue, DoubleUnaryOperator scale) {
    Moments moments = new Moments();
    for (int i = 0; i < values.length; i++) {
      if (belongs(values[i], tissues[i], tissue)) {
        moments.add(scale.applyAsDouble(values[i]));
      }
    }
    return moments;
  }

  /** Counts in equal bins from low to high. The outer bins take what lies beyond. */
  static double[] counts(
      float[] values, float[] tissues, int tissue, double low, double high, int bins) {
    double[] counts = new double[bins];
    double perUnit = bins / (high - low);
    for (int i = 0; i < values.length; i++) {
      if (belongs(values[i], tissues[i], tissue)) {
        counts[Math.max(0, Math.min(bins - 1, (int) ((values[i] - low) * perUnit)))]++;
      }
    }
    return counts;
  }

  /**
   * The distance between the logarithms of grey and white matter's means, without the gain. Styner
   * 2000 gives the field's error relative to the contrast.
   */
  static double contrast(float[] values, float[] gain, float[] tissues) {
    float[] even = new float[values.length];
    for (int i = 0; i < even.length; i++) {
      even[i] = values[i] / gain[i];
    }
    double white = moments(even, tissues, TissueSegmentation.WHITE).mean();
    return Math.abs(Math.log(white / moments(even, tissues, TissueSegmentation.GREY).mean()));
  }

  private static boolean belongs(float value, float label, int tissue) {
    return Math.abs(label - tissue) < 0.5f && Float.isFinite(value);
  }
}
