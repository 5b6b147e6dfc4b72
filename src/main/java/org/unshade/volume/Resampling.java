package org.unshade.volume;

/** Carries masks, labels and fields from one grid to another. */
public final class Resampling {
  private Resampling() {}

  /**
   * Gives each voxel of the target the value of the nearest voxel of the source, or 0 beyond it.
   *
   * @param toSource maps the target's voxel indices to the source's
   */
  public static Volume nearest(Volume source, Grid target, Affine toSource) {
    Grid from = source.grid();
    float[] values = source.voxels();
    float[] result = new float[target.count()];
    double[] m = toSource.entries();
    for (int z = 0; z < target.nz(); z++) {
      for (int y = 0; y < target.ny(); y++) {
        int row = target.index(0, y, z);
        double i0 = m[1] * y + m[2] * z + m[3] + 0.5;
        double j0 = m[5] * y + m[6] * z + m[7] + 0.5;
        double k0 = m[9] * y + m[10] * z + m[11] + 0.5;
        for (int x = 0; x < target.nx(); x++) {
          double i = i0 + m[0] * x;
          double j = j0 + m[4] * x;
          double k = k0 + m[8] * x;
          if (i >= 0 && j >= 0 && k >= 0 && i < from.nx() && j < from.ny() && k < from.nz()) {
            result[row + x] = values[from.index((int) i, (int) j, (int) k)];
          }
        }
      }
    }
    return new Volume(target, result);
  }

  /** As {@link #nearest}, but interpolates linearly, and continues the source's edge beyond it. */
  public static Volume linear(Volume source, Grid target, Affine toSource) {
    float[] result = new float[target.count()];
    double[] m = toSource.entries();
    for (int z = 0, at = 0; z < target.nz(); z++) {
      for (int y = 0; y < target.ny(); y++) {
        for (int x = 0; x < target.nx(); x++) {
          result[at++] =
              between(
                  source,
                  m[0] * x + m[1] * y + m[2] * z + m[3],
                  m[4] * x + m[5] * y + m[6] * z + m[7],
                  m[8] * x + m[9] * y + m[10] * z + m[11]);
        }
      }
    }
    return new Volume(target, result);
  }

  private static float between(Volume source, double x, double y, double z) {
    Grid grid = source.grid();
    double i = Math.max(0, Math.min(grid.nx() - 1, x));
    double j = Math.max(0, Math.min(grid.ny() - 1, y));
    double k = Math.max(0, Math.min(grid.nz() - 1, z));
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      int a = (int) i + (corner & 1);
      int b = (int) j + (corner >> 1 & 1);
      int c = (int) k + (corner >> 2);
      double weight = (1 - Math.abs(a - i)) * (1 - Math.abs(b - j)) * (1 - Math.abs(c - k));
      sum += weight > 0 ? weight * source.voxels()[grid.index(a, b, c)] : 0;
    }
    return (float) sum;
  }
}
