package org.unshade.method.auto;

import org.unshade.field.SliceEvaluator;
import org.unshade.field.TensorBasis;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/**
 * Boxes of samples over which evidence is pooled. The field hardly bends within one.
 *
 * @param grid in the millimetres of a human brain
 * @param centres in the scan's own millimetres
 * @param owners each sample's cell
 */
record SampleCells(Grid grid, Positions centres, int[] owners) {

  /** The side is for a human brain, and is scaled by the size and rounded to whole samples. */
  static SampleCells over(Positions samples, double wanted, double size) {
    double side = wanted * size;
    double[] spacings = new double[3];
    int[] sizes = new int[3];
    int[][] along = new int[3][];
    double[][] centres = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double[] points = samples.along(axis);
      double spacing = points.length > 1 ? points[1] - points[0] : side;
      int run = (int) Math.max(1, Math.round(side / spacing));
      sizes[axis] = (points.length + run - 1) / run;
      spacings[axis] = run * spacing / size;
      along[axis] = new int[points.length];
      centres[axis] = new double[sizes[axis]];
      for (int i = 0; i < points.length; i++) {
        int cell = i / run;
        along[axis][i] = cell;
        centres[axis][cell] = (points[cell * run] + points[i]) / 2;
      }
    }
    Grid grid = Grid.of(sizes, spacings);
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

  /** Smoothed by a Gaussian whose deviation is so many cells. */
  float[] smooth(float[] values, double reach) {
    return GaussianFilter.smooth(inCells(), values, reach);
  }

  /**
   * What no smooth field could take up: each value less the weighted mean of the cells around it.
   */
  float[] lessNeighbours(float[] values, float[] weights, double reach) {
    return GaussianFilter.lessLocalMean(inCells(), values, weights, reach);
  }

  /** The voxels of a mask that lie in some cells, with the corners rounded off. */
  Mask voxels(boolean[] members, Mask within) {
    Grid scan = within.grid();
    SliceEvaluator slices =
        TensorBasis.interpolating(centres, Positions.of(scan))
            .slices(Vectors.widened(Vectors.indicator(members)));
    float[] shares = new float[scan.nx() * scan.ny()];
    byte[] levels = new byte[scan.count()];
    for (int z = 0, voxel = 0; z < scan.nz(); z++) {
      slices.fill(z, shares);
      for (float share : shares) {
        levels[voxel] = share > 0.5f && within.inside(voxel) ? Mask.FULL : 0;
        voxel++;
      }
    }
    return new Mask(scan, levels);
  }

  private Grid inCells() {
    return new Grid(grid.nx(), grid.ny(), grid.nz(), 1, 1, 1);
  }

  int count() {
    return grid.count();
  }
}
