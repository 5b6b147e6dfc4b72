package org.unshade.volume;

/**
 * Convolves a grid with a symmetric kernel along each axis, a plane at a time. Values beyond the
 * grid count as zero. Zeros part the rows of a plane, so that each pass is one long loop.
 */
final class Convolution {
  /** So many values are summed at a time, which stay in the nearest cache. */
  private static final int RUN = 2048;

  private final Grid grid;
  private final float[][] kernels;

  /** The distance from one row to the next, and the zeros before and after the plane. */
  private final int pitch;

  private final int margin;
  private final int area;
  private final float[] sums;
  private final float[] before;
  private final float[] after;

  /** Each axis's kernel starts at its middle. One of a single weight leaves the axis alone. */
  Convolution(Grid grid, float[][] kernels) {
    this.grid = grid;
    this.kernels = kernels;
    pitch = grid.nx() + reach(0);
    margin = Math.max(reach(0), reach(1) * pitch);
    area = pitch * grid.ny();
    sums = new float[Math.min(RUN, area)];
    before = new float[sums.length];
    after = new float[sums.length];
  }

  float[] of(float[] values) {
    float[] result = new float[values.length];
    float[] plane = new float[area + 2 * margin];
    float[] alongX = new float[plane.length];
    float[][] ring = new float[Math.min(grid.nz(), 2 * reach(2) + 1)][area];
    float[] blank = new float[reach(2) > 0 ? area : 0];
    float[] alongZ = new float[area];
    for (int z = 0; z < grid.nz() + reach(2); z++) {
      if (z < grid.nz()) {
        copyRows(values, grid.index(0, 0, z), grid.nx(), plane, margin, pitch);
        withinPlane(plane, 1, kernels[0], alongX, margin);
        withinPlane(alongX, pitch, kernels[1], ring[z % ring.length], 0);
      }
      int done = z - reach(2);
      if (done >= 0) {
        acrossPlanes(ring, blank, done, alongZ);
        copyRows(alongZ, 0, pitch, result, grid.index(0, 0, done), grid.nx());
      }
    }
    return result;
  }

  private int reach(int axis) {
    return kernels[axis].length - 1;
  }

  private void copyRows(
      float[] from, int source, int fromPitch, float[] to, int target, int toPitch) {
    for (int y = 0; y < grid.ny(); y++) {
      System.arraycopy(from, source + y * fromPitch, to, target + y * toPitch, grid.nx());
    }
  }

  /**
   * Copies each shifted run before adding it, since the JIT vectorizes loops over one index only.
   */
  private void withinPlane(float[] from, int stride, float[] kernel, float[] to, int target) {
    for (int run = 0; run < area; run += RUN) {
      int length = Math.min(RUN, area - run);
      System.arraycopy(from, margin + run, sums, 0, length);
      for (int tap = 1; tap < kernel.length; tap++) {
        System.arraycopy(from, margin + run - tap * stride, before, 0, length);
        System.arraycopy(from, margin + run + tap * stride, after, 0, length);
        addTap(sums, length, kernel, tap, before, after);
      }

      System.arraycopy(sums, 0, to, target + run, length);
    }
  }

  private void acrossPlanes(float[][] ring, float[] blank, int z, float[] sum) {
    System.arraycopy(ring[z % ring.length], 0, sum, 0, area);
    for (int tap = 1; tap <= reach(2); tap++) {
      float[] below = z - tap >= 0 ? ring[(z - tap) % ring.length] : blank;
      float[] above = z + tap < grid.nz() ? ring[(z + tap) % ring.length] : blank;
      addTap(sum, area, kernels[2], tap, below, above);
    }
  }

  /** The sum starts as the values themselves, so the first tap weighs those too. */
  private static void addTap(
      float[] sum, int length, float[] kernel, int tap, float[] before, float[] after) {
    float kept = tap == 1 ? kernel[0] : 1;
    float weight = kernel[tap];
    for (int i = 0; i < length; i++) {
      sum[i] = kept * sum[i] + weight * before[i] + weight * after[i];
    }
  }
}
