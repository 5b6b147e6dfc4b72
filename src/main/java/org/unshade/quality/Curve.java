package org.unshade.quality;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.unshade.intensity.Histogram;

/**
 * A histogram small enough to keep for every scan of a cohort.
 *
 * @param top the intensity at which the last bin ends; the first starts at zero
 * @param heights scaled so that the highest is 127
 */
public record Curve(double top, List<Integer> heights) implements Serializable {
  static final Curve NONE = new Curve(0, List.of());

  private static final int BINS = 64;
  private static final int PEAK = 127;

  /** Bins this much finer show the step between stored values. */
  private static final int FINE = 64;

  public Curve {
    heights = List.copyOf(heights);
  }

  static Curve of(float[] values, float[] weights, double top) {
    if (!(top > 0 && top < Float.MAX_VALUE)) {
      return NONE;
    }
    Histogram fine = Histogram.of(values, weights, 0, top, BINS * FINE);
    // Whole-number intensities would beat against the bins and leave a comb.
    double[] smooth = fine.smoothed(fine.width() * Math.max(FINE / 4.0, 0.6 * step(fine))).counts();
    double[] counts = new double[BINS];
    for (int bin = 0; bin < smooth.length; bin++) {
      counts[bin / FINE] += smooth[bin];
    }
    double peak = Arrays.stream(counts).max().orElseThrow();
    return new Curve(
        (float) top,
        Arrays.stream(counts).mapToObj(count -> (int) Math.round(PEAK * count / peak)).toList());
  }

  /** The mean distance between filled bins in the middle half of the weight, up to one wide bin. */
  private static double step(Histogram fine) {
    int first = (int) (fine.quantile(0.25) / fine.width());
    int last = Math.min(fine.bins() - 1, (int) (fine.quantile(0.75) / fine.width()));
    int filled = 1;
    for (int bin = first + 1; bin < last; bin++) {
      filled += fine.counts()[bin] > 0 ? 1 : 0;
    }
    return Math.min(FINE, (double) (last - first) / filled);
  }
}
