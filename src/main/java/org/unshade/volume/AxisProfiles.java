package org.unshade.volume;

import java.util.Arrays;

/** For each axis, how much of an object lies in each plane across it. */
public record AxisProfiles(Grid grid, double[][] planes) {

  /** Of the voxels inside, whatever their weight. */
  public static AxisProfiles of(Mask mask) {
    Grid grid = mask.grid();
    double[][] planes = empty(grid);
    int[] changes = new int[grid.nx() + 1];
    mask.runs(
        (x, end, y, z) -> {
          changes[x]++;
          changes[end]--;
          planes[1][y] += end - x;
          planes[2][z] += end - x;
        });
    for (int x = 0, inColumn = 0; x < grid.nx(); x++) {
      inColumn += changes[x];
      planes[0][x] = inColumn;
    }
    return new AxisProfiles(grid, planes);
  }

  public static AxisProfiles of(Grid grid, float[] weights) {
    double[][] planes = empty(grid);
    for (int z = 0, i = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        float inRow = 0;
        for (int x = 0; x < grid.nx(); x++, i++) {
          planes[0][x] += weights[i];
          inRow += weights[i];
        }
        planes[1][y] += inRow;
        planes[2][z] += inRow;
      }
    }
    return new AxisProfiles(grid, planes);
  }

  /** The object's length along an axis, in millimetres. */
  public double diameter(int axis) {
    // A solid ellipsoid's diameter is sqrt(20) standard deviations.
    return Math.sqrt(1 + 20 * variance(planes[axis])) * grid.spacing(axis);
  }

  public double[] diameters() {
    double[] diameters = new double[3];
    Arrays.setAll(diameters, this::diameter);
    return diameters;
  }

  private static double[][] empty(Grid grid) {
    return new double[][] {new double[grid.nx()], new double[grid.ny()], new double[grid.nz()]};
  }

  private static double variance(double[] profile) {
    double total = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < profile.length; i++) {
      total += profile[i];
      first += profile[i] * i;
      second += profile[i] * i * i;
    }
    return total == 0 ? 0 : Math.max(0, second / total - first / total * (first / total));
  }
}
