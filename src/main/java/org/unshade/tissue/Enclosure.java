package org.unshade.tissue;

import java.util.Arrays;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Adds to an object what lies within it: dim tissue that a threshold took for air. */
public final class Enclosure {
  private final Grid grid;

  /** For each line of voxels along an axis, the first and the last place that the object holds. */
  private final int[][] firsts = new int[3][];

  private final int[][] lasts = new int[3][];

  private Enclosure(Mask object) {
    grid = object.grid();
    for (int axis = 0; axis < 3; axis++) {
      firsts[axis] = new int[grid.count() / grid.size(axis)];
      lasts[axis] = new int[firsts[axis].length];
      Arrays.fill(firsts[axis], Integer.MAX_VALUE);
    }
    object.runs(
        (x, end, y, z) -> {
          int row = y + grid.ny() * z;
          firsts[0][row] = Math.min(firsts[0][row], x);
          lasts[0][row] = end - 1;
          extend(1, z * grid.nx() + x, end - x, y);
          extend(2, y * grid.nx() + x, end - x, z);
        });
  }

  /** The object, and each usable voxel that has the object on both sides along two axes. */
  public static Mask of(Mask object, Volume image) {
    Enclosure enclosure = new Enclosure(object);
    Grid grid = object.grid();
    byte[] levels = object.levels().clone();
    object.outside().runs((x, end, y, z) -> enclosure.fill(x, end, y, z, image.voxels(), levels));
    return new Mask(grid, levels);
  }

  /** Places rise from one call to the next for each line. */
  private void extend(int axis, int firstLine, int lines, int place) {
    int[] first = firsts[axis];
    for (int line = firstLine; line < firstLine + lines; line++) {
      first[line] = Math.min(first[line], place);
    }
    Arrays.fill(lasts[axis], firstLine, firstLine + lines, place);
  }

  private void fill(int start, int end, int y, int z, float[] voxels, byte[] levels) {
    int row = y + grid.ny() * z;
    int needed = between(0, row, start) ? 1 : 2;
    for (int x = start; x < end; x++) {
      int axes = between(1, z * grid.nx() + x, y) ? 1 : 0;
      axes += axes + 1 >= needed && between(2, y * grid.nx() + x, z) ? 1 : 0;
      if (axes >= needed && Volume.usable(voxels[row * grid.nx() + x])) {
        levels[row * grid.nx() + x] = Mask.FULL;
      }
    }
  }

  private boolean between(int axis, int line, int place) {
    return firsts[axis][line] < place && place < lasts[axis][line];
  }
}
