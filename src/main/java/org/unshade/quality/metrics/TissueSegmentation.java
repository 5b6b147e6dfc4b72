package org.unshade.quality.metrics;

import java.util.Arrays;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;
import org.unshade.stats.Moments;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Neighbours;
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

  /** In distances from the median to the further quartile. */
  private static final double FENCE = 3.5;

  private static final int K_MEANS_ITERATIONS = 30;

  private final float[] voxels;
  private final BrainCells core;
  private final float[] bias;

  private TissueSegmentation(float[] voxels, BrainCells core) {
    this.voxels = voxels;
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

  /**
   * Whether the tissues line each other, as the cortex and white matter do and two organs do not.
   */
  static boolean interlock(Grid grid, float[] labels) {
    int[] borders = new int[2];
    Neighbours.alongEachAxis(
        grid,
        (start, end, stride) -> {
          for (int i = start; i < end - stride; i++) {
            int one = Math.round(labels[i]);
            int other = Math.round(labels[i + stride]);
            if ((one == WHITE) != (other == WHITE)) {
              borders[one == GREY || other == GREY ? 0 : 1]++;
            }
          }
        });
    return borders[0] > borders[1];
  }

  /**
   * The two largest of three classes, the deeper one as white; all zero if the region is tiny.
   *
   * @param around what each point is classified by
   */
  static float[] segment(Volume image, float[] around, Mask region) {
    float[] labels = new float[image.grid().count()];
    BrainCells core =
        new BrainCells(image, region.usableIn(image).usableIn(new Volume(image.grid(), around)));
    if (core.points.length >= LEAST_POINTS) {
      new TissueSegmentation(around, core).label(labels);
      putWhiteInside(labels, core);
    }
    return labels;
  }

  private static void putWhiteInside(float[] labels, BrainCells core) {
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
    double[] marks = Quantiles.of(sample(even), ones, 0.01, 0.25, 0.5, 0.75, 0.99);
    // Very bright or dark fluid must not take two of the classes.
    double reach = FENCE * Math.max(marks[2] - marks[1], marks[3] - marks[2]);
    double low = Math.max(marks[0], marks[2] - reach);
    double high = Math.min(marks[4], marks[2] + reach);
    Histogram histogram = Histogram.of(even, ones, low, high, BINS);
    GaussianMixture mixture = GaussianMixture.fit(histogram, CLASSES, 20);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      followBias(even, histogram, mixture);
      histogram = Histogram.of(sample(even), ones, low, high, BINS);
      mixture = mixture.refined(histogram, 4);
    }
    int[] labelOfBin = labelOfBin(histogram);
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

  /**
   * Splits the whole histogram by k-means, and labels the two largest parts. A mixture's narrow
   * class would hold only the purest white matter, unlike any segmentation that users know.
   */
  private static int[] labelOfBin(Histogram histogram) {
    double[] means = new double[CLASSES];
    Arrays.setAll(means, k -> histogram.quantile((k + 0.5) / CLASSES));
    int[] classOfBin = new int[BINS];
    double[] sizes = new double[CLASSES];
    for (int iteration = 0; iteration < K_MEANS_ITERATIONS; iteration++) {
      double[] sums = new double[CLASSES];
      Arrays.fill(sizes, 0);
      for (int bin = 0, k = 0; bin < BINS; bin++) {
        k += k + 1 < CLASSES && 2 * histogram.centre(bin) > means[k] + means[k + 1] ? 1 : 0;
        classOfBin[bin] = k;
        sizes[k] += histogram.counts()[bin];
        sums[k] += histogram.counts()[bin] * histogram.centre(bin);
      }
      Arrays.setAll(means, k -> sizes[k] > 0 ? sums[k] / sizes[k] : means[k]);
    }
    // Fluid lies at one end, so the middle class is always a tissue.
    int outer = sizes[0] > sizes[2] ? 0 : 2;
    return Arrays.stream(classOfBin).map(k -> k == 1 ? GREY : k == outer ? WHITE : 0).toArray();
  }

  /** Negative outside the histogram. */
  private static int bin(Histogram histogram, float value) {
    double bin = (value - histogram.low()) / histogram.width();
    return bin >= 0 && bin < BINS ? (int) bin : -1;
  }
}
