package org.unshade.standardize.mapping;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.unshade.settings.InputException;

/** A piecewise linear map of one scan's intensities. It never falls, and NaN stays NaN. */
public final class Standardizer implements Serializable {
  private static final long serialVersionUID = 1;

  /** Landmarks that differ by less than this share, of their size or their range, are tied. */
  private static final double TIE = 1e-6;

  /** The corners of the map, and the slope after each. The first slope holds before it too. */
  private final double[] from;

  private final double[] to;
  private final double[] slopes;

  private Standardizer(double[] from, double[] to, double lastSlope) {
    this.from = from;
    this.to = to;
    int last = from.length - 1;
    slopes = new double[from.length];
    for (int k = 0; k < last; k++) {
      // Never quite zero, which would turn an infinite voxel into NaN.
      slopes[k] = Math.max(Double.MIN_NORMAL, (to[k + 1] - to[k]) / (from[k + 1] - from[k]));
    }
    slopes[last] = lastSlope;
  }

  public static Standardizer linear(double gain, double offset) {
    return new Standardizer(new double[] {0}, new double[] {offset}, gain);
  }

  /** Along the end segments beyond the outer landmarks. Of tied ones the last counts. */
  public static Standardizer extrapolating(double[] landmarks, double[] targets) {
    double tie = TIE * (landmarks[landmarks.length - 1] - landmarks[0]);
    int[] kept =
        IntStream.range(0, landmarks.length)
            .filter(k -> k + 1 == landmarks.length || landmarks[k + 1] - landmarks[k] > tie)
            .toArray();
    double[] from = Arrays.stream(kept).mapToDouble(k -> landmarks[k]).toArray();
    double[] to = Arrays.stream(kept).mapToDouble(k -> targets[k]).toArray();
    int last = kept.length - 1;
    return new Standardizer(from, to, (to[last] - to[last - 1]) / (from[last] - from[last - 1]));
  }

  /** The map that multiplies by a gain, and then applies this one. */
  Standardizer after(double gain) {
    return new Standardizer(
        Arrays.stream(from).map(corner -> corner / gain).toArray(),
        to,
        slopes[from.length - 1] * gain);
  }

  /**
   * Maps each landmark to its target. A run that is tied on either side becomes one corner at its
   * mean, so that the map has neither a jump nor a plateau. Beyond either outer landmark it keeps
   * that landmark's ratio, so zero stays zero and negative values stay negative.
   */
  public static Standardizer of(double[] landmarks, double[] targets) {
    if (landmarks.length != targets.length) {
      throw new IllegalArgumentException("the landmarks were found by another rule");
    }
    requireFound(landmarks);
    double[] from = new double[landmarks.length + 1];
    double[] to = new double[from.length];
    int corners = 1;
    int start = 0;
    for (int end = 1; end <= landmarks.length; end++) {
      if (end == landmarks.length || (rises(landmarks, end) && rises(targets, end))) {
        from[corners] = Arrays.stream(landmarks, start, end).average().orElseThrow();
        to[corners++] = Arrays.stream(targets, start, end).average().orElseThrow();
        start = end;
      }
    }
    return new Standardizer(
        Arrays.copyOf(from, corners),
        Arrays.copyOf(to, corners),
        to[corners - 1] / from[corners - 1]);
  }

  public float apply(float value) {
    int k = 0;
    while (k + 1 < from.length && value >= from[k + 1]) {
      k++;
    }
    return (float) (to[k] + (value - from[k]) * slopes[k]);
  }

  public static void requireFound(double[] landmarks) {
    if (!(landmarks[0] > 0)) {
      throw nothingPositive();
    }
  }

  public static InputException nothingPositive() {
    return new InputException(
        "the scan has no positive voxels to take landmarks from",
        "check that it is a magnitude image and that its mask is not empty");
  }

  private static boolean rises(double[] values, int index) {
    return values[index] > values[index - 1] * (1 + TIE);
  }
}
