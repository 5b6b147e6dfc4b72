package org.unshade.method.pabic;

import java.util.Arrays;
import org.unshade.stats.GaussianMixture;

/** The energy of equation 15: 0 at each class's mean, and towards 1 far from all of them. */
final class ValleyEnergy {
  static final double SMALLEST_DEVIATION = 1e-4;

  private final float[] means;

  /** Three variances, which puts each valley's inflections one deviation from its mean. */
  private final float[] widths;

  /** No valley is narrower than the deviation {@code narrowest}. */
  ValleyEnergy(GaussianMixture classes, double narrowest) {
    means = new float[classes.classes()];
    widths = new float[means.length];
    for (int k = 0; k < means.length; k++) {
      double deviation = Math.max(Math.max(SMALLEST_DEVIATION, narrowest), classes.deviations()[k]);
      means[k] = (float) classes.means()[k];
      widths[k] = (float) (3 * deviation * deviation);
    }
  }

  /** Fills in the energy of each value. */
  void energies(float[] values, float[] energies) {
    Arrays.fill(energies, 1);
    for (int k = 0; k < means.length; k++) {
      float mean = means[k];
      float width = widths[k];
      for (int i = 0; i < values.length; i++) {
        float square = (values[i] - mean) * (values[i] - mean);
        energies[i] *= square / (square + width);
      }
    }
  }

  /**
   * Fills in half the energy's slope at each value, and the weight with which least squares has
   * that slope there.
   */
  void linearize(float[] values, float[] slopes, float[] weights) {
    for (int i = 0; i < values.length; i++) {
      float energy = 1;
      float slope = 0;
      float weight = 0;
      for (int k = 0; k < means.length; k++) {
        float distance = values[i] - means[k];
        float inverse = 1 / (distance * distance + widths[k]);
        float valley = distance * distance * inverse;
        float own = energy * widths[k] * inverse * inverse;
        slope = slope * valley + own * distance;
        weight = weight * valley + own;
        energy *= valley;
      }
      slopes[i] = slope;
      weights[i] = weight;
    }
  }
}
