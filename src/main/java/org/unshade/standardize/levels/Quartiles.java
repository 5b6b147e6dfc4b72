package org.unshade.standardize.levels;

import java.util.Arrays;
import org.unshade.stats.Histogram;
import org.unshade.volume.Vectors;

/**
 * The quartiles of a brain's log intensity, and the fences around them that leave out fluid. The
 * fences lie the interquartile range and a margin from the quartiles' middle.
 */
record Quartiles(double lower, double upper) {
  /** A fixed part stops the fences from closing on one tissue. */
  static final double MARGIN = 0.14;

  /** The width over which weight fades at a fence, as a share of its distance. */
  private static final double TAPER = 0.6;

  private static final int STEPS = 4;

  /** Those of what a histogram holds within their own fences, sought from these. */
  Quartiles refined(Histogram histogram) {
    Quartiles quartiles = this;
    for (int step = 0; step < STEPS; step++) {
      Histogram trimmed = quartiles.trim(histogram);
      quartiles = new Quartiles(trimmed.quantile(0.25), trimmed.quantile(0.75));
    }
    return quartiles;
  }

  /** From 1 within the fences to 0 beyond them. */
  float inside(double log, double margin) {
    double distance = Math.abs(log - (lower + upper) / 2) / (upper - lower + margin);
    return Vectors.unit((float) ((1 - distance) / TAPER + 0.5));
  }

  Histogram trim(Histogram histogram) {
    double[] counts = new double[histogram.bins()];
    Arrays.setAll(counts, bin -> histogram.counts()[bin] * inside(histogram.centre(bin), MARGIN));
    return new Histogram(histogram.low(), histogram.width(), counts);
  }

  /** The weights, without those of the log intensities beyond the fences. */
  float[] trim(float[] logs, float[] weights) {
    float[] trimmed = new float[logs.length];
    for (int i = 0; i < trimmed.length; i++) {
      trimmed[i] = weights[i] > 0 ? weights[i] * inside(logs[i], MARGIN) : 0;
    }
    return trimmed;
  }
}
