package org.unshade.tissue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.unshade.field.Surface;
import org.unshade.volume.Box;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * Measures a scan's noise inside the object, since air is often masked or filtered. The noise
 * varies from place to place where the scanner, or an earlier correction, has evened the scan out.
 */
public final class NoiseLevel {
  private static final int PATCHES = 40_000;

  /** A patch holds three by three squares, and its last voxel is this far from its first. */
  private static final int SIDE = 5;

  private static final int SQUARES = 9;

  /** The quietest patches hold no edge. */
  private static final double SHARE = 0.15;

  /** That quantile for unit Gaussian noise, from chi-square with nine degrees of freedom. */
  private static final double GAUSSIAN_QUANTILE = 0.7316;

  private NoiseLevel() {}

  /**
   * The deviation of one voxel, from the mixed difference over squares of four voxels in the plane
   * of finest spacing, which is blind to ramps and to edges along the axes. It is 0 where the mask
   * holds no patch.
   *
   * @param box the box around the mask
   */
  public static Surface deviation(Volume image, Mask mask, Box box) {
    Grid grid = image.grid();
    int[] axes =
        IntStream.range(0, 3)
            .filter(axis -> grid.size(axis) > 1)
            .boxed()
            .sorted(Comparator.comparingDouble(grid::spacing))
            .mapToInt(grid::stride)
            .toArray();
    if (axes.length < 2) {
      return Surface.ZERO;
    }
    int step = grid.count() / PATCHES | 1;
    int span = SIDE * (axes[0] + axes[1]);
    float[] sizes = new float[grid.count() / step + 1];
    int[] middles = new int[sizes.length];
    int found = 0;
    for (int corner = 0; corner + span < grid.count(); corner += step) {
      sizes[found] = patchDeviation(image.voxels(), mask, corner, axes[0], axes[1]);
      middles[found] = corner + SIDE / 2 * (axes[0] + axes[1]);
      found += sizes[found] >= 0 ? 1 : 0;
    }
    return new LocalQuantile(grid, box)
        .of(Arrays.copyOf(middles, found), Arrays.copyOf(sizes, found), SHARE)
        .times(1 / GAUSSIAN_QUANTILE);
  }

  /** Negative where the patch leaves the mask. */
  private static float patchDeviation(float[] voxels, Mask mask, int corner, int u, int v) {
    double sum = 0;
    for (int square = 0; square < SQUARES; square++) {
      int i = corner + square % 3 * 2 * u + square / 3 * 2 * v;
      if (!(mask.inside(i) && mask.inside(i + u) && mask.inside(i + v) && mask.inside(i + u + v))) {
        return -1;
      }
      double mixed = (double) voxels[i] - voxels[i + u] + voxels[i + u + v] - voxels[i + v];
      sum += mixed * mixed / 4;
    }
    return (float) Math.sqrt(sum / SQUARES);
  }
}
