package org.unshade.tissue;

import java.util.Arrays;
import org.unshade.field.Surface;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Box;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/** A quantile of positive values that are scattered over a scan, as it changes across their box. */
final class LocalQuantile {
  private static final int BLOCKS_ALONG_BOX = 16;

  /** The deviation, in blocks, of the Gaussian that pools their values. */
  private static final double REACH = 2;

  private static final int STEPS = 6;

  private final Grid scan;
  private final Box box;
  private final double side;
  private final Grid blocks;

  LocalQuantile(Grid scan, Box box) {
    this.scan = scan;
    this.box = box;
    double[] lengths = new double[3];
    Arrays.setAll(lengths, axis -> box.sizes()[axis] * scan.spacing(axis));
    side = Arrays.stream(lengths).max().orElseThrow() / BLOCKS_ALONG_BOX;
    int[] sizes = new int[3];
    Arrays.setAll(sizes, axis -> (int) Math.max(1, Math.ceil(lengths[axis] / side - 1e-6)));
    blocks = Grid.of(sizes, new double[] {side, side, side});
  }

  /**
   * Starts from the quantile of all values, and moves it in each place until the right share of the
   * values nearby is below it. The steps suit values that spread by about a quarter.
   *
   * @param voxels where each value was taken
   */
  Surface of(int[] voxels, float[] values, double share) {
    double overall = Quantiles.of(values, Vectors.ones(values.length), share)[0];
    if (!(overall > 0)) {
      return Surface.ZERO;
    }
    int[] owners = Arrays.stream(voxels).map(this::blockOf).toArray();
    float[] counts = new float[blocks.count()];
    for (int owner : owners) {
      counts[owner]++;
    }
    counts = GaussianFilter.smooth(blocks, counts, REACH * side);
    float[] quantiles = new float[counts.length];
    Arrays.fill(quantiles, (float) overall);
    for (int step = 0; step < STEPS; step++) {
      float[] missing = new float[counts.length];
      for (int i = 0; i < values.length; i++) {
        missing[owners[i]] += (float) share - (values[i] < quantiles[owners[i]] ? 1 : 0);
      }
      missing = GaussianFilter.smooth(blocks, missing, REACH * side);
      for (int block = 0; block < counts.length; block++) {
        quantiles[block] *= (float) Math.exp(missing[block] / (counts[block] + 1));
      }
    }
    double[] origin = new double[3];
    Arrays.setAll(origin, axis -> (box.first()[axis] - 0.5) * scan.spacing(axis) + side / 2);
    return Surface.through(Positions.of(blocks, origin), quantiles);
  }

  private int blockOf(int voxel) {
    int block = 0;
    for (int axis = 0; axis < 3; axis++) {
      double inBox = voxel / scan.stride(axis) % scan.size(axis) - box.first()[axis] + 0.5;
      int place = (int) (inBox * scan.spacing(axis) / side);
      block += blocks.stride(axis) * Math.max(0, Math.min(blocks.size(axis) - 1, place));
    }
    return block;
  }
}
