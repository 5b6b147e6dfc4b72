package org.unshade.method.auto;

import org.unshade.volume.Grid;

/**
 * Averages neighbours that differ by no more than noise would, which narrows the tissues' peaks.
 */
final class Denoising {
  /** Averaging fades beyond a squared difference of this many times its noise variance. */
  private static final double RANGE = 4;

  private Denoising() {}

  /** One step of edge-preserving diffusion along each axis. */
  static float[] of(LogSamples samples) {
    // Where a sample is a single voxel, the measured noise is largely anatomy.
    float range = (float) (RANGE * (1 - 1.0 / samples.voxelsInBlock()));
    Grid grid = samples.grid();
    float[] logs = samples.logs();
    for (int axis = 0; axis < 3 && range > 0; axis++) {
      float[] next = logs.clone();
      int stride = grid.stride(axis);
      int slab = stride * grid.size(axis);
      for (int start = 0; start < logs.length; start += slab) {
        diffuse(samples, logs, next, start, start + slab - stride, stride, range);
      }
      logs = next;
    }
    return logs;
  }

  private static void diffuse(
      LogSamples samples, float[] from, float[] to, int start, int end, int stride, float range) {
    float[] variances = samples.variances();
    for (int i = start; i < end; i++) {
      if (variances[i] > 0 && variances[i + stride] > 0) {
        float difference = from[i + stride] - from[i];
        float scale = range * (variances[i] + variances[i + stride]);
        float likeness = scale / (scale + difference * difference);
        float flux = difference * likeness * likeness * (1f / 3);
        to[i] += flux;
        to[i + stride] -= flux;
      }
    }
  }
}
