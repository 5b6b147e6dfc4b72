package org.unshade.tissue;

import java.util.Arrays;
import org.unshade.stats.Quantiles;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * A scan probed at evenly spread points, few enough for the cost not to grow with the scan. Lengths
 * on its grid are in points.
 *
 * @param points where the scan is probed: in the middle of each block
 * @param levels at each point, the mean of a voxel and its next neighbours; hot ones are clipped
 * @param steps at each point, the mean absolute difference between that voxel and those neighbours
 */
record Thumbnail(Grid grid, Subsampling points, float[] levels, float[] steps) {
  private static final int MOST_POINTS = 330_000;
  private static final double UNCLIPPED_SHARE = 0.995;

  static Thumbnail of(Volume image) {
    Grid fine = image.grid();
    int[] strides = strides(fine);
    int[] middles = Arrays.stream(strides).map(stride -> (stride - 1) / 2).toArray();
    Grid blocks = fine.inBlocks(strides);
    Grid grid = new Grid(blocks.nx(), blocks.ny(), blocks.nz(), 1, 1, 1);
    Thumbnail thumbnail =
        new Thumbnail(
            grid,
            new Subsampling(fine, middles, strides, blocks),
            new float[grid.count()],
            new float[grid.count()]);
    for (int z = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        thumbnail.probeRow(image, y, z);
      }
    }
    thumbnail.clip();
    return thumbnail;
  }

  boolean isBlank() {
    return Vectors.highest(levels) == 0;
  }

  /** Averaged over the nearest points. Values fade at the rim, all by the same factor. */
  float[] smoothed(float[] values) {
    return GaussianFilter.smooth(grid, values, 0.95);
  }

  /** The share of the outermost points that belongs to a set. */
  static double shareOfRim(Grid grid, boolean[] member) {
    boolean[] rim = rim(grid);
    int inSet = 0;
    int count = 0;
    for (int i = 0; i < rim.length; i++) {
      inSet += rim[i] && member[i] ? 1 : 0;
      count += rim[i] ? 1 : 0;
    }
    return (double) inSet / Math.max(1, count);
  }

  /** The outermost points. */
  static boolean[] rim(Grid grid) {
    boolean[] rim = new boolean[grid.count()];
    for (int z = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        boolean wholeRow = atEnd(y, grid.ny()) || atEnd(z, grid.nz());
        for (int x = 0; x < grid.nx(); x++) {
          rim[grid.index(x, y, z)] = wholeRow || atEnd(x, grid.nx());
        }
      }
    }
    return rim;
  }

  /** The finite voxels above a threshold, which is not negative, whose point lies in a region. */
  Mask voxelsAbove(Volume image, float threshold, boolean[] region) {
    Grid fine = image.grid();
    float[] voxels = image.voxels();
    int[] strides = points.steps();
    byte[] inside = new byte[voxels.length];
    for (int z = 0; z < fine.nz(); z++) {
      for (int y = 0; y < fine.ny(); y++) {
        int point = grid.index(0, y / strides[1], z / strides[2]);
        int row = fine.index(0, y, z);
        for (int x = 0; x < grid.nx(); x++) {
          int first = x;
          while (x < grid.nx() && region[point + x]) {
            x++;
          }
          if (x > first) {
            markAbove(
                voxels,
                threshold,
                row + first * strides[0],
                row + Math.min(fine.nx(), x * strides[0]),
                inside);
          }
        }
      }
    }
    return new Mask(fine, inside);
  }

  private static void markAbove(float[] voxels, float threshold, int from, int to, byte[] inside) {
    for (int i = from; i < to; i++) {
      if (voxels[i] > threshold && voxels[i] < Float.POSITIVE_INFINITY) {
        inside[i] = Mask.FULL;
      }
    }
  }

  /** The faces of a thin slab are no rim: they cut through the object. */
  private static boolean atEnd(int index, int size) {
    return size > 8 && (index == 0 || index == size - 1);
  }

  private static int[] strides(Grid fine) {
    int[] strides = {1, 1, 1};
    double spacing = Math.min(fine.dx(), Math.min(fine.dy(), fine.dz()));
    while (fine.inBlocks(strides).count() > MOST_POINTS) {
      spacing *= 1.1;
      for (int axis = 0; axis < 3; axis++) {
        strides[axis] = (int) Math.max(1, Math.min(fine.size(axis), spacing / fine.spacing(axis)));
      }
    }
    return strides;
  }

  private void probeRow(Volume image, int y, int z) {
    Grid fine = image.grid();
    float[] voxels = image.voxels();
    int fineY = points.voxel(1, y);
    int fineZ = points.voxel(2, z);
    int toY = towardsNeighbour(fine, 1, fineY);
    int toZ = towardsNeighbour(fine, 2, fineZ);
    int axes = (fine.nx() > 1 ? 1 : 0) + (toY != 0 ? 1 : 0) + (toZ != 0 ? 1 : 0);
    float perAxis = 1f / Math.max(1, axes);
    for (int x = 0, point = grid.index(0, y, z); x < grid.nx(); x++, point++) {
      int fineX = points.voxel(0, x);
      int at = fine.index(fineX, fineY, fineZ);
      float own = usableOrZero(voxels[at]);
      float a = usableOrZero(voxels[at + towardsNeighbour(fine, 0, fineX)]);
      float b = usableOrZero(voxels[at + toY]);
      float c = usableOrZero(voxels[at + toZ]);
      levels[point] = 0.25f * own + 0.25f * a + 0.25f * b + 0.25f * c;
      steps[point] = (step(own, a) + step(own, b) + step(own, c)) * perAxis;
    }
  }

  private static int towardsNeighbour(Grid fine, int axis, int index) {
    return index + 1 < fine.size(axis) ? fine.stride(axis) : index > 0 ? -fine.stride(axis) : 0;
  }

  /** The edge of a masked region is no step. */
  static float step(float one, float other) {
    return one > 0 && other > 0 ? Math.abs(one - other) : 0;
  }

  private static float usableOrZero(float value) {
    return Volume.usable(value) ? value : 0;
  }

  private void clip() {
    float[] weights = new float[levels.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = levels[i] > 0 ? 1 : 0;
    }
    float highest = (float) Quantiles.of(levels, weights, UNCLIPPED_SHARE)[0];
    for (int i = 0; i < levels.length; i++) {
      if (levels[i] > highest) {
        steps[i] *= highest / levels[i];
        levels[i] = highest;
      }
    }
  }
}
