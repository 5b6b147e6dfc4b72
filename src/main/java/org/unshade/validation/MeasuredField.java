package org.unshade.validation;

import org.unshade.stats.Moments;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** The gain that a scanner's normalization took out: a scan over its normalized copy. */
final class MeasuredField {
  /** The share of the tissue's mean below which a ratio is mostly noise and rounding. */
  private static final double FAINT = 0.25;

  /** In voxels. The wide mean carries the ratio into dark tissue, and hardly counts elsewhere. */
  private static final double NARROW = 1;

  private static final double WIDE = 4;
  private static final float WIDE_WEIGHT = 0.01f;

  private MeasuredField() {}

  /** It is 0 far from any signal. */
  static float[] of(Volume raw, Volume normalized) {
    Grid grid = raw.grid();
    float[] even = Regions.signal(normalized);
    double mean = Vectors.sum(even) / even.length;
    Moments tissue = Moments.over(Mask.above(grid, even, mean), even);
    Mask clear = Mask.above(grid, even, FAINT * tissue.mean());
    float[] ratio = localSum(Regions.signal(raw), clear);
    float[] divisor = localSum(even, clear);
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] = divisor[i] > 0 ? ratio[i] / divisor[i] : 0;
    }
    return ratio;
  }

  private static float[] localSum(float[] values, Mask counted) {
    Grid grid = counted.grid();
    Grid inVoxels = new Grid(grid.nx(), grid.ny(), grid.nz(), 1, 1, 1);
    float[] kept = Vectors.weighted(values, counted.indicator());
    float[] sum = GaussianFilter.smooth(inVoxels, kept, NARROW);
    Vectors.add(sum, WIDE_WEIGHT, GaussianFilter.smooth(inVoxels, kept, WIDE));
    return sum;
  }
}
