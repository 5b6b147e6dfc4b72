package org.unshade.method.sparse;

import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Vectors;

/**
 * The sparse equations of Zheng's equation 13 on a grid of nodes: weighted first differences,
 * second differences along each axis, and a pull towards zero.
 *
 * @param edges for each axis, the weight of the difference from each node to the next
 */
record NodeEquations(Grid grid, double[][] edges, double smoothness, double epsilon) {
  /** The next iteration goes on from where this one ends, so a rough solution serves. */
  private static final int MOST_STEPS = 100;

  private static final double TOLERANCE = 1e-2;

  /** Adds the gradient of half the two penalties at some node values. */
  void addPenalty(double[] values, double[] sum) {
    Vectors.add(sum, epsilon, values);
    Neighbours.alongEachAxis(
        grid,
        (start, end, stride) -> {
          for (int i = start + stride; i < end - stride; i++) {
            double bend = smoothness * (values[i - stride] - 2 * values[i] + values[i + stride]);
            sum[i - stride] += bend;
            sum[i] -= 2 * bend;
            sum[i + stride] += bend;
          }
        });
  }

  /** By conjugate gradients, preconditioned with the diagonal. */
  double[] solve(double[] rightSide) {
    double[] diagonal = diagonal();
    double[] solution = new double[rightSide.length];
    double[] residual = rightSide.clone();
    double[] direction = new double[rightSide.length];
    double size = size(residual, diagonal);
    double goal = TOLERANCE * TOLERANCE * size;
    double previous = size;
    for (int step = 0; step < MOST_STEPS && size > goal; step++) {
      double kept = size / previous;
      for (int i = 0; i < direction.length; i++) {
        direction[i] = residual[i] / diagonal[i] + kept * direction[i];
      }
      double[] response = times(direction);
      double length = size / Vectors.dot(direction, response, direction.length);
      Vectors.add(solution, length, direction);
      Vectors.add(residual, -length, response);
      previous = size;
      size = size(residual, diagonal);
    }
    return solution;
  }

  private double[] times(double[] values) {
    double[] product = new double[values.length];
    addPenalty(values, product);
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      double[] weights = edges[axis];
      for (int i = 0; i + stride < values.length; i++) {
        double flow = weights[i] * (values[i + stride] - values[i]);
        product[i] -= flow;
        product[i + stride] += flow;
      }
    }
    return product;
  }

  /** Takes the penalty's part as it is away from the grid's faces. */
  private double[] diagonal() {
    double[] diagonal = new double[grid.count()];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      double penalty = epsilon / 3 + (grid.size(axis) > 2 ? 6 * smoothness : 0);
      for (int i = 0; i < diagonal.length; i++) {
        diagonal[i] += penalty + edges[axis][i] + (i < stride ? 0 : edges[axis][i - stride]);
      }
    }
    return diagonal;
  }

  private static double size(double[] residual, double[] diagonal) {
    double sum = 0;
    for (int i = 0; i < residual.length; i++) {
      sum += residual[i] * residual[i] / diagonal[i];
    }
    return sum;
  }
}
