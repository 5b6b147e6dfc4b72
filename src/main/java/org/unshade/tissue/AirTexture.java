package org.unshade.tissue;

import org.unshade.stats.Quantiles;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;

/**
 * Knows air by its grain rather than its level. A gain leaves the grain as it is, so this finds the
 * noise that an earlier correction, or the scanner's own, has made as bright as tissue.
 */
final class AirTexture {
  /** The deviation, in points, over which the grain is averaged. */
  private static final double REACH = 1.5;

  /** Air of up to 32 coils is this rough. What is smoother has been filtered, or is no air. */
  private static final double LEAST_ROUGHNESS = 0.09;

  /** Tissue about twice as bright as the air has this share of its roughness. */
  private static final double ROUGHNESS_SHARE = 0.5;

  /** Noise has a coarseness of about 0.5. Anatomy differs the more, the further one looks. */
  private static final double COARSEST_AIR = 0.7;

  private static final double COARSEST_NOISE = 0.85;

  private AirTexture() {}

  /**
   * Takes out of the object what has the air's grain. It does nothing unless the air is white
   * noise.
   *
   * @param air the weight of each point as a sample of air
   */
  static void drop(Thumbnail thumbnail, float[] air, boolean[] object) {
    Grid grid = thumbnail.grid();
    float[] roughness = GaussianFilter.smooth(grid, thumbnail.levels(), REACH);
    float[] coarseness = GaussianFilter.smooth(grid, longSteps(thumbnail), REACH);
    float[] steps = GaussianFilter.smooth(grid, thumbnail.steps(), REACH);
    for (int i = 0; i < steps.length; i++) {
      roughness[i] = steps[i] > 0 ? steps[i] / roughness[i] : 0;
      coarseness[i] = steps[i] > 0 ? coarseness[i] / steps[i] : 0;
    }
    double airRoughness = Quantiles.of(roughness, air, 0.5)[0];
    if (airRoughness > LEAST_ROUGHNESS && Quantiles.of(coarseness, air, 0.5)[0] < COARSEST_AIR) {
      for (int i = 0; i < object.length; i++) {
        object[i] &=
            roughness[i] < ROUGHNESS_SHARE * airRoughness || coarseness[i] > COARSEST_NOISE;
      }
    }
  }

  /** Each point's mean absolute difference from the next points that share no voxel with it. */
  private static float[] longSteps(Thumbnail thumbnail) {
    Grid grid = thumbnail.grid();
    float[] levels = thumbnail.levels();
    float[] sums = new float[levels.length];
    int axes = 0;
    for (int axis = 0; axis < 3; axis++) {
      int lag = thumbnail.points().steps()[axis] > 1 ? 1 : 2;
      if (grid.size(axis) >= 2 * lag) {
        axes++;
        Neighbours.along(
            grid,
            axis,
            (start, end, stride) -> {
              for (int i = start, offset = lag * stride; i < end; i++) {
                sums[i] +=
                    Thumbnail.step(levels[i], levels[i < end - offset ? i + offset : i - offset]);
              }
            });
      }
    }
    float perAxis = 1f / Math.max(1, axes);
    for (int i = 0; i < sums.length; i++) {
      sums[i] *= perAxis;
    }
    return sums;
  }
}
