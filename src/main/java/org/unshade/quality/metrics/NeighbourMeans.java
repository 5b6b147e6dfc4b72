package org.unshade.quality.metrics;

import java.util.stream.IntStream;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Volume;

/** What surrounds a voxel, without the voxel itself. */
final class NeighbourMeans {
  private NeighbourMeans() {}

  /**
   * At each point of a region, the mean of the voxels about so many millimetres before and after it
   * along each axis. An axis whose voxels are over twice as long is left out, unless all are. NaN
   * where there are none.
   */
  static float[] at(Volume image, Subsampling points, Mask region, double distance) {
    Grid grid = image.grid();
    int[] offsets =
        IntStream.range(0, 3)
            .filter(axis -> grid.size(axis) > 1)
            .filter(axis -> grid.spacing(axis) <= Math.max(2 * distance, grid.finestSpacing()))
            .map(
                axis ->
                    grid.stride(axis)
                        * (int) Math.max(1, Math.round(distance / grid.spacing(axis))))
            .toArray();
    float[] values = image.voxels();
    int[] voxels = points.voxels();
    float[] means = new float[voxels.length];
    for (int point = 0; point < voxels.length; point++) {
      if (region.inside(point)) {
        float sum = 0;
        // At the scan's faces this reads the opposite face, which is mostly air.
        for (int offset : offsets) {
          sum +=
              values[Math.max(0, voxels[point] - offset)]
                  + values[Math.min(values.length - 1, voxels[point] + offset)];
        }
        means[point] = sum / (2 * offsets.length);
      }
    }
    return means;
  }
}
