package org.unshade.method.auto;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;

/** The part of an object that lies well below its outer surface: in a head, the inner brain. */
enum Interior {
  /** Over about 20 mm deep, for a whole head. */
  BELOW_SCALP(0.05, 0.004),
  /** Over about 8 mm deep, for a mask that the user drew. */
  BELOW_RIM(0.3, 0.12);

  /** The deviation, in cells, of the Gaussian that tells how much air is near. */
  private static final double REACH = 1.3;

  private final double shallow;
  private final double deep;

  /** The shares of air nearby at which the core begins, and at which it is whole. */
  Interior(double shallow, double deep) {
    this.shallow = shallow;
    this.deep = deep;
  }

  /**
   * Each cell's share in the core, by how little air is near it. Where the scan's edge cuts through
   * the object there is no air.
   */
  float[] shares(LogSamples samples, SampleCells cells, Grid scan) {
    float[] air = cells.sums(air(samples));
    float[] counts = cells.sums(Vectors.ones(samples.weights().length));
    for (int cell = 0; cell < air.length; cell++) {
      air[cell] /= counts[cell];
    }
    Grid grid = cells.grid();
    float[] shares = GaussianFilter.smooth(grid, air, REACH);
    double[][] beyond = new double[3][];
    Arrays.setAll(beyond, axis -> airBeyondBox(samples, axis, grid.size(axis), scan));
    for (int cell = 0; cell < shares.length; cell++) {
      double near = shares[cell];
      for (int axis = 0; axis < 3; axis++) {
        near += beyond[axis][cell / grid.stride(axis) % grid.size(axis)];
      }
      shares[cell] = (float) Math.max(0, Math.min(1, (shallow - near) / (shallow - deep)));
    }
    return shares;
  }

  /** 1 for the samples that are in plain view from outside along two directions or more. */
  private static float[] air(LogSamples samples) {
    Grid grid = samples.grid();
    float[] weights = samples.weights();
    float[] views = new float[weights.length];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int slab = stride * grid.size(axis);
      for (int start = 0; start < views.length && slab > stride; start += slab) {
        for (int line = start; line < start + stride; line++) {
          look(weights, views, line, stride, grid.size(axis));
          look(weights, views, line + slab - stride, -stride, grid.size(axis));
        }
      }
    }
    for (int i = 0; i < views.length; i++) {
      views[i] = views[i] >= 2 ? 1 : 0;
    }
    return views;
  }

  private static void look(float[] weights, float[] views, int from, int stride, int length) {
    for (int n = 0, i = from; n < length && weights[i] < 0.5f; n++, i += stride) {
      views[i]++;
    }
  }

  /** For each cell along an axis, the share of the smoothing that falls on air outside the box. */
  private static double[] airBeyondBox(LogSamples samples, int axis, int cells, Grid scan) {
    double[] points = samples.positions().along(axis);
    double spacing = samples.grid().spacing(axis);
    boolean before = points[0] > spacing;
    boolean after = points[points.length - 1] < scan.length(axis) - spacing;
    double[] shares = new double[cells];
    for (int i = 0; i < cells && cells > 1; i++) {
      shares[i] =
          (before ? tail((i + 0.5) / REACH) : 0) + (after ? tail((cells - i - 0.5) / REACH) : 0);
    }
    return shares;
  }

  private static double tail(double deviations) {
    return Erf.erfc(deviations / Math.sqrt(2)) / 2;
  }
}
