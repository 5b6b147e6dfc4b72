package org.unshade.method.csi;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;

/**
 * The lattice of patches that partitions a scan, with what is known of each.
 *
 * @param sides a patch's voxels along each axis
 * @param spreads the standard deviation within each patch over its mean
 * @param weights each patch's mean mask weight; 0 for a patch that is left out
 */
record Patches(Grid grid, int[] sides, float[] means, float[] spreads, float[] weights) {

  /** Patches over a scan's grid that are all still left out. */
  static Patches empty(Grid scan, int[] sides) {
    Grid grid = scan.inBlocks(sides);
    int count = grid.count();
    return new Patches(grid, sides, new float[count], new float[count], new float[count]);
  }

  static Patches fromNotes(Grid scan, float[][] notes) {
    int[] sides = new int[3];
    Arrays.setAll(sides, axis -> (int) notes[0][axis]);
    return new Patches(scan.inBlocks(sides), sides, notes[1], notes[2], notes[3]);
  }

  float[][] toNotes() {
    return new float[][] {{sides[0], sides[1], sides[2]}, means, spreads, weights};
  }

  /** The patches' centres in the scan. */
  Positions positions() {
    double[] origin = new double[3];
    Arrays.setAll(origin, axis -> grid.spacing(axis) * (sides[axis] - 1) / (2 * sides[axis]));
    return Positions.of(grid, origin);
  }

  /** The patches that are not left out, grouped into cubes with a side in millimetres. */
  int[][] blocks(double side) {
    int[] steps = new int[3];
    Arrays.setAll(steps, axis -> (int) Math.max(1, Math.round(side / grid.spacing(axis))));
    Map<Integer, IntStream.Builder> cubes = new TreeMap<>();
    for (int z = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        for (int x = 0; x < grid.nx(); x++) {
          if (weights[grid.index(x, y, z)] > 0) {
            int cube = grid.index(x / steps[0], y / steps[1], z / steps[2]);
            cubes.computeIfAbsent(cube, unused -> IntStream.builder()).add(grid.index(x, y, z));
          }
        }
      }
    }
    return cubes.values().stream().map(cube -> cube.build().toArray()).toArray(int[][]::new);
  }
}
