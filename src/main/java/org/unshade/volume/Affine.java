package org.unshade.volume;

import java.io.Serializable;

/**
 * Maps voxel indices to the world, in millimetres to the right, the front and the top.
 *
 * @param entries the three rows of four, one after another
 */
public record Affine(double[] entries) implements Serializable {

  /** The grid's own axes, starting at the world's origin. */
  public static Affine aligned(Grid grid) {
    return new Affine(new double[] {grid.dx(), 0, 0, 0, 0, grid.dy(), 0, 0, 0, 0, grid.dz(), 0});
  }

  public double at(int row, int column) {
    return entries[4 * row + column];
  }
}
