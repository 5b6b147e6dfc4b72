package org.unshade.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Gaussian classes of intensity. What their shares leave of 1 belongs to a flat outlier class. */
public record GaussianMixture(double[] shares, double[] means, double[] deviations)
    implements Serializable {

  /** Fits classes that start evenly spread over the histogram's quantiles; darkest first. */
  public static GaussianMixture fit(Histogram histogram, int classes, int iterations) {
    double[] shares = new double[classes];
    double[] means = new double[classes];
    double[] deviations = new double[classes];
    double spread = histogram.quantile(0.95) - histogram.quantile(0.05);
    Arrays.fill(shares, 0.98 / classes);
    Arrays.setAll(means, k -> histogram.quantile((k + 0.5) / classes));
    Arrays.fill(deviations, Math.max(histogram.width(), spread / (3 * classes)));
    return new GaussianMixture(shares, means, deviations)
        .refined(histogram, iterations)
        .darkestFirst();
  }

  public int classes() {
    return means.length;
  }

  /** A class's share times its density at a value. */
  public double density(int k, double value) {
    double z = (value - means[k]) / deviations[k];
    return shares[k] * Math.exp(-0.5 * z * z) / (deviations[k] * Math.sqrt(2 * Math.PI));
  }

  /** The logarithm of {@link #density}, which does not underflow far from the mean. */
  public double logDensity(int k, double value) {
    double z = (value - means[k]) / deviations[k];
    return Math.log(shares[k] / (deviations[k] * Math.sqrt(2 * Math.PI))) - z * z / 2;
  }

  /** The class of the highest density at a value. */
  public int likeliest(double value) {
    int best = 0;
    for (int k = 1; k < classes(); k++) {
      best = logDensity(k, value) > logDensity(best, value) ? k : best;
    }
    return best;
  }

  /** For each class, the chance that a value at each bin's centre belongs to it. */
  public double[][] posteriors(Histogram histogram) {
    double[][] posteriors = new double[classes()][histogram.bins()];
    double outlier = outlierDensity(histogram);
    for (int bin = 0; bin < histogram.bins(); bin++) {
      double sum = outlier;
      for (int k = 0; k < posteriors.length; k++) {
        posteriors[k][bin] = density(k, histogram.centre(bin));
        sum += posteriors[k][bin];
      }
      for (double[] posterior : posteriors) {
        posterior[bin] = posterior[bin] > 1e-30 * sum ? posterior[bin] / sum : 0;
      }
    }
    return posteriors;
  }

  /** The outlier class's share times its density, where it spreads over a histogram's span. */
  private double outlierDensity(Histogram histogram) {
    return Math.max(1e-6, 1 - Arrays.stream(shares).sum()) / (histogram.width() * histogram.bins());
  }

  /** After iterations of expectation maximization. No class gets narrower than half a bin. */
  public GaussianMixture refined(Histogram histogram, int iterations) {
    GaussianMixture mixture = this;
    for (int iteration = 0; iteration < iterations; iteration++) {
      mixture = mixture.step(histogram);
    }
    return mixture;
  }

  public GaussianMixture darkestFirst() {
    int[] order =
        IntStream.range(0, classes())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> means[k]))
            .mapToInt(k -> k)
            .toArray();
    return new GaussianMixture(pick(shares, order), pick(means, order), pick(deviations, order));
  }

  private static double[] pick(double[] values, int[] order) {
    return Arrays.stream(order).mapToDouble(k -> values[k]).toArray();
  }

  private GaussianMixture step(Histogram histogram) {
    int classes = classes();
    double[] mass = new double[classes];
    double[] first = new double[classes];
    double[] second = new double[classes];
    double[] densities = new double[classes];
    double outlier = outlierDensity(histogram);
    for (int bin = 0; bin < histogram.bins(); bin++) {
      double count = histogram.counts()[bin];
      if (count == 0) {
        continue;
      }
      double value = histogram.centre(bin);
      double sum = outlier;
      for (int k = 0; k < classes; k++) {
        densities[k] = density(k, value);
        sum += densities[k];
      }
      for (int k = 0; k < classes; k++) {
        double part = count * densities[k] / sum;
        mass[k] += part;
        first[k] += part * (value - means[k]);
        second[k] += part * (value - means[k]) * (value - means[k]);
      }
    }
    double total = histogram.total();
    GaussianMixture next =
        new GaussianMixture(new double[classes], means.clone(), deviations.clone());
    for (int k = 0; k < classes; k++) {
      if (mass[k] > 1e-12 * total) {
        double shift = first[k] / mass[k];
        double variance = Math.max(0, second[k] / mass[k] - shift * shift);
        next.shares[k] = mass[k] / total;
        next.means[k] += shift;
        next.deviations[k] = Math.max(histogram.width() / 2, Math.sqrt(variance));
      }
    }
    return next;
  }
}
