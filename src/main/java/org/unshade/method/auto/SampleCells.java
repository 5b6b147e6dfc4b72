package org.unshade.method.auto;

import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/**
 * Boxes of samples over which evidence is pooled. The field hardly bends within one.
 *
 * @param owners each sample's cell
 */
record SampleCells(Grid grid, Positions centres, int[] owners) {

  /** The side is in millimetres, and is rounded to whole samples. */
  static SampleCells over(Positions samples, double side) {
    int[] sizes = new int[3];
    int[][] along = new int[3][];
    double[][] centres = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double[] points = samples.along(axis);
      double spacing = points.length > 1 ? points[1] - points[0] : side;
      int run = (int) Math.max(1, Math.round(side / spacing));
      sizes[axis] = (points.length + run - 1) / run;
      along[axis] = new int[points.length];
      centres[axis] = new double[sizes[axis]];
      for (int i = 0; i < points.length; i++) {
        int cell = i / run;
        along[axis][i] = cell;
        centres[axis][cell] = (points[cell * run] + points[i]) / 2;
      }
    }
    Grid grid = Grid.of(sizes, new double[] {1, 1, 1});
    int[] owners = new int[samples.count()];
    int sample = 0;
    for (int z : along[2]) {
      for (int y : along[1]) {
        for (int x : along[0]) {
          owners[sample++] = grid.index(x, y, z);
        }
      }
    }
    return new SampleCells(grid, new Positions(centres[0], centres[1], centres[2]), owners);
  }

  /** Each cell's sum of its samples' values. */
  float[] sums(float[] values) {
    float[] sums = new float[count()];
    for (int i = 0; i < values.length; i++) {
      sums[owners[i]] += values[i];
    }
    return sums;
  }

  /**
   * What no smooth field could take up: each value less the weighted mean around it.
   *
   * @param reach the deviation, in cells, of the Gaussian that takes the mean
   */
  float[] lessNeighbours(float[] values, float[] weights, double reach) {
    float[] rest = GaussianFilter.smooth(grid, Vectors.weighted(values, weights), reach);
    float[] totals = GaussianFilter.smooth(grid, weights, reach);
    for (int cell = 0; cell < rest.length; cell++) {
      rest[cell] = totals[cell] > 0 ? values[cell] - rest[cell] / totals[cell] : 0;
    }
    return rest;
  }

  int count() {
    return grid.count();
  }
}
