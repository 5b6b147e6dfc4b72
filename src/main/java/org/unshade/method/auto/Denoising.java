package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.DENOISING_VARIANCES;

import org.unshade.volume.Neighbours;

/**
 * Averages neighbours that differ by no more than noise would, which narrows the tissues' peaks.
 */
final class Denoising {
  private Denoising() {}

  /** One step of edge-preserving diffusion along each axis. */
  static float[] of(LogSamples samples) {
    float[] variances = samples.variances();
    float[] logs = samples.logs();
    for (int axis = 0; axis < 3; axis++) {
      float[] from = logs;
      float[] to = logs.clone();
      Neighbours.along(
          samples.grid(),
          axis,
          (start, end, stride) -> {
            for (int i = start; i < end - stride; i++) {
              if (variances[i] > 0 && variances[i + stride] > 0) {
                float difference = from[i + stride] - from[i];
                float scale = (float) DENOISING_VARIANCES * (variances[i] + variances[i + stride]);
                float likeness = scale / (scale + difference * difference);
                float flux = difference * likeness * likeness * (1f / 3);
                to[i] += flux;
                to[i + stride] -= flux;
              }
            }
          });
      logs = to;
    }
    return logs;
  }
}
