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

  public double[] apply(double x, double y, double z) {
    double[] point = new double[3];
    for (int row = 0; row < 3; row++) {
      point[row] = at(row, 0) * x + at(row, 1) * y + at(row, 2) * z + at(row, 3);
    }
    return point;
  }

  /** The map that applies another and then this one. */
  public Affine after(Affine first) {
    double[] product = new double[12];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 4; column++) {
        double sum = column == 3 ? at(row, 3) : 0;
        for (int k = 0; k < 3; k++) {
          sum += at(row, k) * first.at(k, column);
        }
        product[4 * row + column] = sum;
      }
    }
    return new Affine(product);
  }

  /** The volume that a unit cube is mapped to; negative for a mirroring. */
  public double determinant() {
    return at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
  }

  /** The map back; its entries are not finite where there is none. */
  public Affine inverse() {
    double[] back = new double[12];
    for (int row = 0; row < 3; row++) {
      for (int k = 0; k < 3; k++) {
        back[4 * row + k] = cofactor(k, row) / determinant();
        back[4 * row + 3] -= back[4 * row + k] * at(k, 3);
      }
    }
    return new Affine(back);
  }

  private double cofactor(int i, int j) {
    return at((i + 1) % 3, (j + 1) % 3) * at((i + 2) % 3, (j + 2) % 3)
        - at((i + 1) % 3, (j + 2) % 3) * at((i + 2) % 3, (j + 1) % 3);
  }
}
