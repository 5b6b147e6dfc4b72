package org.unshade.method.auto;

import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;

/**
 * Tells pure tissue from partial volume by how little a sample differs from its neighbours.
 *
 * @param weights each sample's mask weight times its flatness, which is from 0 to 1
 * @param texture the log difference from its neighbours at which a sample is half flat
 */
record FlatnessWeights(float[] weights, double texture) {
  /** The squared log difference that a neighbour outside the foreground counts as. */
  private static final float EDGE = 0.15f * 0.15f;

  /** Keeps the scale positive in an image without noise. */
  private static final double LEAST_SCALE = 1e-5;

  /** The share is that of the samples whose flatness is to be above a half. */
  static FlatnessWeights of(LogSamples samples, double share) {
    Grid grid = samples.grid();
    float[] weights = samples.weights();
    float[] result = new float[weights.length];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int slab = stride * grid.size(axis);
      for (int start = 0; start < result.length; start += slab) {
        addSquares(samples.logs(), weights, start, start + slab, stride, result);
      }
    }
    float perScale = (float) (1 / (Quantiles.of(result, weights, share)[0] + LEAST_SCALE));
    for (int i = 0; i < result.length; i++) {
      float roughness = result[i] * perScale;
      result[i] = weights[i] / (1 + roughness * roughness);
    }
    return new FlatnessWeights(result, Math.sqrt(1 / perScale / 6));
  }

  /** A sample at the end of a line has one neighbour, which counts twice. */
  private static void addSquares(
      float[] logs, float[] weights, int start, int end, int stride, float[] sums) {
    for (int i = start; i < end - stride; i++) {
      float difference = logs[i + stride] - logs[i];
      float square = weights[i] > 0 && weights[i + stride] > 0 ? difference * difference : EDGE;
      sums[i] += i < start + stride ? 2 * square : square;
      sums[i + stride] += i >= end - 2 * stride ? 2 * square : square;
    }
  }
}
