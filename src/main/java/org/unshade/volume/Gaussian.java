package org.unshade.volume;

/** Gaussian smoothing. */
public final class Gaussian {
  private Gaussian() {}

  /**
   * Convolves with a kernel that sums to 1 and ends at three deviations. Values beyond the grid
   * count as zero, so divide by the smoothed weights for a mean that holds up to the edge. Axes of
   * one voxel are left alone.
   *
   * @param sigma the deviation in millimetres
   */
  public static float[] smooth(Grid grid, float[] values, double sigma) {
    float[] result = values.clone();
    for (int axis = 0; axis < 3; axis++) {
      if (grid.size(axis) > 1) {
        float[] kernel = halfKernel(sigma / grid.spacing(axis));
        result = convolve(result, grid.stride(axis), grid.size(axis), kernel);
      }
    }
    return result;
  }

  private static float[] halfKernel(double sigma) {
    float[] kernel = new float[(int) Math.ceil(3 * sigma) + 1];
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

  private static float[] convolve(float[] from, int stride, int size, float[] kernel) {
    float[] to = new float[from.length];
    int slab = stride * size;
    int reach = Math.min(kernel.length, size) - 1;
    for (int start = 0; start < from.length; start += slab) {
      for (int tap = -reach; tap <= reach; tap++) {
        float weight = kernel[Math.abs(tap)];
        int shift = tap * stride;
        int end = start + slab - Math.max(0, shift);
        for (int i = start + Math.max(0, -shift); i < end; i++) {
          to[i] += weight * from[i + shift];
        }
      }
    }
    return to;
  }
}
