package org.unshade.volume;

import java.io.Serializable;

/**
 * The points of a rectangular lattice, by their coordinates along each axis, in millimetres from
 * the centre of the scan's first voxel. Values on it are stored with x running fastest.
 */
public record Positions(double[] x, double[] y, double[] z) implements Serializable {

  /** The centres of a grid's voxels. */
  public static Positions of(Grid grid) {
    return of(grid, new double[3]);
  }

  /** The centres of a grid's voxels, where its first one lies at the origin given. */
  public static Positions of(Grid grid, double[] origin) {
    double[][] axes = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      axes[axis] = new double[grid.size(axis)];
      for (int i = 0; i < axes[axis].length; i++) {
        axes[axis][i] = origin[axis] + i * grid.spacing(axis);
      }
    }
    return new Positions(axes[0], axes[1], axes[2]);
  }

  public double[] along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public int count() {
    return x.length * y.length * z.length;
  }
}
