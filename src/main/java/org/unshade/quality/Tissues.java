package org.unshade.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.unshade.intensity.Histogram;
import org.unshade.intensity.Mixture;
import org.unshade.volume.Gaussian;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * Labels the two main tissues of a scan that came without labels. The classes follow whatever
 * shading is left in the image: fixed thresholds would make any field look right, since they cut
 * the very spread that is to be measured.
 */
final class Tissues {
  static final int GREY = 2;
  static final int WHITE = 3;

  private static final int LEAST_POINTS = 100;
  private static final int MOST_FITTED = 16_000;
  private static final int CLASSES = 3;
  private static final int BINS = 96;
  private static final int ROUNDS = 10;
  private static final double REACH = 2.5;
  private static final double CELL_MM = 8;
  private static final double DEPTH_MM = 10;
  private static final double SHADING_MM = 14;

  private final Grid cells;
  private final double size;
  private final int[] points;
  private final int[] cellOf;
  private final float[] values;
  private final float[] shading;

  private Tissues(Volume image, Mask region) {
    Grid grid = image.grid();
    size = region.relativeSize();
    int[] blocks = new int[3];
    int[] counts = new int[3];
    double[] spacings = new double[3];
    Arrays.setAll(blocks, it -> (int) Math.max(1, Math.round(CELL_MM * size / grid.spacing(it))));
    Arrays.setAll(counts, it -> (grid.size(it) + blocks[it] - 1) / blocks[it]);
    Arrays.setAll(spacings, it -> blocks[it] * grid.spacing(it));
    cells = Grid.of(counts, spacings);
    int[] cellAt = new int[grid.count()];
    for (int row = 0; row < grid.ny() * grid.nz(); row++) {
      int first = cells.index(0, row % grid.ny() / blocks[1], row / grid.ny() / blocks[2]);
      for (int x = 0; x < grid.nx(); x++) {
        cellAt[row * grid.nx() + x] = first + x / blocks[0];
      }
    }
    points = interior(region, cellAt);
    cellOf = new int[points.length];
    values = new float[points.length];
    for (int n = 0; n < points.length; n++) {
      cellOf[n] = cellAt[points[n]];
      values[n] = image.voxels()[points[n]];
    }
    shading = new float[cells.count()];
    Arrays.fill(shading, 1);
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

  /** The two largest of three classes, the narrower as white; all zero if the region is tiny. */
  static float[] segment(Volume image, Mask region) {
    float[] labels = new float[image.grid().count()];
    Tissues tissues = new Tissues(image, region.usableIn(image));
    if (tissues.points.length >= LEAST_POINTS) {
      tissues.label(labels);
    }
    return labels;
  }

  /** The region without its thin and outer parts, such as the scalp. */
  private int[] interior(Mask region, int[] cellAt) {
    float[] density = new float[cells.count()];
    for (int i = 0; i < cellAt.length; i++) {
      density[cellAt[i]] += region.inside(i) ? 1 : 0;
    }
    density = Gaussian.smooth(cells, density, DEPTH_MM * size);
    float highest = 0;
    for (float value : density) {
      highest = Math.max(highest, value);
    }
    int[] kept = new int[region.count()];
    int count = 0;
    for (int i = 0; i < cellAt.length; i++) {
      if (region.inside(i) && density[cellAt[i]] >= 0.8f * highest) {
        kept[count++] = i;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private void label(float[] labels) {
    float[] even = new float[Math.min(points.length, MOST_FITTED)];
    float[] ones = new float[even.length];
    Arrays.fill(ones, 1);
    Histogram histogram = Histogram.trimmed(evened(even), ones, 0.01, BINS);
    double low = histogram.low();
    double high = low + BINS * histogram.width();
    Mixture mixture = Mixture.fit(histogram, CLASSES, 20);
    for (int round = 0; round < ROUNDS; round++) {
      followShading(even, histogram, mixture);
      histogram = Histogram.of(evened(even), ones, low, high, BINS);
      mixture = mixture.refined(histogram, 4);
    }
    int[] labelOfBin = labelOfBin(histogram, mixture);
    for (int n = 0; n < points.length; n++) {
      int bin = bin(histogram, values[n] / shading[cellOf[n]]);
      labels[points[n]] = bin < 0 ? 0 : labelOfBin[bin];
    }
  }

  /** Fills the array with evenly spread points' values, less the shading found so far. */
  private float[] evened(float[] even) {
    for (int i = 0; i < even.length; i++) {
      int n = fitted(i, even.length);
      even[i] = values[n] / shading[cellOf[n]];
    }
    return even;
  }

  private int fitted(int i, int count) {
    return (int) (i * ((double) points.length / count));
  }

  /** Each point pulls its neighbourhood's shading towards its class's mean, by its precision. */
  private void followShading(float[] even, Histogram histogram, Mixture mixture) {
    double[] pull = new double[BINS];
    double[] precision = new double[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      double value = histogram.centre(bin);
      double total = mixture.outlierDensity(histogram);
      for (int k = 0; k < CLASSES; k++) {
        double mean = mixture.means()[k];
        double weight = mixture.density(k, value) * Math.pow(mean / mixture.deviations()[k], 2);
        total += mixture.density(k, value);
        pull[bin] += weight * (value / mean - 1);
        precision[bin] += weight;
      }
      pull[bin] /= total;
      precision[bin] /= total;
    }
    float[] pulls = new float[cells.count()];
    float[] precisions = new float[cells.count()];
    for (int i = 0; i < even.length; i++) {
      int bin = bin(histogram, even[i]);
      if (bin >= 0) {
        int cell = cellOf[fitted(i, even.length)];
        pulls[cell] += (float) pull[bin];
        precisions[cell] += (float) precision[bin];
      }
    }
    pulls = Gaussian.smooth(cells, pulls, SHADING_MM * size);
    precisions = Gaussian.smooth(cells, precisions, SHADING_MM * size);
    for (int cell = 0; cell < shading.length; cell++) {
      shading[cell] *= precisions[cell] > 0 ? 1 + pulls[cell] / precisions[cell] : 1;
    }
  }

  private static int[] labelOfBin(Histogram histogram, Mixture mixture) {
    int[] main =
        IntStream.range(0, CLASSES)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -mixture.shares()[k]))
            .limit(2)
            .sorted(Comparator.comparingDouble(k -> mixture.deviations()[k]))
            .mapToInt(k -> k)
            .toArray();
    int[] labels = new int[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      double value = histogram.centre(bin);
      int best = 0;
      for (int k = 1; k < CLASSES; k++) {
        best = mixture.density(k, value) > mixture.density(best, value) ? k : best;
      }
      if (Math.abs(value - mixture.means()[best]) <= REACH * mixture.deviations()[best]) {
        labels[bin] = best == main[0] ? WHITE : best == main[1] ? GREY : 0;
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
