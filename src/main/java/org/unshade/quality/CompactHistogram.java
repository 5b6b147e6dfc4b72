package org.unshade.quality;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.unshade.stats.Histogram;

/**
 * A histogram small enough to keep for every scan of a cohort.
 *
 * @param top the intensity at which the last bin ends; the first starts at zero
 * @param heights scaled so that the highest is 127
 */
public record CompactHistogram(double top, List<Integer> heights) implements Serializable {
  public static final CompactHistogram NONE = new CompactHistogram(0, List.of());
  public static final int BINS = 64;

  private static final int PEAK = 127;

  public CompactHistogram {
    heights = List.copyOf(heights);
  }

  public static CompactHistogram of(Histogram histogram) {
    double[] counts = histogram.counts();
    double peak = Arrays.stream(counts).max().orElseThrow();
    return new CompactHistogram(
        (float) (histogram.width() * histogram.bins()),
        Arrays.stream(counts).mapToObj(count -> (int) Math.round(PEAK * count / peak)).toList());
  }
}
