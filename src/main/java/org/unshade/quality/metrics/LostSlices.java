package org.unshade.quality.metrics;

import java.util.Arrays;
import org.unshade.volume.Grid;
import org.unshade.volume.Volume;

/** Finds slabs where the object vanishes from one slice to the next and as abruptly returns. */
final class LostSlices {
  private static final int POINTS_ACROSS = 24;
  private static final int LEAST_POINTS = 16;
  private static final int DROP = 4;

  private LostSlices() {}

  /** The count of such slices along the axis that has most. */
  static int count(Volume image, double air) {
    int most = 0;
    for (int axis = 0; axis < 3; axis++) {
      most = Math.max(most, count(brightPoints(image, axis, air)));
    }
    return most;
  }

  private static int count(int[] bright) {
    int solid = Math.max(LEAST_POINTS, Arrays.stream(bright).max().orElseThrow() / DROP);
    int lost = 0;
    int lastSolid = -1;
    int brightestSince = 0;
    for (int slice = 0; slice < bright.length; slice++) {
      if (bright[slice] < solid) {
        brightestSince = Math.max(brightestSince, bright[slice]);
        continue;
      }
      if (lastSolid >= 0 && DROP * brightestSince < Math.min(bright[lastSolid], bright[slice])) {
        lost += slice - lastSolid - 1;
      }
      lastSolid = slice;
      brightestSince = 0;
    }
    return lost;
  }

  /** For each slice, how many of a few hundred of its voxels are brighter than air. */
  private static int[] brightPoints(Volume image, int axis, double air) {
    Grid grid = image.grid();
    float[] voxels = image.voxels();
    int[] steps = new int[3];
    Arrays.setAll(steps, it -> it == axis ? 1 : Math.max(1, grid.size(it) / POINTS_ACROSS));
    int[] bright = new int[grid.size(axis)];
    for (int z = 0; z < grid.nz(); z += steps[2]) {
      for (int y = 0; y < grid.ny(); y += steps[1]) {
        int row = grid.index(0, y, z);
        for (int x = 0; x < grid.nx(); x += steps[0]) {
          bright[axis == 0 ? x : axis == 1 ? y : z] += voxels[row + x] > air ? 1 : 0;
        }
      }
    }
    return bright;
  }
}
