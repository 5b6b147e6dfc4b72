package org.unshade.method.auto;

import org.unshade.intensity.Quantiles;
import org.unshade.volume.Grid;

final class Flatness {
  private Flatness() {}

  static float[] weights(LogSamples s, float[] logs) {
    Grid grid = s.grid();
    float[] w = s.weights();
    float[] sum = new float[logs.length];
    int axes = 0;
    float edge = (float) Math.pow(K.d("edge", .15), 2);
    for (int axis = 0; axis < 3; axis++) {
      if (grid.size(axis) == 1) continue;
      axes++;
      int stride = grid.stride(axis);
      int slab = stride * grid.size(axis);
      for (int start = 0; start < logs.length; start += slab) {
        for (int i = start; i < start + slab - stride; i++) {
          float d = logs[i + stride] - logs[i];
          float q = w[i] > 0 && w[i + stride] > 0 ? d * d : edge;
          sum[i] += q;
          sum[i + stride] += q;
          if (i < start + stride) sum[i] += q;
          if (i >= start + slab - 2 * stride) sum[i + stride] += q;
        }
      }
    }
    float floor = (float) Math.pow(K.d("ff", .015), 2);
    for (int i = 0; i < sum.length; i++) sum[i] = sum[i] / (4 * Math.max(1, axes)) / floor;
    float q = (float) (Quantiles.of(sum, w, K.d("fq", .15))[0] + 1e-3);
    float[] out = new float[sum.length];
    double p = K.d("fp", 1);
    for (int i = 0; i < sum.length; i++) {
      if (w[i] > 0) {
        float u = sum[i] / q;
        out[i] = 1 / (1 + u * u);
        if (p != 1) out[i] = (float) Math.pow(out[i], p);
        out[i] *= w[i];
      }
    }
    return out;
  }
}
