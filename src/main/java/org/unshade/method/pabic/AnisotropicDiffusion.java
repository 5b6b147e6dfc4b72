package org.unshade.method.pabic;

import java.util.Arrays;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Vectors;

/** Perona and Malik's anisotropic diffusion: it evens out noise and leaves edges standing. */
final class AnisotropicDiffusion {
  /** Stable with six neighbours. */
  private static final float TIME_STEP = 1f / 7;

  private AnisotropicDiffusion() {}

  /**
   * Smooths in place. Nothing flows to or from a sample without weight.
   *
   * @param conductance the difference between neighbours at which the flow has fallen to 1/e, in
   *     medians of those differences
   */
  static void smooth(
      Grid grid, float[] values, float[] weights, int iterations, double conductance) {
    if (iterations == 0) {
      return;
    }
    int[][] pairs = new int[3][];
    Arrays.setAll(pairs, axis -> Neighbours.pairs(grid, weights, axis, 1));
    double edge = conductance * medianDifference(grid, values, pairs);
    float[] before = new float[values.length];
    for (int iteration = 0; iteration < iterations && edge > 0; iteration++) {
      System.arraycopy(values, 0, before, 0, values.length);
      for (int axis = 0; axis < 3; axis++) {
        int stride = grid.stride(axis);
        for (int i : pairs[axis]) {
          float difference = before[i + stride] - before[i];
          double steepness = difference / edge;
          float flow = TIME_STEP * difference * (float) Math.exp(-steepness * steepness);
          values[i] += flow;
          values[i + stride] -= flow;
        }
      }
    }
  }

  private static double medianDifference(Grid grid, float[] values, int[][] pairs) {
    float[] sizes = new float[pairs[0].length + pairs[1].length + pairs[2].length];
    int count = 0;
    for (int axis = 0; axis < 3; axis++) {
      for (int i : pairs[axis]) {
        sizes[count++] = Math.abs(values[i + grid.stride(axis)] - values[i]);
      }
    }
    return Quantiles.of(sizes, Vectors.ones(count), 0.5)[0];
  }
}
