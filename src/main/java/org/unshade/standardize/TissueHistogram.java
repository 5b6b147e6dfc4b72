package org.unshade.standardize;

import java.util.Arrays;
import org.unshade.stats.FixedPoint;
import org.unshade.stats.Histogram;

/**
 * The cohort's standardized histogram, pooled before the standard scale is known. Each gap between
 * two landmarks gets the same count of bins, and so does one more gap beyond each end. The
 * standardizing map is linear within a gap, so a bin has one place on the scale for all scans.
 */
final class TissueHistogram {
  /** A multiple of every rule's count of gaps. */
  static final int BINS = 240;

  private static final int STANDARD_BINS = 256;

  private TissueHistogram() {}

  /** One scan's counts, which sum to about {@link FixedPoint#ONE} whatever its size. */
  static long[] count(float[] values, float[] weights, double[] landmarks) {
    double[] edges = edges(landmarks);
    double[] counts = new double[BINS];
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0 && values[i] >= edges[0] && values[i] <= edges[BINS]) {
        int found = Arrays.binarySearch(edges, values[i]);
        counts[Math.min(BINS - 1, found >= 0 ? found : -found - 2)] += weights[i];
      }
    }
    double total = Math.max(Double.MIN_NORMAL, Arrays.stream(counts).sum());
    return Arrays.stream(counts).mapToLong(n -> Math.round(FixedPoint.ONE * n / total)).toArray();
  }

  /** Pooled counts in equal bins of the standard scale. */
  static Histogram onScale(long[] pooled, double[] scale) {
    double[] edges = edges(scale);
    double width = (edges[BINS] - edges[0]) / STANDARD_BINS;
    double[] counts = new double[STANDARD_BINS];
    int parts = 32;
    for (int bin = 0; bin < BINS; bin++) {
      for (int part = 0; part < parts; part++) {
        double value = edges[bin] + (part + 0.5) / parts * (edges[bin + 1] - edges[bin]);
        int target = Math.min(STANDARD_BINS - 1, (int) ((value - edges[0]) / width));
        counts[target] += (double) pooled[bin] / parts;
      }
    }
    return new Histogram(edges[0], width, counts);
  }

  private static double[] edges(double[] landmarks) {
    int last = landmarks.length - 1;
    double[] corners = new double[last + 3];
    System.arraycopy(landmarks, 0, corners, 1, landmarks.length);
    corners[0] = 0.8 * landmarks[0];
    corners[last + 2] = 1.2 * landmarks[last];
    int perGap = BINS / (last + 2);
    double[] edges = new double[BINS + 1];
    for (int bin = 0; bin < BINS; bin++) {
      int gap = bin / perGap;
      edges[bin] = corners[gap] + (corners[gap + 1] - corners[gap]) * (bin % perGap) / perGap;
    }
    edges[BINS] = corners[last + 2];
    return edges;
  }
}
