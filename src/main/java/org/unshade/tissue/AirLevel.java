package org.unshade.tissue;

import org.unshade.stats.Moments;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Volume;

/**
 * Finds the level of air in a scan that was shifted, as by rescaling it to 10..100 or by z-scoring.
 * A bias field multiplies the signal above that level, and not the stored value.
 */
public final class AirLevel {
  private static final int PROBES = 50_000;

  /** Air lies within this share of the scan's range above its lowest value. */
  private static final double BAND = 0.1;

  private static final double LEAST_AIR = 0.15;
  private static final double LEAST_AIR_AT_RIM = 0.6;

  /** A smaller shift does no harm, and may be the noise floor of many coils. */
  private static final double LEAST_SHIFT = 0.04;

  /** Magnitude noise reaches down to near zero, so it is never this narrow beside its level. */
  private static final double SHIFT_OVER_NOISE = 3;

  /**
   * Standard scores span less. A wider range with negative air is CT's, which has no bias field.
   */
  private static final double WIDEST_SCORES = 100;

  private AirLevel() {}

  /** The stored value of no signal: 0 unless the scan is clearly shifted. */
  public static float of(Volume image) {
    Subsampling points = Subsampling.atMost(image.grid(), PROBES);
    float[] values = points.pick(image);
    float[] weights = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      weights[i] = Float.isFinite(values[i]) ? 1 : 0;
    }
    double[] marks = Quantiles.of(values, weights, 0.001, LEAST_AIR, 0.99);
    double lowest = marks[0];
    double range = marks[2] - lowest;
    double noise = marks[1] - lowest;
    boolean shifted =
        Math.abs(lowest) > Math.max(LEAST_SHIFT * range, SHIFT_OVER_NOISE * noise)
            && (lowest > 0 || range < WIDEST_SCORES);
    return shifted
            && noise < BAND * range
            && shareOfRimBelow(points.grid(), values, lowest + BAND * range) > LEAST_AIR_AT_RIM
        ? (float) lowest
        : 0;
  }

  /** Whether the voxels that are not 0 have about the mean 0 and the deviation 1. */
  public static boolean isZScored(Volume image) {
    Moments moments = new Moments();
    float[] voxels = image.voxels();
    for (int i = 0, step = voxels.length / PROBES | 1; i < voxels.length; i += step) {
      if (voxels[i] != 0 && Float.isFinite(voxels[i])) {
        moments.add(voxels[i]);
      }
    }
    return Math.abs(moments.mean()) < 0.2 && Math.abs(moments.deviation() - 1) < 0.2;
  }

  private static double shareOfRimBelow(Grid grid, float[] values, double level) {
    boolean[] air = new boolean[values.length];
    for (int i = 0; i < air.length; i++) {
      air[i] = values[i] < level;
    }
    return Thumbnail.shareOfRim(grid, air);
  }
}
