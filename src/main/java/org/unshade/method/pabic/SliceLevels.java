package org.unshade.method.pabic;

import java.util.Arrays;
import org.unshade.field.Surface;
import org.unshade.tissue.PureSamples;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** A field of degree 0 for each slice of an interleaved scan. */
final class SliceLevels {
  /** Changes over more slices than about this are left to the polynomial. */
  private static final double TREND_SLICES = 2;

  /** The first guess weighs as this share of an average slice, which steadies the end slices. */
  private static final double GUESS_WEIGHT = 0.02;

  private final Grid grid;
  private final int axis;
  private final double origin;
  private final float[] guess;
  private final float[] levels;

  /** Guesses the levels from the median step between each slice and the next. */
  SliceLevels(Samples samples, float[] values, int axis) {
    grid = samples.grid();
    this.axis = axis;
    origin = samples.positions().along(axis)[0];
    guess = withoutTrend(summedSteps(values, samples.weights()));
    levels = guess.clone();
  }

  /** Averages within slices only. */
  static Samples samples(Volume image, Mask mask, double spacing, int axis) {
    Grid fine = image.grid();
    Volume thick = new Volume(spaced(fine, axis, spacing), image.voxels());
    Samples samples = Samples.around(thick, mask, spacing);
    double[][] places = new double[3][];
    Arrays.setAll(places, samples.positions()::along);
    places[axis] = Arrays.stream(places[axis]).map(p -> p / spacing * fine.spacing(axis)).toArray();
    return new Samples(
        spaced(samples.grid(), axis, fine.spacing(axis)),
        new Positions(places[0], places[1], places[2]),
        samples.values(),
        samples.weights());
  }

  /** Each slice's level, up to halfway to the next slice; 0 where nothing was fitted. */
  Surface surface() {
    float[] now = levels.clone();
    return positions -> {
      double[] places = positions.along(axis);
      Grid at = new Grid(positions.x().length, positions.y().length, positions.z().length, 1, 1, 1);
      float[] field = new float[at.count()];
      int stride = at.stride(axis);
      for (int start = 0; start < field.length; start += stride) {
        long slice =
            Math.round((places[start / stride % places.length] - origin) / grid.spacing(axis));
        if (slice >= 0 && slice < now.length) {
          Arrays.fill(field, start, start + stride, now[(int) slice]);
        }
      }
      return field;
    };
  }

  /** Moves each slice down the energy, given what {@link ValleyEnergy#linearize} found. */
  void descend(PureSamples pure, float[] slopes, float[] weights) {
    double[] pulls = new double[levels.length];
    double[] totals = new double[levels.length];
    for (int i = 0; i < slopes.length; i++) {
      int slice = sliceOf(pure.indices()[i]);
      pulls[slice] += pure.weights()[i] * slopes[i];
      totals[slice] += pure.weights()[i] * weights[i];
    }
    double prior = GUESS_WEIGHT * Arrays.stream(totals).sum() / totals.length + Double.MIN_NORMAL;
    for (int slice = 0; slice < levels.length; slice++) {
      double pull = pulls[slice] + prior * (guess[slice] - levels[slice]);
      levels[slice] += (float) (pull / (totals[slice] + prior));
    }
  }

  private int sliceOf(int index) {
    return index / grid.stride(axis) % grid.size(axis);
  }

  private float[] summedSteps(float[] values, float[] weights) {
    int[] pairs = Neighbours.pairs(grid, weights, axis, 1);
    float[][] steps = new float[grid.size(axis)][grid.count() / grid.size(axis)];
    int[] counts = new int[steps.length];
    for (int i : pairs) {
      int slice = sliceOf(i);
      steps[slice][counts[slice]++] = values[i + grid.stride(axis)] - values[i];
    }
    float[] sums = new float[steps.length];
    for (int slice = 0; slice + 1 < sums.length; slice++) {
      Arrays.sort(steps[slice], 0, counts[slice]);
      sums[slice + 1] = sums[slice] + steps[slice][counts[slice] / 2];
    }
    return sums;
  }

  /** Anatomy makes the summed steps drift, so only their fast part is trusted. */
  private static float[] withoutTrend(float[] sums) {
    Grid line = new Grid(sums.length, 1, 1, 1, 1, 1);
    float[] fast = new float[sums.length];
    float[] totals = GaussianFilter.smooth(line, Vectors.ones(sums.length), TREND_SLICES);
    float[] trend = GaussianFilter.smooth(line, sums, TREND_SLICES);
    for (int slice = 0; slice < fast.length; slice++) {
      fast[slice] = sums[slice] - trend[slice] / totals[slice];
    }
    return fast;
  }

  private static Grid spaced(Grid grid, int axis, double spacing) {
    double[] spacings = {grid.dx(), grid.dy(), grid.dz()};
    spacings[axis] = spacing;
    return Grid.of(new int[] {grid.nx(), grid.ny(), grid.nz()}, spacings);
  }
}
