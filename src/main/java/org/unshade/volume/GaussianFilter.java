package org.unshade.volume;

import java.util.Arrays;

/** Gaussian smoothing. */
public final class GaussianFilter {
  /** So many values are summed at a time, which stay in the nearest cache. */
  private static final int RUN = 2048;

  private GaussianFilter() {}

  /**
   * Convolves with a kernel that sums to 1 and ends at three deviations. Values beyond the grid
   * count as zero, so divide by the smoothed weights for a mean that holds up to the edge. Axes of
   * one voxel are left alone.
   *
   * @param sigma the deviation in millimetres
   */
  public static float[] smooth(Grid grid, float[] values, double sigma) {
    return smooth(grid, values, sigma, 3);
  }

  /**
   * As {@link #smooth(Grid, float[], double)} with a kernel that ends at one deviation, which is
   * quicker.
   */
  public static float[] smoothNearby(Grid grid, float[] values, double sigma) {
    return smooth(grid, values, sigma, 1);
  }

  private static float[] smooth(Grid grid, float[] values, double sigma, int deviations) {
    float[] result = values.clone();
    for (int axis = 0; axis < 3; axis++) {
      if (grid.size(axis) > 1) {
        float[] kernel = halfKernel(sigma / grid.spacing(axis), deviations);
        result = convolve(grid, axis, result, kernel);
      }
    }
    return result;
  }

  /** Each value less the weighted mean around it; 0 where there is no weight near. */
  public static float[] lessLocalMean(Grid grid, float[] values, float[] weights, double sigma) {
    float[] rest = smooth(grid, Vectors.weighted(values, weights), sigma);
    float[] totals = smooth(grid, weights, sigma);
    for (int i = 0; i < rest.length; i++) {
      rest[i] = totals[i] > 0 ? values[i] - rest[i] / totals[i] : 0;
    }
    return rest;
  }

  private static float[] halfKernel(double sigma, int deviations) {
    float[] kernel = new float[(int) Math.ceil(deviations * sigma) + 1];
    kernel[0] = 1;
    float total = 1;
    for (int i = 1; i < kernel.length; i++) {
      kernel[i] = (float) Math.exp(-0.5 * i * i / (sigma * sigma));
      total += 2 * kernel[i];
    }
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] /= total;
    }
    return kernel;
  }

  /**
   * Copies each shifted run before adding it, since the JIT vectorizes loops over one index only.
   */
  private static float[] convolve(Grid grid, int axis, float[] from, float[] kernel) {
    float[] to = new float[from.length];
    int reach = Math.min(kernel.length, grid.size(axis)) - 1;
    float[] shifted = new float[Math.min(RUN, grid.stride(axis) * grid.size(axis))];
    float[] sums = new float[shifted.length];
    Neighbours.along(
        grid,
        axis,
        (start, end, stride) -> {
          for (int run = start; run < end; run += RUN) {
            int length = Math.min(RUN, end - run);
            Arrays.fill(sums, 0);
            for (int tap = -reach; tap <= reach; tap++) {
              int source = run + tap * stride;
              int first = Math.max(0, start - source);
              int stop = Math.min(length, end - source);
              if (first < stop) {
                System.arraycopy(from, source + first, shifted, first, stop - first);
                float weight = kernel[Math.abs(tap)];
                for (int i = first; i < stop; i++) {
                  sums[i] += weight * shifted[i];
                }
              }
            }
            System.arraycopy(sums, 0, to, run, length);
          }
        });
    return to;
  }
}
