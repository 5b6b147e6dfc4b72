package org.unshade.quality;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;
import org.unshade.stats.Moments;
import org.unshade.tissue.CoarseBrainCore;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Labels the two main tissues of a scan that came without labels. The classes follow whatever bias
 * is left in the image: fixed thresholds would make any field look right, since they cut the very
 * spread that is to be measured.
 */
final class TissueSegmentation {
  static final int GREY = 2;
  static final int WHITE = 3;

  private static final int LEAST_POINTS = 100;
  private static final int MOST_FITTED = 16_000;
  private static final int CLASSES = 3;
  private static final int BINS = 96;
  private static final int ITERATIONS = 10;
  private static final double REACH = 2.5;

  private final float[] voxels;
  private final CoarseBrainCore core;
  private final float[] bias;

  private TissueSegmentation(Volume image, CoarseBrainCore core) {
    voxels = image.voxels();
    this.core = core;
    bias = Vectors.ones(core.cells.count());
  }

  /** Whether a label image has both tissues. */
  static boolean areIn(float[] labels) {
    boolean grey = false;
    boolean white = false;
    for (float label : labels) {
      grey |= Math.round(label) == GREY;
      white |= Math.round(label) == WHITE;
    }
    return grey && white;
  }

  /** The two tallest of three classes, the deeper one as white; all zero if the region is tiny. */
  static float[] segment(Volume image, Mask region) {
    float[] labels = new float[image.grid().count()];
    CoarseBrainCore core = new CoarseBrainCore(image, region.usableIn(image));
    if (core.points.length >= LEAST_POINTS) {
      new TissueSegmentation(image, core).label(labels);
      putWhiteInside(labels, core);
    }
    return labels;
  }

  private static void putWhiteInside(float[] labels, CoarseBrainCore core) {
    Moments[] depths = {new Moments(), new Moments(), new Moments(), new Moments()};
    for (int n = 0; n < core.points.length; n++) {
      depths[(int) labels[core.points[n]]].add(core.depth[core.cellOf[n]]);
    }
    if (depths[GREY].mean() > depths[WHITE].mean()) {
      for (int point : core.points) {
        labels[point] = labels[point] == 0 ? 0 : GREY + WHITE - labels[point];
      }
    }
  }

  private void label(float[] labels) {
    float[] even = new float[Math.min(core.points.length, MOST_FITTED)];
    float[] ones = Vectors.ones(even.length);
    Histogram histogram = Histogram.trimmed(sample(even), ones, 0.01, BINS);
    double low = histogram.low();
    double high = low + BINS * histogram.width();
    GaussianMixture mixture = GaussianMixture.fit(histogram, CLASSES, 20);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      followBias(even, histogram, mixture);
      histogram = Histogram.of(sample(even), ones, low, high, BINS);
      mixture = mixture.refined(histogram, 4);
    }
    int[] labelOfBin = labelOfBin(histogram, mixture);
    for (int n = 0; n < core.points.length; n++) {
      int bin = bin(histogram, evened(n));
      labels[core.points[n]] = bin < 0 ? 0 : labelOfBin[bin];
    }
  }

  /** A point's value without the bias found so far. */
  private float evened(int n) {
    return voxels[core.points[n]] / bias[core.cellOf[n]];
  }

  /** Fills the array from evenly spread points. */
  private float[] sample(float[] even) {
    for (int i = 0; i < even.length; i++) {
      even[i] = evened(fitted(i, even.length));
    }
    return even;
  }

  private int fitted(int i, int count) {
    return (int) (i * ((double) core.points.length / count));
  }

  /** Each point pulls its neighbourhood's bias towards its class's mean, by its precision. */
  private void followBias(float[] even, Histogram histogram, GaussianMixture mixture) {
    double[] pull = new double[BINS];
    double[] precision = new double[BINS];
    double[][] posteriors = mixture.posteriors(histogram);
    for (int k = 0; k < CLASSES; k++) {
      double mean = mixture.means()[k];
      for (int bin = 0; bin < BINS; bin++) {
        double weight = posteriors[k][bin] * Math.pow(mean / mixture.deviations()[k], 2);
        pull[bin] += weight * (histogram.centre(bin) / mean - 1);
        precision[bin] += weight;
      }
    }
    float[] pulls = new float[bias.length];
    float[] precisions = new float[bias.length];
    for (int i = 0; i < even.length; i++) {
      int bin = bin(histogram, even[i]);
      if (bin >= 0) {
        int cell = core.cellOf[fitted(i, even.length)];
        pulls[cell] += (float) pull[bin];
        precisions[cell] += (float) precision[bin];
      }
    }
    pulls = core.smooth(pulls);
    precisions = core.smooth(precisions);
    for (int cell = 0; cell < bias.length; cell++) {
      bias[cell] *= precisions[cell] > 0 ? 1 + pulls[cell] / precisions[cell] : 1;
    }
  }

  private static int[] labelOfBin(Histogram histogram, GaussianMixture mixture) {
    int[] tallest =
        IntStream.range(0, CLASSES)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -mixture.density(k, mixture.means()[k])))
            .mapToInt(k -> k)
            .toArray();
    int[] labels = new int[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      double value = histogram.centre(bin);
      int best = mixture.likeliest(value);
      // A wide class also wins beyond the other's far side, where it is no longer the same tissue.
      double other = mixture.means()[best == tallest[0] ? tallest[1] : tallest[0]];
      boolean ownSide = (value > other) == (mixture.means()[best] > other);
      if (ownSide
          && Math.abs(value - mixture.means()[best]) <= REACH * mixture.deviations()[best]) {
        labels[bin] = best == tallest[0] ? WHITE : best == tallest[1] ? GREY : 0;
      }
    }
    return labels;
  }

  /** Negative outside the histogram. */
  private static int bin(Histogram histogram, float value) {
    double bin = (value - histogram.low()) / histogram.width();
    return bin >= 0 && bin < BINS ? (int) bin : -1;
  }
}
