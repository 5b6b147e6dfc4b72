package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.CELL_MM;

import org.unshade.field.SliceEvaluator;
import org.unshade.field.TensorBasis;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/**
 * Boxes of samples over which evidence is pooled. The field hardly bends within one. Like the
 * samples, they are counted from the scan's corner.
 *
 * @param grid in the millimetres of a human brain
 * @param centres the middle of each cell's samples, in the scan's own millimetres
 * @param nodes the same, were the outermost cells whole
 * @param owners each sample's cell
 */
record SampleCells(Grid grid, Positions centres, Positions nodes, int[] owners) {

  static SampleCells over(LogSamples samples, Lengths lengths) {
    double[] spacings = new double[3];
    int[] sizes = new int[3];
    int[][] along = new int[3][];
    double[][] centres = new double[3][];
    double[][] nodes = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double[] points = samples.positions().along(axis);
      double spacing = points.length > 1 ? samples.grid().spacing(axis) : lengths.cell();
      int run = (int) Math.max(1, Math.round(lengths.cell() / spacing));
      int missing = samples.offset(axis) % run;
      sizes[axis] = (missing + points.length + run - 1) / run;
      spacings[axis] = run * spacing / lengths.size();
      along[axis] = new int[points.length];
      centres[axis] = new double[sizes[axis]];
      nodes[axis] = new double[sizes[axis]];
      for (int i = 0; i < points.length; i++) {
        int cell = (missing + i) / run;
        int first = cell * run - missing;
        along[axis][i] = cell;
        centres[axis][cell] = (points[Math.max(0, first)] + points[i]) / 2;
        nodes[axis][cell] = points[0] + (first + (run - 1) / 2.0) * spacing;
      }
    }
    Grid grid = Grid.of(sizes, spacings);
    int[] owners = new int[samples.grid().count()];
    int sample = 0;
    for (int z : along[2]) {
      for (int y : along[1]) {
        for (int x : along[0]) {
          owners[sample++] = grid.index(x, y, z);
        }
      }
    }
    return new SampleCells(
        grid,
        new Positions(centres[0], centres[1], centres[2]),
        new Positions(nodes[0], nodes[1], nodes[2]),
        owners);
  }

  int count() {
    return grid.count();
  }

  /** Each cell's sum of its samples' values. */
  float[] sums(float[] values) {
    float[] sums = new float[count()];
    for (int i = 0; i < values.length; i++) {
      sums[owners[i]] += values[i];
    }
    return sums;
  }

  /** Smoothed by a Gaussian whose deviation is so many millimetres in a human brain. */
  float[] smooth(float[] values, double sigma) {
    return GaussianFilter.smooth(grid, values, sigma);
  }

  /**
   * The weighted mean around each cell.
   *
   * @param weighted each cell's value times its weight
   * @param leastWeight the weight of a value of 0, to which the mean tends where there is little
   *     else
   */
  float[] localMean(float[] weighted, float[] weights, double sigma, double leastWeight) {
    float[] means = smooth(weighted, sigma);
    float[] totals = smooth(weights, sigma);
    float least = (float) Math.max(1e-12, leastWeight);
    for (int cell = 0; cell < means.length; cell++) {
      means[cell] /= totals[cell] + least;
    }
    return means;
  }

  /** What no smooth field could take up: each value less the weighted mean around it. */
  float[] lessLocalMean(float[] values, float[] weights, double sigma) {
    return GaussianFilter.lessLocalMean(grid, values, weights, sigma);
  }

  /** The same for a mean over the nearest cells. */
  float[] lessNeighbours(float[] values, float[] weights) {
    return lessLocalMean(values, weights, Math.min(CELL_MM, grid.finestSpacing()));
  }

  /** The voxels of a mask at which the cells' values, interpolated, are below a limit. */
  Mask voxelsBelow(float[] values, float limit, Mask within) {
    Grid scan = within.grid();
    SliceEvaluator slices =
        TensorBasis.interpolating(nodes, Positions.of(scan)).slices(Vectors.widened(values));
    float[] slice = new float[scan.nx() * scan.ny()];
    byte[] levels = new byte[scan.count()];
    int[] filled = {-1};
    within.runs(
        (x, end, y, z) -> {
          if (filled[0] != z) {
            slices.fill(z, slice);
            filled[0] = z;
          }
          for (int row = y * scan.nx(), i = row + x; i < row + end; i++) {
            if (slice[i] < limit) {
              levels[z * slice.length + i] = Mask.FULL;
            }
          }
        });
    return new Mask(scan, levels);
  }
}
