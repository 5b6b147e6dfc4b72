package org.unshade.intensity;

import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/** How much samples differ from their neighbours, which tells pure tissue from edges. */
public final class Roughness {
  /** The share of the samples that keep more than half their weight. */
  private static final double FLAT_SHARE = 0.25;

  /** A roughness that is flat enough even where there is no noise to set the scale. */
  private static final double NEGLIGIBLE = 0.005;

  private Roughness() {}

  /**
   * Weights times a factor that is near 1 for the flattest samples and near 0 at edges.
   *
   * @param samples 0 where unusable
   */
  public static float[] favourFlat(Volume samples, float[] weights) {
    float[] flat = of(samples);
    double scale = Math.max(NEGLIGIBLE, Quantiles.of(flat, weights, FLAT_SHARE)[0]);
    for (int i = 0; i < flat.length; i++) {
      double square = flat[i] / scale * (flat[i] / scale);
      flat[i] = weights[i] > 0 ? (float) (weights[i] / (1 + square * square)) : 0;
    }
    return flat;
  }

  /** The mean step to the neighbours over the sample's value; infinite where that is 0. */
  static float[] of(Volume samples) {
    Grid grid = samples.grid();
    float[] values = samples.voxels();
    float[] roughness = new float[values.length];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int slab = stride * grid.size(axis);
      for (int start = 0; start < values.length; start += slab) {
        for (int i = start; i < start + slab - stride; i++) {
          float step = Math.abs(values[i + stride] - values[i]) * (1f / 6);
          roughness[i] += step;
          roughness[i + stride] += step;
        }
      }
    }
    for (int i = 0; i < values.length; i++) {
      roughness[i] = values[i] > 0 ? roughness[i] / values[i] : Float.POSITIVE_INFINITY;
    }
    return roughness;
  }
}
