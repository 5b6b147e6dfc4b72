package org.unshade.method.pabic;

import java.util.Arrays;
import org.unshade.intensity.Quantiles;
import org.unshade.volume.Grid;

/** Perona and Malik's anisotropic diffusion: it evens out noise and leaves edges standing. */
final class Diffusion {
  /** Stable with six neighbours. */
  private static final float TIME_STEP = 1f / 7;

  private Diffusion() {}

  /**
   * Smooths in place. Nothing flows to or from a sample without weight.
   *
   * @param conductance the difference between neighbours at which the flow has fallen to 1/e, in
   *     medians of those differences
   */
  static void smooth(Grid grid, float[] values, float[] weights, int rounds, double conductance) {
    if (rounds == 0) {
      return;
    }
    int[][] pairs = {pairs(grid, weights, 0), pairs(grid, weights, 1), pairs(grid, weights, 2)};
    double edge = conductance * medianDifference(grid, values, pairs);
    float[] before = new float[values.length];
    for (int round = 0; round < rounds && edge > 0; round++) {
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

  /** The weighted samples whose next neighbour along an axis is weighted too. */
  static int[] pairs(Grid grid, float[] weights, int axis) {
    int stride = grid.stride(axis);
    int slab = stride * grid.size(axis);
    int[] found = new int[weights.length];
    int count = 0;
    for (int start = 0; start < weights.length; start += slab) {
      for (int i = start; i < start + slab - stride; i++) {
        if (weights[i] > 0 && weights[i + stride] > 0) {
          found[count++] = i;
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  private static double medianDifference(Grid grid, float[] values, int[][] pairs) {
    float[] sizes = new float[pairs[0].length + pairs[1].length + pairs[2].length];
    int count = 0;
    for (int axis = 0; axis < 3; axis++) {
      for (int i : pairs[axis]) {
        sizes[count++] = Math.abs(values[i + grid.stride(axis)] - values[i]);
      }
    }
    float[] ones = new float[count];
    Arrays.fill(ones, 1);
    return Quantiles.of(sizes, ones, 0.5)[0];
  }
}
