package org.unshade.method.auto;

import java.util.Arrays;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;

/**
 * The smallest box of voxels that holds a mask.
 *
 * @param first its lowest index along each axis
 * @param sizes its count of voxels along each axis
 */
record Box(int[] first, int[] sizes) {

  /** The mask must not be empty. */
  static Box around(Mask mask) {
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

  boolean isPlanar() {
    return Arrays.stream(sizes).anyMatch(size -> size == 1);
  }
}
