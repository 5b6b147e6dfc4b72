package org.unshade.volume;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The count of voxels along each axis and their spacing in millimetres. X runs fastest in memory.
 * Any axis may have a single voxel, which is how 2-D images are held.
 */
public record Grid(int nx, int ny, int nz, double dx, double dy, double dz)
    implements Serializable {

  public static Grid of(int[] sizes, double[] spacings) {
    return new Grid(sizes[0], sizes[1], sizes[2], spacings[0], spacings[1], spacings[2]);
  }

  public int count() {
    return nx * ny * nz;
  }

  public int index(int x, int y, int z) {
    return x + nx * (y + ny * z);
  }

  public int size(int axis) {
    return axis == 0 ? nx : axis == 1 ? ny : nz;
  }

  public double spacing(int axis) {
    return axis == 0 ? dx : axis == 1 ? dy : dz;
  }

  /** The distance in memory between neighbours along an axis. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? nx : nx * ny;
  }

  /** Millimetres from the first voxel's centre to the last one's. */
  public double length(int axis) {
    return (size(axis) - 1) * spacing(axis);
  }

  /** The smallest spacing among the axes that have several voxels; infinite if none has. */
  public double finestSpacing() {
    double finest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      finest = size(axis) > 1 ? Math.min(finest, spacing(axis)) : finest;
    }
    return finest;
  }

  /** The grid of blocks with so many voxels along each axis. The last ones may be cut short. */
  public Grid inBlocks(int[] sides) {
    int[] sizes = new int[3];
    double[] spacings = new double[3];
    Arrays.setAll(sizes, axis -> (size(axis) + sides[axis] - 1) / sides[axis]);
    Arrays.setAll(spacings, axis -> sides[axis] * spacing(axis));
    return of(sizes, spacings);
  }

  /** A grid with so many points along each axis, from this one's first voxel to its last. */
  public Grid spannedBy(int[] sizes) {
    double[] spacings = new double[3];
    Arrays.setAll(spacings, axis -> sizes[axis] > 1 ? length(axis) / (sizes[axis] - 1) : 1);
    return of(sizes, spacings);
  }

  /** The millimetres along an axis from the first voxel to another. */
  public double coordinate(int index, int axis) {
    return index / stride(axis) % size(axis) * spacing(axis);
  }

  /** From a voxel to a point, whose coordinates are millimetres from the first voxel. */
  public double squaredDistance(int index, double x, double y, double z) {
    double alongX = coordinate(index, 0) - x;
    double alongY = coordinate(index, 1) - y;
    double alongZ = coordinate(index, 2) - z;
    return alongX * alongX + alongY * alongY + alongZ * alongZ;
  }

  /** As in "180 x 216 x 180". */
  public String sizeInWords() {
    return nx + " x " + ny + " x " + nz;
  }

  public boolean sameSize(Grid other) {
    return nx == other.nx && ny == other.ny && nz == other.nz;
  }
}
