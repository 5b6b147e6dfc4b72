package org.unshade.volume;

/** Carries masks and labels from one grid to another. */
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
}
