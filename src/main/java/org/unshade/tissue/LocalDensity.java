package org.unshade.tissue;

import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;

/** How much of each point's Gaussian neighbourhood a set fills. Deviations are in millimetres. */
final class LocalDensity {
  private LocalDensity() {}

  /** From 0 to 1. Near the lattice's faces it is the share of what is in view. */
  static float[] of(Grid grid, float[] set, double sigma) {
    float[][] inView = new float[3][];
    for (int axis = 0; axis < 3; axis++) {
      float[] ones = Vectors.ones(grid.size(axis));
      Grid line = new Grid(ones.length, 1, 1, grid.spacing(axis), 1, 1);
      inView[axis] = GaussianFilter.smooth(line, ones, sigma);
    }
    float[] share = GaussianFilter.smooth(grid, set, sigma);
    for (int z = 0, row = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++, row += grid.nx()) {
        float across = inView[1][y] * inView[2][z];
        for (int x = 0; x < grid.nx(); x++) {
          share[row + x] /= inView[0][x] * across;
        }
      }
    }
    return share;
  }

  /** The lattice of half the resolution, on which wide neighbourhoods cost a sixteenth. */
  static Grid half(Grid grid) {
    return grid.inBlocks(new int[] {2, 2, 2});
  }

  /** The means on the {@link #half} lattice. The last point of an odd axis counts twice. */
  static float[] halved(Grid grid, float[] values) {
    Grid half = half(grid);
    float[] means = new float[half.count()];
    for (int z = 0; z < 2 * half.nz(); z++) {
      for (int y = 0; y < 2 * half.ny(); y++) {
        int row = grid.index(0, Math.min(y, grid.ny() - 1), Math.min(z, grid.nz() - 1));
        int target = half.index(0, y / 2, z / 2);
        for (int x = 0; x < half.nx(); x++) {
          means[target + x] +=
              (values[row + 2 * x] + values[row + Math.min(2 * x + 1, grid.nx() - 1)]) / 8;
        }
      }
    }
    return means;
  }

  /** Values on the {@link #half} lattice, repeated to fill the whole one. */
  static float[] doubled(Grid grid, float[] values) {
    Grid half = half(grid);
    float[] repeated = new float[grid.count()];
    for (int z = 0, row = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++, row += grid.nx()) {
        int source = half.index(0, y / 2, z / 2);
        for (int x = 0; x < grid.nx(); x++) {
          repeated[row + x] = values[source + x / 2];
        }
      }
    }
    return repeated;
  }
}
