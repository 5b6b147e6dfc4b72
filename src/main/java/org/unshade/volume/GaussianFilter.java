package org.unshade.volume;

import java.util.Arrays;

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
    float[][] kernels = new float[3][];
    for (int axis = 0; axis < 3; axis++) {
      float[] kernel = halfKernel(grid.size(axis) > 1 ? sigma / grid.spacing(axis) : 0, deviations);
      kernels[axis] = Arrays.copyOf(kernel, Math.min(kernel.length, grid.size(axis)));
    }
    return new Convolution(grid, kernels).of(values);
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
}
