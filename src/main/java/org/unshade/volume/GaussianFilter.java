package org.unshade.volume;

/** Gaussian smoothing. */
public final class GaussianFilter {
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

  private static float[] convolve(Grid grid, int axis, float[] from, float[] kernel) {
    float[] to = new float[from.length];
    int reach = Math.min(kernel.length, grid.size(axis)) - 1;
    Neighbours.along(
        grid,
        axis,
        (start, end, stride) -> {
          for (int tap = -reach; tap <= reach; tap++) {
            float weight = kernel[Math.abs(tap)];
            int shift = tap * stride;
            for (int i = start + Math.max(0, -shift), stop = end - Math.max(0, shift);
                i < stop;
                i++) {
              to[i] += weight * from[i + shift];
            }
          }
        });
    return to;
  }
}
