package org.unshade.volume;

import java.util.Arrays;

/**
 * Every n-th voxel of a scan along each axis. Whoever reduces a scan chooses one of these, and then
 * keeps the voxels ({@link #pick}) or the means of the blocks that start at them ({@link Samples}).
 *
 * @param first the index of the first voxel kept along each axis
 * @param steps the voxels from one point to the next along each axis
 * @param grid the points' count and spacing
 */
public record Subsampling(Grid scan, int[] first, int[] steps, Grid grid) {
  /** With so many points along each axis. */
  public static Subsampling of(Grid scan, int[] first, int[] steps, int[] sizes) {
    double[] spacings = new double[3];
    Arrays.setAll(spacings, axis -> steps[axis] * scan.spacing(axis));
    return new Subsampling(scan, first, steps, Grid.of(sizes, spacings));
  }

  /**
   * The finest with at most so many points, from the scan's first voxel on and as even in
   * millimetres as can be.
   */
  public static Subsampling atMost(Grid scan, int mostPoints) {
    int[] steps = {1, 1, 1};
    for (Grid grid = scan; grid.count() > mostPoints; grid = scan.inBlocks(steps)) {
      int finest = -1;
      for (int axis = 0; axis < 3; axis++) {
        finest =
            grid.size(axis) > 1 && (finest < 0 || grid.spacing(axis) < grid.spacing(finest))
                ? axis
                : finest;
      }
      steps[finest]++;
    }
    return new Subsampling(scan, new int[3], steps, scan.inBlocks(steps));
  }

  /**
   * The scan's index along an axis of the i-th point. A point beyond the scan takes its last voxel.
   */
  public int voxel(int axis, int i) {
    return Math.min(scan.size(axis) - 1, first[axis] + i * steps[axis]);
  }

  /** Each point's index in the scan. */
  public int[] voxels() {
    int[] voxels = new int[grid.count()];
    int[] columns = new int[grid.nx()];
    Arrays.setAll(columns, x -> voxel(0, x));
    for (int z = 0, point = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        int row = scan.index(0, voxel(1, y), voxel(2, z));
        for (int column : columns) {
          voxels[point++] = row + column;
        }
      }
    }
    return voxels;
  }

  public Positions positions() {
    double[] origin = new double[3];
    Arrays.setAll(origin, axis -> first[axis] * scan.spacing(axis));
    return Positions.of(grid, origin);
  }

  public float[] pick(Volume volume) {
    return Vectors.pick(volume.voxels(), voxels());
  }

  public Mask pick(Mask mask) {
    byte[] levels = mask.levels();
    int[] voxels = voxels();
    byte[] picked = new byte[voxels.length];
    for (int point = 0; point < picked.length; point++) {
      picked[point] = levels[voxels[point]];
    }
    return new Mask(grid, picked);
  }
}
