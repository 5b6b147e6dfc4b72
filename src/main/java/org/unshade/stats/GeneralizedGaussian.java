package org.unshade.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.unshade.linalg.Optimizer;
import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Volume;

/**
 * The density exp(-|d / scale|^alpha) of the differences d of log intensity between neighbouring
 * samples, which lie 2 mm apart in a human head (Zheng et al. 2009, equation 1, with a scale).
 *
 * @param binWidth of the histogram that the law was fitted to
 */
public record GeneralizedGaussian(double alpha, double scale, double binWidth)
    implements Serializable {
  /** The bins in which |d| is pooled. The last takes all that is larger. */
  public static final int BINS = 501;

  static final double BASE_WIDTH = 0.002;

  private static final int WIDEST = 50;

  /** What stands where no two samples are neighbours: the paper's alpha. */
  private static final GeneralizedGaussian UNMEASURED =
      new GeneralizedGaussian(0.71, 0.03, BASE_WIDTH);

  /**
   * Counts the differences between samples of positive weight. An axis of thick slices is left out.
   */
  public static long[] count(Volume samples, float[] weights) {
    Grid grid = samples.grid();
    float[] values = samples.voxels();
    long[] counts = new long[BINS];
    for (int axis = 0; axis < 3; axis++) {
      if (grid.spacing(axis) < 1.6 * grid.finestSpacing()) {
        int stride = grid.stride(axis);
        for (int i : Neighbours.pairs(grid, weights, axis, 1)) {
          counts[bin(Math.log((double) values[i + stride] / values[i]))]++;
        }
      }
    }
    return counts;
  }

  private static int bin(double difference) {
    return (int) Math.min(BINS - 1, Math.abs(difference) / BASE_WIDTH);
  }

  /** The law of greatest likelihood for pooled counts, with alpha between 0.1 and 4. */
  public static GeneralizedGaussian fit(long[] pooled) {
    if (Arrays.stream(pooled).sum() == 0) {
      return UNMEASURED;
    }
    int factor = widening(pooled);
    double[] counts = widened(pooled, factor);
    double width = factor * BASE_WIDTH;
    double total = Arrays.stream(counts).sum();
    double[] shares = Arrays.stream(counts).map(count -> count / total).toArray();
    double alpha =
        Optimizer.maximum(a -> likeliest(shares, width, a).logLikelihood(shares), 0.1, 4);
    return likeliest(shares, width, alpha);
  }

  /** Searches by the mean of |d|, whose range, unlike the scale's, does not depend on alpha. */
  private static GeneralizedGaussian likeliest(double[] shares, double width, double alpha) {
    double perMean = Math.exp(Gamma.logGamma(1 / alpha) - Gamma.logGamma(2 / alpha));
    DoubleFunction<GeneralizedGaussian> law =
        logMean -> new GeneralizedGaussian(alpha, perMean * Math.exp(logMean), width);
    return law.apply(Optimizer.maximum(logMean -> law.apply(logMean).logLikelihood(shares), -9, 2));
  }

  /**
   * How many bins to join, by Shimazaki and Shinomoto's (2007) cost (2 mean - variance) / width².
   */
  static int widening(long[] pooled) {
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int factor = 1; factor <= WIDEST; factor++) {
      if ((BINS - 1) % factor == 0) {
        double[] counts = Arrays.copyOf(widened(pooled, factor), (BINS - 1) / factor);
        double mean = Arrays.stream(counts).sum() / counts.length;
        double variance =
            Arrays.stream(counts).map(n -> (n - mean) * (n - mean)).sum() / counts.length;
        double cost = (2 * mean - variance) / (factor * factor);
        if (cost < least) {
          least = cost;
          best = factor;
        }
      }
    }
    return best;
  }

  private static double[] widened(long[] pooled, int factor) {
    double[] counts = new double[(BINS - 1) / factor + 1];
    for (int bin = 0; bin < BINS; bin++) {
      counts[bin / factor] += (double) pooled[bin];
    }
    return counts;
  }

  /** The log likelihood from each bin's exact probability, so that wide bins bias nothing. */
  private double logLikelihood(double[] counts) {
    double sum = 0;
    double above = 1;
    for (int bin = 0; bin < counts.length; bin++) {
      double edge = Math.pow((bin + 1) * binWidth / scale, alpha);
      boolean end = bin + 1 == counts.length || edge > 500;
      double beyond = end ? 0 : Gamma.regularizedGammaQ(1 / alpha, edge, 1e-14, 10_000);
      // Where the probability underflows, the exponent still tells the search which way to go.
      sum += counts[bin] * (above > beyond ? Math.log(above - beyond) : -edge);
      above = beyond;
    }
    return sum;
  }
}
