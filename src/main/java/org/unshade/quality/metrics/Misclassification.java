package org.unshade.quality.metrics;

import static org.unshade.quality.metrics.TissueSegmentation.GREY;
import static org.unshade.quality.metrics.TissueSegmentation.WHITE;

import java.util.Arrays;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;
import org.unshade.stats.Moments;
import org.unshade.volume.Vectors;

/**
 * How badly intensity alone tells labelled grey and white matter apart, in percent.
 *
 * @param grey the share of grey matter that a mixture of two Gaussians takes for white (Bansal
 *     2004)
 * @param white the reverse
 * @param atBestThreshold the largest of both tissues' false positives and false negatives over the
 *     tissue's size, at the threshold where that is least (Styner 2000)
 */
record Misclassification(double grey, double white, double atBestThreshold) {
  private static final int BINS = 384;
  private static final int ITERATIONS = 250;

  /** The bins reach so many deviations beyond each tissue's mean. */
  private static final double REACH = 4;

  /** NaN where a tissue is missing or all values are equal. */
  static Misclassification of(float[] values, float[] labels) {
    Moments grey = TissueValues.moments(values, labels, GREY);
    Moments white = TissueValues.moments(values, labels, WHITE);
    double margin = REACH * Math.max(grey.deviation(), white.deviation());
    double low = Math.min(grey.mean(), white.mean()) - margin;
    double high = Math.max(grey.mean(), white.mean()) + margin;
    if (!(high > low)) {
      return new Misclassification(Double.NaN, Double.NaN, Double.NaN);
    }
    double[] greys = TissueValues.counts(values, labels, GREY, low, high, BINS);
    double[] whites = TissueValues.counts(values, labels, WHITE, low, high, BINS);
    double[] both = greys.clone();
    Vectors.add(both, 1, whites);
    Histogram histogram = new Histogram(low, (high - low) / BINS, both);
    boolean greyIsDarker = grey.mean() < white.mean();
    GaussianMixture mixture = mixture(histogram);
    double greyAsWhite = 0;
    double whiteAsGrey = 0;
    for (int bin = 0; bin < BINS; bin++) {
      if ((mixture.likeliest(histogram.centre(bin)) == 0) == greyIsDarker) {
        whiteAsGrey += whites[bin];
      } else {
        greyAsWhite += greys[bin];
      }
    }
    double fewest = greyIsDarker ? fewestErrors(greys, whites) : fewestErrors(whites, greys);
    return new Misclassification(
        100 * greyAsWhite / grey.count(),
        100 * whiteAsGrey / white.count(),
        100 * fewest / Math.min(grey.count(), white.count()));
  }

  /** Starts far apart: from the quartiles, both classes could start in the larger tissue. */
  private static GaussianMixture mixture(Histogram histogram) {
    double[] means = {histogram.quantile(0.05), histogram.quantile(0.95)};
    double deviation = Math.max(histogram.width(), (means[1] - means[0]) / 4);
    return new GaussianMixture(new double[] {0.5, 0.5}, means, new double[] {deviation, deviation})
        .refined(histogram, ITERATIONS)
        .darkestFirst();
  }

  /** The least, over all thresholds, of the larger count on the wrong side. */
  private static double fewestErrors(double[] darker, double[] brighter) {
    double above = Arrays.stream(darker).sum();
    double below = 0;
    double fewest = above;
    for (int bin = 0; bin < BINS; bin++) {
      above -= darker[bin];
      below += brighter[bin];
      fewest = Math.min(fewest, Math.max(above, below));
    }
    return fewest;
  }
}
