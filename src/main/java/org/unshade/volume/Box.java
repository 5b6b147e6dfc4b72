package org.unshade.volume;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The smallest box of voxels that holds a mask.
 *
 * @param first its lowest index along each axis
 * @param sizes its count of voxels along each axis
 */
public record Box(int[] first, int[] sizes) {

  /** The mask must not be empty. */
  public static Box around(Mask mask) {
    Grid grid = mask.grid();
    byte[] levels = mask.levels();
    byte[] blank = new byte[grid.nx()];
    int[] first = {grid.nx(), grid.ny(), grid.nz()};
    int[] last = new int[3];
    for (int z = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        int row = grid.index(0, y, z);
        int left = Arrays.mismatch(levels, row, row + grid.nx(), blank, 0, grid.nx());
        if (left >= 0) {
          int right = grid.nx() - 1;
          while (right > last[0] && levels[row + right] == 0) {
            right--;
          }
          first[0] = Math.min(first[0], left);
          first[1] = Math.min(first[1], y);
          first[2] = Math.min(first[2], z);
          last[0] = right;
          last[1] = Math.max(last[1], y);
          last[2] = z;
        }
      }
    }
    int[] sizes = new int[3];
    Arrays.setAll(sizes, axis -> last[axis] - first[axis] + 1);
    return new Box(first, sizes);
  }

  /** With each axis's margin of voxels on both sides, as far as the grid reaches. */
  public Box widened(Grid grid, IntUnaryOperator margins) {
    int[] start = new int[3];
    int[] extent = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int margin = margins.applyAsInt(axis);
      start[axis] = Math.max(0, first[axis] - margin);
      extent[axis] = Math.min(grid.size(axis), first[axis] + sizes[axis] + margin) - start[axis];
    }
    return new Box(start, extent);
  }
}
