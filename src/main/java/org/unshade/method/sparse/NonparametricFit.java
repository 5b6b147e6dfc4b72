package org.unshade.method.sparse;

import java.util.Arrays;
import org.unshade.field.Surface;
import org.unshade.volume.Grid;
import org.unshade.volume.Positions;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;

/**
 * Equations 11 to 13: the log gain has a free value at each node of a reduced grid. Each gradient
 * acts on the edge between nodes that is nearest to it.
 */
final class NonparametricFit implements GradientFit {
  /** Reweighting creeps; longer steps reach the same fixed point in fewer iterations. */
  private static final double OVER_RELAXATION = 1.8;

  private final Samples samples;
  private final Grid grid;
  private final Positions nodes;
  private final double smoothness;
  private final double epsilon;
  private final double[] values;
  private final float[] weights;
  private final float[] pulls;

  /** Centres nodes on the samples, some millimetres apart but never closer than those are. */
  NonparametricFit(Samples samples, double spacing, double smoothness, double epsilon) {
    this.samples = samples;
    this.smoothness = smoothness;
    this.epsilon = epsilon;
    int[] sizes = new int[3];
    double[] spacings = new double[3];
    double[] origin = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double length = samples.grid().length(axis);
      spacings[axis] = Math.max(spacing, samples.grid().spacing(axis));
      int cells = (int) Math.ceil(length / spacings[axis] - 1e-6);
      sizes[axis] = cells + 1;
      origin[axis] = samples.positions().along(axis)[0] + (length - cells * spacings[axis]) / 2;
    }
    grid = Grid.of(sizes, spacings);
    nodes = Positions.of(grid, origin);
    values = new double[grid.count()];
    weights = new float[samples.grid().count()];
    pulls = new float[weights.length];
  }

  @Override
  public Surface refit(Gradients gradients) {
    NodeEquations lattice =
        new NodeEquations(grid, new double[3][values.length], smoothness, epsilon);
    double[] slope = new double[values.length];
    lattice.addPenalty(values, slope);
    for (int axis = 0; axis < 3; axis++) {
      gradients.weigh(axis, weights, pulls);
      pool(axis, gradients.lag(axis) * samples.grid().spacing(axis), lattice.edges()[axis], slope);
    }
    double[] step = lattice.solve(slope);
    Vectors.add(values, -OVER_RELAXATION, step);
    return Surface.through(nodes, Vectors.narrowed(values));
  }

  /** Averages the pairs of a span over each edge's cell, and adds to the objective's slope. */
  private void pool(int axis, double span, double[] edges, double[] slope) {
    int[][] nearest = new int[3][];
    double share = 1;
    for (int other = 0; other < 3; other++) {
      nearest[other] = nearest(other, other == axis, span);
      share *= grid.size(other) > 1 ? samples.grid().spacing(other) / grid.spacing(other) : 1;
    }
    double perEdge = share * grid.spacing(axis) / span;
    int stride = grid.stride(axis);
    int i = 0;
    for (int z : nearest[2]) {
      for (int y : nearest[1]) {
        int row = grid.index(0, y, z);
        for (int x : nearest[0]) {
          if (weights[i] > 0) {
            edges[row + x] += share * weights[i];
            slope[row + x] += perEdge * pulls[i];
            slope[row + x + stride] -= perEdge * pulls[i];
          }
          i++;
        }
      }
    }
  }

  /** For each sample along an axis, its nearest node, or the edge under the middle of its pair. */
  private int[] nearest(int axis, boolean edge, double span) {
    double[] points = samples.positions().along(axis);
    double shift = (edge ? span : grid.spacing(axis)) / 2 - nodes.along(axis)[0];
    int last = Math.max(0, grid.size(axis) - (edge ? 2 : 1));
    int[] nearest = new int[points.length];
    Arrays.setAll(
        nearest, i -> Math.min(last, (int) ((points[i] + shift) / grid.spacing(axis) + 1e-6)));
    return nearest;
  }
}
