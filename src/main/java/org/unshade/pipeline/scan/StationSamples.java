package org.unshade.pipeline.scan;

import java.util.Optional;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Affine;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Resampling;
import org.unshade.volume.Samples;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Volume;

/**
 * A corrected station's tissue at evenly spread voxels, by which another finds its level.
 *
 * @param values 0 outside the foreground
 * @param place from the samples' indices to the world
 */
record StationSamples(Volume values, Affine place) {
  private static final int MOST_SAMPLES = 1_000_000;

  /** Along the longest side. A cell of about 2 cm averages noise and small motion, but no field. */
  private static final int CELLS = 20;

  private static final int FEWEST_IN_CELL = 20;

  /**
   * How two stations compare where both show tissue.
   *
   * @param gain brings the second to the level of the first
   * @param low the 5th percentile of the second over the first after that gain
   * @param high the 95th
   */
  record Seam(double gain, double low, double high) {}

  static StationSamples of(LoadedScan loaded, Volume corrected, Mask foreground) {
    Volume tissue = asStored(loaded, corrected, foreground);
    Subsampling points = Subsampling.atMost(tissue.grid(), MOST_SAMPLES);
    int[] steps = points.steps();
    Affine toVoxels = Affine.aligned(new Grid(1, 1, 1, steps[0], steps[1], steps[2]));
    return new StationSamples(
        new Volume(points.grid(), points.pick(tissue)),
        loaded.stored().header().affine().after(toVoxels));
  }

  /** Empty where the two share no tissue. */
  Optional<Seam> seamWith(LoadedScan loaded, Volume corrected, Mask foreground) {
    Affine toOther = loaded.stored().header().affine().inverse().after(place);
    Volume other =
        Resampling.nearest(asStored(loaded, corrected, foreground), values.grid(), toOther);
    Mask shared = Mask.positive(values).usableIn(other);
    Grid grid = values.grid();
    double side = Math.max(grid.length(0), Math.max(grid.length(1), grid.length(2))) / CELLS;
    Samples first = Samples.of(values, shared, side);
    float[] ratios = Samples.of(other, shared, side).values();
    float[] counts = first.weights().clone();
    double inCell = 1;
    for (int axis = 0; axis < 3; axis++) {
      inCell *= first.grid().spacing(axis) / grid.spacing(axis);
    }
    double fewest = Math.min(FEWEST_IN_CELL / inCell, 0.5);
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] /= first.values()[i];
      counts[i] = counts[i] >= fewest ? counts[i] : 0;
    }
    double[] marks = Quantiles.of(ratios, counts, 0.5, 0.05, 0.95);
    return Double.isNaN(marks[0])
        ? Optional.empty()
        : Optional.of(new Seam(1 / marks[0], marks[1] / marks[0], marks[2] / marks[0]));
  }

  /** Blanks the background of a corrected volume, in place, and turns it to its file's order. */
  private static Volume asStored(LoadedScan loaded, Volume corrected, Mask foreground) {
    float[] voxels = corrected.voxels();
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = foreground.inside(i) ? voxels[i] : 0;
    }
    return loaded.upright().inverse().turn(corrected);
  }
}
