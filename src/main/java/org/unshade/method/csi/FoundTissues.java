package org.unshade.method.csi;

import java.util.Arrays;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;
import org.unshade.volume.Vectors;

/** Tissues from a mixture of Gaussians, which is fitted anew to each iteration's log norms. */
record FoundTissues(float[] purity, int classes) implements TissueNorms {
  private static final int MIXTURE_ITERATIONS = 30;

  /**
   * A patch is shared among the classes by this power of their densities, over their variances.
   * Given wholly to one, the halves of a tissue that two classes cover would pull the field apart.
   * Shared by the plain densities, neighbouring tissues would be drawn together.
   */
  private static final double SHARPNESS = 2;

  @Override
  public Usual usual(float[] corrected) {
    Histogram histogram = Histogram.ofLogs(corrected, purity);
    GaussianMixture mixture = GaussianMixture.fit(histogram, classes, MIXTURE_ITERATIONS);
    float[] precisions = precisions(histogram, mixture);
    float[] norms = norms(histogram, mixture, precisions);
    Usual usual = new Usual(new float[corrected.length], new float[corrected.length]);
    for (int i = 0; i < corrected.length; i++) {
      usual.logNorms()[i] = histogram.lookUp(norms, corrected[i]);
      usual.weights()[i] = purity[i] * histogram.lookUp(precisions, corrected[i]);
    }
    return usual;
  }

  /** For each bin, the mean norms of the classes among which it is shared. */
  private float[] norms(Histogram histogram, GaussianMixture mixture, float[] precisions) {
    double[][] shares = new double[histogram.bins()][];
    Arrays.setAll(shares, bin -> shares(mixture, histogram.centre(bin)));
    float[] norms = new float[shares.length];
    for (int k = 0; k < classes; k++) {
      double mass = Double.MIN_NORMAL;
      double moment = 0;
      for (int bin = 0; bin < shares.length; bin++) {
        double part = histogram.counts()[bin] * precisions[bin] * shares[bin][k];
        mass += part;
        moment += part * histogram.centre(bin);
      }
      for (int bin = 0; bin < shares.length; bin++) {
        norms[bin] += (float) (shares[bin][k] * moment / mass);
      }
    }
    return norms;
  }

  private double[] shares(GaussianMixture mixture, double value) {
    double[] shares = new double[classes];
    double highest = mixture.logDensity(mixture.likeliest(value), value);
    Arrays.setAll(
        shares,
        k -> Math.exp(SHARPNESS * (mixture.logDensity(k, value) - highest)) / variance(mixture, k));
    double total = Arrays.stream(shares).sum();
    Arrays.setAll(shares, k -> shares[k] / total);
    return shares;
  }

  /** For each bin, the expected inverse variance of its tissue; outliers have none. */
  private float[] precisions(Histogram histogram, GaussianMixture mixture) {
    float[] precisions = new float[histogram.bins()];
    double[][] posteriors = mixture.posteriors(histogram);
    for (int k = 0; k < classes; k++) {

      Vectors.add(precisions, (float) (1 / variance(mixture, k)), Vectors.narrowed(posteriors[k]));
    }
    return precisions;
  }

  private static double variance(GaussianMixture mixture, int k) {
    return Math.pow(mixture.deviations()[k], 2) + LEAST_VARIANCE;
  }
}
