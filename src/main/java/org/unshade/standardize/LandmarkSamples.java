package org.unshade.standardize;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * A scan read at evenly spread points, so that the work does not grow with its size.
 *
 * @param values 0 where the voxel is unusable or outside the mask
 */
record LandmarkSamples(Grid grid, float[] values, float[] weights) {
  private static final int POINTS = 200_000;

  /**
   * Voxels are averaged in pairs along an axis where they are finer than so many millimetres and
   * not few. Averaging moves percentiles, so it must not depend on how much else is in view.
   */
  private static final double FINE = 1.4;

  private static final int FEW = 32;

  /** Points further apart than so many millimetres miss the skull, so more of them are allowed. */
  private static final double COARSE = 4.4;

  private static final LandmarkSamples NOTHING =
      new LandmarkSamples(new Grid(1, 1, 1, 1, 1, 1), new float[1], new float[1]);

  /**
   * Reads the whole scan.
   *
   * @param averaged whether a point is the mean of up to eight voxels, which damps the noise
   */
  static LandmarkSamples of(Volume image, boolean averaged) {
    Grid grid = image.grid();
    Box all = new Box(new int[3], new int[] {grid.nx(), grid.ny(), grid.nz()});
    return read(image, null, all, averaged);
  }

  /** Reads the box around a mask, so that a small structure gets as many points as a large one. */
  static LandmarkSamples inside(Volume image, Mask mask, boolean averaged) {
    Box box = Box.around(mask);
    return box.sizes()[0] > 0 ? read(image, mask, box, averaged) : NOTHING;
  }

  /** The cubic millimetres that the weighted points stand for. */
  double volume() {
    return Vectors.sum(weights) * grid.dx() * grid.dy() * grid.dz();
  }

  /** For samples of a whole image: at each usable voxel, the nearest point's weight. */
  float[] weightsOn(Volume image) {
    Grid fine = image.grid();
    int[][] nearest = new int[3][];
    for (int axis = 0; axis < 3; axis++) {
      long step = Math.round(grid.spacing(axis) / fine.spacing(axis));
      nearest[axis] = new int[fine.size(axis)];
      for (int i = 0; i < fine.size(axis); i++) {
        nearest[axis][i] = (int) Math.min(grid.size(axis) - 1, (i + (step - 1) / 2) / step);
      }
    }
    float[] spread = new float[fine.count()];
    for (int z = 0, i = 0; z < fine.nz(); z++) {
      for (int y = 0; y < fine.ny(); y++) {
        int row = grid.index(0, nearest[1][y], nearest[2][z]);
        for (int x = 0; x < fine.nx(); x++, i++) {
          spread[i] = Volume.usable(image.voxels()[i]) ? weights[row + nearest[0][x]] : 0;
        }
      }
    }
    return spread;
  }

  private static LandmarkSamples read(
      Volume image, @Nullable Mask mask, Box box, boolean averaged) {

    Grid fine = image.grid();
    int[] steps = steps(fine, box.sizes());
    int[] sizes = new int[3];

    int[] offsets = {0};
    for (int axis = 0; axis < 3; axis++) {
      int extent = box.sizes()[axis];
      boolean paired = averaged && fine.spacing(axis) < FINE && extent >= FEW;
      sizes[axis] = (extent - (paired ? 2 : 1)) / steps[axis] + 1;

      if (paired) {
        int known = offsets.length;
        offsets = Arrays.copyOf(offsets, 2 * known);
        for (int i = 0; i < known; i++) {
          offsets[known + i] = offsets[i] + fine.stride(axis);
        }
      }
    }
    Subsampling points = Subsampling.of(fine, box.first(), steps, sizes);
    int[] corners = points.voxels();
    LandmarkSamples samples =
        new LandmarkSamples(points.grid(), new float[corners.length], new float[corners.length]);
    for (int point = 0; point < corners.length; point++) {
      samples.set(point, image.voxels(), mask, corners[point], offsets);
    }
    return samples;
  }

  /** Voxels between points on each axis: the finest axis is thinned until few enough are left. */
  private static int[] steps(Grid grid, int[] extents) {
    int[] steps = {1, 1, 1};
    while (true) {
      long points = 1;
      double next = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < 3; axis++) {
        int size = extents[axis] / steps[axis];
        points *= size;
        next = size > 1 ? Math.min(next, (steps[axis] + 0.5) * grid.spacing(axis)) : next;
      }
      if (points <= (next > COARSE ? 3 * POINTS : POINTS)) {
        return steps;
      }
      for (int axis = 0; axis < 3; axis++) {
        boolean room = steps[axis] < extents[axis];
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
