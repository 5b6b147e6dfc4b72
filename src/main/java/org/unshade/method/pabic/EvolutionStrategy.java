package org.unshade.method.pabic;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.unshade.volume.Vectors;

/** The (1+1) evolution strategy with the covariance update of equation 22. */
final class EvolutionStrategy {
  private final double grow;
  private final double shrink;
  private final Random random;

  /** The matrix A: a mutation is A times a standard normal vector. */
  private final double[][] shape;

  /**
   * Starts with mutations that are alike in all directions.
   *
   * @param radius their root mean square length
   */
  EvolutionStrategy(int dimensions, double radius, double grow, double shrink, long seed) {
    this.grow = grow;
    this.shrink = shrink;
    random = new Random(seed);
    shape = new double[dimensions][dimensions];
    for (int i = 0; i < dimensions; i++) {
      shape[i][i] = radius / Math.sqrt(dimensions);
    }
  }

  /** The fittest point found. What was learnt about the mutations carries over to the next call. */
  double[] minimize(ToDoubleFunction<double[]> energy, double[] start, int generations) {
    int n = shape.length;
    double[] parent = start.clone();
    double[] child = new double[n];
    double[] draw = new double[n];
    double[] mutation = new double[n];
    double lowest = energy.applyAsDouble(parent);
    for (int generation = 0; generation < generations; generation++) {
      for (int i = 0; i < n; i++) {
        draw[i] = random.nextGaussian();
      }
      for (int i = 0; i < n; i++) {
        mutation[i] = Vectors.dot(shape[i], draw, n);
        child[i] = parent[i] + mutation[i];
      }
      double found = energy.applyAsDouble(child);
      boolean fitter = found < lowest;
      if (fitter) {
        lowest = found;
        System.arraycopy(child, 0, parent, 0, n);
      }
      stretch(draw, mutation, fitter ? grow : shrink);
    }
    return parent;
  }

  /** Scales the mutations along the one just tried and leaves the other directions alone. */
  private void stretch(double[] draw, double[] mutation, double factor) {
    double scale = (factor - 1) / Vectors.dot(draw, draw, draw.length);
    for (int i = 0; i < shape.length; i++) {
      Vectors.add(shape[i], scale * mutation[i], draw);
    }
  }
}
