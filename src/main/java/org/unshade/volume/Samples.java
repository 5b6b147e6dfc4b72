package org.unshade.volume;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A scan averaged over blocks of voxels, which is what methods fit: less noise and less work.
 *
 * @param grid the blocks' count and spacing
 * @param positions the blocks' centres in the scan
 * @param values each block's weighted mean; 0 where its weight is 0
 * @param weights each block's mean mask weight, from 0 to 1
 */
public record Samples(Grid grid, Positions positions, float[] values, float[] weights)
    implements Serializable {

  /**
   * Averages the usable voxels inside a mask.
   *
   * @param spacing the blocks' side in millimetres, rounded to whole voxels on each axis
   */
  public static Samples of(Volume image, Mask mask, double spacing) {
    Grid fine = image.grid();
    return within(image, mask, spacing, new int[3], new int[] {fine.nx(), fine.ny(), fine.nz()});
  }

  /** As {@link #of}, within the box around the mask, which must not be empty. */
  public static Samples around(Volume image, Mask mask, double spacing) {
    Box box = Box.around(mask);
    return within(image, mask, spacing, box.first(), box.sizes());
  }

  /** A block's side in voxels: the nearest to a spacing that an extent of voxels allows. */
  public static int blockSide(double spacing, double voxelSpacing, int extent) {
    return (int) Math.max(1, Math.min(extent, Math.round(spacing / voxelSpacing)));
  }

  /**
   * As {@link #of}, for a box of voxels only.
   *
   * @param first the box's lowest index along each axis
   * @param extent its count of voxels along each axis
   */
  public static Samples within(Volume image, Mask mask, double spacing, int[] first, int[] extent) {
    Grid fine = image.grid();
    int[] block = new int[3];
    int[] sizes = new int[3];

    double[] origin = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      block[axis] = blockSide(spacing, fine.spacing(axis), extent[axis]);
      sizes[axis] = (extent[axis] + block[axis] - 1) / block[axis];

      origin[axis] = (first[axis] + (block[axis] - 1) / 2.0) * fine.spacing(axis);
    }
    Grid grid = Subsampling.of(fine, first, block, sizes).grid();
    float[] values = new float[grid.count()];
    float[] weights = new float[grid.count()];
    int[][] blocks = new int[3][];
    Arrays.setAll(
        blocks,
        axis ->
            IntStream.range(0, extent[axis])
                .map(i -> i / block[axis] * grid.stride(axis))
                .toArray());
    float[] voxels = image.voxels();
    mask.runs(
        (x, end, y, z) -> {
          if (y < first[1]
              || y >= first[1] + extent[1]
              || z < first[2]
              || z >= first[2] + extent[2]) {
            return;
          }
          int row = fine.index(first[0], y, z);
          int target = blocks[1][y - first[1]] + blocks[2][z - first[2]];
          float weight = mask.weight(row + x - first[0]);
          int[] columns = blocks[0];
          for (int i = Math.max(0, x - first[0]), stop = Math.min(columns.length, end - first[0]);
              i < stop;
              i++) {
            if (Volume.usable(voxels[row + i])) {
              values[target + columns[i]] += weight * voxels[row + i];
              weights[target + columns[i]] += weight;
            }
          }
        });
    float perVoxel = 1f / (block[0] * block[1] * block[2]);
    for (int i = 0; i < values.length; i++) {
      values[i] = weights[i] > 0 ? values[i] / weights[i] : 0;
      weights[i] = Volume.usable(values[i]) ? weights[i] * perVoxel : 0;
    }
    return new Samples(grid, Positions.of(grid, origin), values, weights);
  }

  /**
   * Keeps the voxels of a subsampling that lie inside a mask of usable ones, and averages nothing.
   */
  public static Samples picked(Volume image, Mask mask, Subsampling points) {
    float[] values = points.pick(image);
    Mask kept = points.pick(mask);
    float[] weights = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      weights[i] = kept.weight(i);
      values[i] = kept.inside(i) ? values[i] : 0;
    }
    return new Samples(points.grid(), points.positions(), values, weights);
  }

  /** The values' logarithms less their weighted mean, so free of the unit; 0 where unweighted. */
  public float[] centredLogs() {
    float[] logs = new float[values.length];
    double sum = 0;
    double total = 0;
    for (int i = 0; i < logs.length; i++) {
      if (weights[i] > 0) {
        logs[i] = (float) Math.log(values[i]);
        sum += (double) weights[i] * logs[i];
        total += weights[i];
      }
    }
    float mean = (float) (sum / total);
    for (int i = 0; i < logs.length; i++) {
      logs[i] = weights[i] > 0 ? logs[i] - mean : 0;
    }
    return logs;
  }
}
