package org.unshade.stats;

import java.io.Serializable;
import java.util.Arrays;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;

/** Weights summed in equal bins. Bin b starts at {@code low + b * width}. */
public record Histogram(double low, double width, double[] counts) implements Serializable {
  private static final int LOG_BINS = 256;
  private static final double EXTREMES = 0.002;
  private static final double SMALLEST_MARGIN = 0.01;

  /** Counts the values in [low, high] and leaves out the rest. */
  public static Histogram of(float[] values, float[] weights, double low, double high, int bins) {
    double span = high > low ? high - low : Math.max(1e-6 * Math.abs(low), Float.MIN_NORMAL);
    double perUnit = bins / span;
    double[] counts = new double[bins];
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0 && values[i] >= low && values[i] <= high) {
        counts[Math.min(bins - 1, (int) ((values[i] - low) * perUnit))] += weights[i];
      }
    }
    return new Histogram(low, span / bins, counts);
  }

  /** Spans the weighted values but for a share at each end, so that outliers waste no bins. */
  public static Histogram trimmed(float[] values, float[] weights, double share, int bins) {
    double[] ends = Quantiles.of(values, weights, share, 1 - share);
    return of(values, weights, ends[0], ends[1], bins);
  }

  /**
   * Spans log intensities but for the extremes. A value is shared between the two nearest bins, so
   * a peak keeps its exact mean however narrow it is, and the counts follow the values smoothly.
   */
  public static Histogram ofLogs(float[] logs, float[] weights) {
    double[] ends = Quantiles.of(logs, weights, EXTREMES, 1 - EXTREMES);
    double margin = Math.max(SMALLEST_MARGIN, 0.05 * (ends[1] - ends[0]));
    double low = ends[0] - margin;
    double perUnit = LOG_BINS / (ends[1] + margin - low);
    double[] counts = new double[LOG_BINS];
    for (int i = 0; i < logs.length; i++) {
      double place = (logs[i] - low) * perUnit - 0.5;
      if (weights[i] > 0 && place >= 0 && place < LOG_BINS - 1) {
        int bin = (int) place;
        double upper = weights[i] * (place - bin);
        counts[bin] += weights[i] - upper;
        counts[bin + 1] += upper;
      }
    }
    return new Histogram(low, 1 / perUnit, counts);
  }

  public int bins() {
    return counts.length;
  }

  public double centre(int bin) {
    return low + (bin + 0.5) * width;
  }

  public double total() {
    return Arrays.stream(counts).sum();
  }

  /** The value below which a share of the weight lies, taking each bin as evenly filled. */
  public double quantile(double share) {
    double remaining = share * total();
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > 0 && remaining <= counts[bin]) {
        return low + (bin + remaining / counts[bin]) * width;
      }
      remaining -= counts[bin];
    }
    return low + counts.length * width;
  }

  /** Interpolates a table that has an entry for each bin's centre; 0 beyond the outer ones. */
  public float lookUp(float[] table, float value) {
    double place = (value - low) / width - 0.5;
    if (!(place >= 0 && place < table.length - 1)) {
      return 0;
    }
    int bin = (int) place;
    return table[bin] + (float) (place - bin) * (table[bin + 1] - table[bin]);
  }

  /** The centre of the fullest bin. */
  public double mode() {
    int fullest = 0;
    for (int bin = 1; bin < counts.length; bin++) {
      fullest = counts[bin] > counts[fullest] ? bin : fullest;
    }
    return centre(fullest);
  }

  /** Convolved with a Gaussian whose deviation is in the values' unit. */
  public Histogram smoothed(double sigma) {
    Grid line = new Grid(counts.length, 1, 1, width, 1, 1);
    float[] smooth = GaussianFilter.smooth(line, Vectors.narrowed(counts), sigma);
    return new Histogram(low, width, Vectors.widened(smooth));
  }

  /** Otsu's threshold: the cut that leaves the most variance between the two sides. */
  public double otsu() {
    double total = total();
    double moment = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      moment += bin * counts[bin];
    }
    double below = 0;
    double momentBelow = 0;
    double best = 0;
    int cut = 0;
    for (int bin = 0; bin + 1 < counts.length; bin++) {
      below += counts[bin];
      momentBelow += bin * counts[bin];
      double gap = moment * below - momentBelow * total;
      double between = below > 0 && below < total ? gap * gap / (below * (total - below)) : 0;
      if (between > best) {
        best = between;
        cut = bin + 1;
      }
    }
    return low + cut * width;
  }
}
