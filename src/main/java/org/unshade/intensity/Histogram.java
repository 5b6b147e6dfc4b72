package org.unshade.intensity;

import java.io.Serializable;
import java.util.Arrays;
import org.unshade.volume.Gaussian;
import org.unshade.volume.Grid;

/** Weights summed in equal bins. Bin b starts at {@code low + b * width}. */
public record Histogram(double low, double width, double[] counts) implements Serializable {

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

  /** Convolved with a Gaussian whose deviation is in the values' unit. */
  public Histogram smoothed(double sigma) {
    float[] narrow = new float[counts.length];
    for (int bin = 0; bin < narrow.length; bin++) {
      narrow[bin] = (float) counts[bin];
    }
    float[] smooth = Gaussian.smooth(new Grid(narrow.length, 1, 1, width, 1, 1), narrow, sigma);
    double[] wide = new double[counts.length];
    Arrays.setAll(wide, bin -> smooth[bin]);
    return new Histogram(low, width, wide);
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
