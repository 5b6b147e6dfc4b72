package org.unshade.method.elastic;

import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;

/**
 * The body force of section 2.2: the slope of each class's Parzen entropy, weighted by a value's
 * chance of being in the class. The sums over pairs of voxels run over pairs of bins instead.
 */
final class EntropyForce {
  private final Histogram histogram;
  private final float[] forces;
  private final float[] stiffnesses;

  /**
   * Tabulates the force, with distances in typical deviations of the classes. The paper leaves its
   * size open; this one lets clean scans bend the field more than noisy ones, but not without
   * bound.
   *
   * @param window the Parzen kernel's deviation, in deviations of the class
   */
  EntropyForce(Histogram histogram, GaussianMixture classes, double window) {
    this.histogram = histogram;
    forces = new float[histogram.bins()];
    stiffnesses = new float[histogram.bins()];
    double[][] posteriors = classes.posteriors(histogram);
    for (int k = 0; k < classes.classes(); k++) {
      addClass(posteriors[k], classes.deviations()[k], window);
    }
    double mean = Double.MIN_NORMAL;
    for (int bin = 0; bin < forces.length; bin++) {
      mean += histogram.counts()[bin] * stiffnesses[bin];
    }
    double unit = Math.sqrt(mean / histogram.total());
    for (int bin = 0; bin < forces.length; bin++) {
      forces[bin] = (float) (forces[bin] / unit);
      stiffnesses[bin] = (float) (stiffnesses[bin] / unit);
    }
  }

  /**
   * Fills in the force on the field at each corrected value, and how fast it falls as that yields.
   */
  void at(float[] values, float[] force, float[] stiffness) {
    for (int i = 0; i < values.length; i++) {
      force[i] = histogram.lookUp(forces, values[i]);
      stiffness[i] = histogram.lookUp(stiffnesses, values[i]);
    }
  }

  private void addClass(double[] posterior, double deviation, double window) {
    int bins = posterior.length;
    double sigma = Math.max(histogram.width(), window * deviation);
    double[] kernel = new double[bins];
    for (int lag = 0; lag < bins; lag++) {
      double z = lag * histogram.width() / sigma;
      kernel[lag] = z < 12 ? Math.exp(-0.5 * z * z) : 0;
    }
    for (int j = 0; j < bins; j++) {
      double density = 1e-200;
      double moment = 0;
      for (int i = 0; posterior[j] > 1e-6 && i < bins; i++) {
        double part = posterior[i] * histogram.counts()[i] * kernel[Math.abs(j - i)];
        density += part;
        moment += part * (j - i);
      }
      forces[j] += (float) (posterior[j] * moment / density * histogram.width() / (sigma * sigma));
      stiffnesses[j] += (float) (posterior[j] / (sigma * sigma + deviation * deviation));
    }
  }
}
