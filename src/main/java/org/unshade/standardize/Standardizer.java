package org.unshade.standardize;

import java.io.Serializable;
import java.util.Arrays;
import org.unshade.settings.InputException;

/**
 * The piecewise linear map from one scan's intensities to a standard scale. It never falls. Beyond
 * either outer landmark it keeps that landmark's ratio, so zero stays zero and negative values stay
 * negative; NaN stays NaN.
 */
public final class Standardizer implements Serializable {
  private static final long serialVersionUID = 1;

  /** Landmarks that differ by less than this share are tied. */
  private static final double TIE = 1e-6;

  /** The corners of the map, starting with (0, 0), and the slope after each. */
  private final double[] from;

  private final double[] to;
  private final double[] slopes;

  private Standardizer(double[] from, double[] to) {
    this.from = from;
    this.to = to;
    int last = from.length - 1;
    slopes = new double[from.length];
    for (int k = 0; k < last; k++) {
      // Never quite zero, which would turn an infinite voxel into NaN.
      slopes[k] = Math.max(Double.MIN_NORMAL, (to[k + 1] - to[k]) / (from[k + 1] - from[k]));
    }
    slopes[last] = to[last] / from[last];
  }

  /**
   * Maps each landmark to its target. A run that is tied on either side becomes one corner at its
   * mean, so that the map has neither a jump nor a plateau.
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
    return new Standardizer(Arrays.copyOf(from, corners), Arrays.copyOf(to, corners));
  }

  public float apply(float value) {
    int k = 0;
    while (k + 1 < from.length && value >= from[k + 1]) {
      k++;
    }
    return (float) (to[k] + (value - from[k]) * slopes[k]);
  }

  static void requireFound(double[] landmarks) {
    if (!(landmarks[0] > 0)) {
      throw new InputException(
          "the scan has no positive voxels to take landmarks from",
          "check that it is a magnitude image and that its mask is not empty");
    }
  }

  private static boolean rises(double[] values, int index) {
    return values[index] > values[index - 1] * (1 + TIE);
  }
}
