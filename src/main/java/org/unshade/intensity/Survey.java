package org.unshade.intensity;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * A scan read at evenly spread points, so that the work does not grow with its size.
 *
 * @param values 0 where the voxel is unusable or outside the mask
 */
record Survey(Grid grid, float[] values, float[] weights) {
  private static final int POINTS = 200_000;

  /**
   * Reads the whole scan.
   *
   * @param averaged whether a point is the mean of up to eight voxels, which damps the noise
   */
  static Survey of(Volume image, boolean averaged) {
    Grid grid = image.grid();
    return read(image, null, new int[3], new int[] {grid.nx(), grid.ny(), grid.nz()}, averaged);
  }

  /** Reads the box around a mask, so that a small structure gets as many points as a large one. */
  static Survey inside(Volume image, Mask mask, boolean averaged) {
    Grid grid = image.grid();
    int[] from = {grid.nx(), grid.ny(), grid.nz()};
    int[] to = new int[3];
    byte[] levels = mask.levels();
    byte[] blank = new byte[grid.nx()];
    for (int row = 0; row < grid.ny() * grid.nz(); row++) {
      int start = row * blank.length;
      int first = Arrays.mismatch(levels, start, start + blank.length, blank, 0, blank.length);
      if (first >= 0) {
        int end = blank.length;
        while (end > to[0] && levels[start + end - 1] == 0) {
          end--;
        }
        from[0] = Math.min(from[0], first);
        to[0] = end;
        from[1] = Math.min(from[1], row % grid.ny());
        to[1] = Math.max(to[1], row % grid.ny() + 1);
        from[2] = Math.min(from[2], row / grid.ny());
        to[2] = row / grid.ny() + 1;
      }
    }
    return to[0] == 0
        ? new Survey(new Grid(1, 1, 1, 1, 1, 1), new float[1], new float[1])
        : read(image, mask, from, to, averaged);
  }

  Survey weighted(float[] newWeights) {
    return new Survey(grid, values, newWeights);
  }

  /** Nyul and Udupa's foreground: the points no darker than the mean of all. */
  Survey aboveMean() {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    float mean = (float) (sum / values.length);
    float[] kept = new float[values.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = values[i] >= mean ? weights[i] : 0;
    }
    return weighted(kept);
  }

  private static Survey read(
      Volume image, @Nullable Mask mask, int[] from, int[] to, boolean averaged) {
    Grid fine = image.grid();
    int[] steps = steps(fine, from, to);
    int[] sizes = new int[3];
    double[] spacings = new double[3];
    int[] offsets = {0};
    for (int axis = 0; axis < 3; axis++) {
      sizes[axis] = (to[axis] - from[axis]) / steps[axis];
      spacings[axis] = steps[axis] * fine.spacing(axis);
      if (averaged && steps[axis] > 2) {
        int known = offsets.length;
        offsets = Arrays.copyOf(offsets, 2 * known);
        for (int i = 0; i < known; i++) {
          offsets[known + i] = offsets[i] + fine.stride(axis);
        }
      }
    }
    Grid grid = Grid.of(sizes, spacings);
    Survey survey = new Survey(grid, new float[grid.count()], new float[grid.count()]);
    for (int z = 0, point = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        int row = fine.index(from[0], from[1] + y * steps[1], from[2] + z * steps[2]);
        for (int x = 0; x < grid.nx(); x++) {
          survey.set(point++, image.voxels(), mask, row + x * steps[0], offsets);
        }
      }
    }
    return survey;
  }

  /** Voxels between points on each axis: the finest axis is thinned until few enough are left. */
  private static int[] steps(Grid grid, int[] from, int[] to) {
    int[] steps = {1, 1, 1};
    while (true) {
      long points = 1;
      double next = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < 3; axis++) {
        int size = (to[axis] - from[axis]) / steps[axis];
        points *= size;
        next = size > 1 ? Math.min(next, (steps[axis] + 0.5) * grid.spacing(axis)) : next;
      }
      if (points <= POINTS) {
        return steps;
      }
      for (int axis = 0; axis < 3; axis++) {
        boolean room = steps[axis] < to[axis] - from[axis];
        steps[axis] += room && (steps[axis] + 0.5) * grid.spacing(axis) <= 1.01 * next ? 1 : 0;
      }
    }
  }

  private void set(int point, float[] voxels, @Nullable Mask mask, int corner, int[] offsets) {
    double sum = 0;
    double total = 0;
    for (int offset : offsets) {
      float weight = mask == null ? 1 : mask.weight(corner + offset);
      if (weight > 0 && Volume.usable(voxels[corner + offset])) {
        sum += (double) weight * voxels[corner + offset];
        total += weight;
      }
    }
    if (total > 0) {
      values[point] = (float) (sum / total);
      weights[point] = (float) total / offsets.length;
    }
  }
}
