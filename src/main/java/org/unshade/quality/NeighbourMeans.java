package org.unshade.quality;

import org.unshade.volume.Grid;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Volume;

/** What surrounds a voxel, without the voxel itself. */
final class NeighbourMeans {
  private NeighbourMeans() {}

  /**
   * At each point, the mean of the voxels about so many millimetres before and after it along each
   * axis. An axis whose voxels are over twice as long is left out, unless all are. NaN where there
   * are none.
   */
  static float[] at(Volume image, Subsampling points, double distance) {
    Grid grid = image.grid();
    float[] values = image.voxels();
    int[] voxels = points.voxels();
    float[] sums = new float[voxels.length];
    int neighbours = 0;
    for (int axis = 0; axis < 3; axis++) {
      if (grid.size(axis) > 1
          && grid.spacing(axis) <= Math.max(2 * distance, grid.finestSpacing())) {
        int offset =
            grid.stride(axis) * (int) Math.max(1, Math.round(distance / grid.spacing(axis)));
        // At the scan's faces this reads the opposite face, which is mostly air.
        for (int point = 0; point < voxels.length; point++) {
          sums[point] +=
              values[Math.max(0, voxels[point] - offset)]
                  + values[Math.min(values.length - 1, voxels[point] + offset)];
        }
        neighbours += 2;
      }
    }
    for (int point = 0; point < sums.length; point++) {
      sums[point] /= neighbours;
    }
    return sums;
  }
}
