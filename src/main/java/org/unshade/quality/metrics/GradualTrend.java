package org.unshade.quality.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unshade.field.FieldChange;
import org.unshade.field.Polynomial;
import org.unshade.linalg.DenseCholesky;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Neighbours;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * The part of a scan's trend that shows between neighbours. Shading tilts every small step alike,
 * whereas organs differ by a few large steps, which count for little here.
 */
final class GradualTrend {
  /** Of reweighted least squares. */
  private static final int ITERATIONS = 8;

  private GradualTrend() {}

  /**
   * In percent: the deviation of the quadratic whose steps fit those of the logarithms; NaN if no
   * two points are neighbours.
   *
   * @param image on a coarse lattice, and 0 outside the region
   */
  static double of(Volume image) {
    float[] inside = Vectors.usable(image.voxels());
    float[][] terms = terms(image.grid());
    List<Steps> axes =
        IntStream.range(0, 3)
            .mapToObj(axis -> Steps.along(axis, image, inside, terms))
            .filter(steps -> steps.left().length > 0)
            .toList();
    if (axes.isEmpty()) {
      return Double.NaN;
    }
    float[] trend = new float[inside.length];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[][] matrix = new double[terms.length][terms.length];
      double[] rightSide = new double[terms.length];
      axes.forEach(steps -> steps.addTo(matrix, rightSide));
      for (int k = 0; k < terms.length; k++) {
        // A term that the region does not determine stays near 0.
        matrix[k][k] += 1e-6 * (1 + matrix[k][k]);
      }
      double[] change = new DenseCholesky(matrix).solve(rightSide);
      for (int k = 0; k < terms.length; k++) {
        Vectors.add(trend, (float) change[k], terms[k]);
        for (Steps steps : axes) {
          Vectors.add(steps.left(), (float) -change[k], steps.ofTerms()[k]);
        }
      }
    }
    return 100 * FieldChange.of(trend, inside);
  }

  /** Each term of a quadratic but the constant, at every point. */
  private static float[][] terms(Grid grid) {
    Polynomial quadratic = new Polynomial(grid, 2);
    Positions at = Positions.of(grid);
    return Arrays.stream(quadratic.terms())
        .skip(1)
        .mapToObj(
            term -> {
              double[] unit = new double[quadratic.basis(at).size()];
              unit[term] = 1;
              return quadratic.surface(unit).at(at);
            })
        .toArray(float[][]::new);
  }

  /**
   * From each point to its neighbour along one axis.
   *
   * @param left the steps of the logarithm that the fit has not explained yet
   */
  private record Steps(float[] left, float[][] ofTerms) {
    static Steps along(int axis, Volume image, float[] inside, float[][] terms) {
      int[] from = Neighbours.pairs(image.grid(), inside, axis, 1);
      int[] to = Arrays.stream(from).map(i -> i + image.grid().stride(axis)).toArray();
      float[] logs = new float[from.length];
      for (int n = 0; n < logs.length; n++) {
        logs[n] = (float) Math.log((double) image.voxels()[to[n]] / image.voxels()[from[n]]);
      }
      float[][] ofTerms = new float[terms.length][];
      Arrays.setAll(
          ofTerms, k -> Vectors.minus(Vectors.pick(terms[k], to), Vectors.pick(terms[k], from)));
      return new Steps(logs, ofTerms);
    }

    /** Adds the normal equations, with Geman and McClure's weights at the median step's scale. */
    void addTo(double[][] matrix, double[] rightSide) {
      float[] weights = new float[left.length];
      for (int n = 0; n < left.length; n++) {
        weights[n] = left[n] * left[n];
      }
      double scale = Math.max(1e-8, Quantiles.of(weights, Vectors.ones(left.length), 0.5)[0]);
      for (int n = 0; n < left.length; n++) {
        double spread = 1 + weights[n] / scale;
        weights[n] = (float) (1 / (spread * spread));
      }
      for (int k = 0; k < ofTerms.length; k++) {
        rightSide[k] += product(weights, ofTerms[k], left);
        for (int l = k; l < ofTerms.length; l++) {
          matrix[k][l] += product(weights, ofTerms[k], ofTerms[l]);
        }
      }
    }

    private static double product(float[] weights, float[] one, float[] other) {
      double sum = 0;
      for (int n = 0; n < one.length; n++) {
        sum += weights[n] * one[n] * other[n];
      }
      return sum;
    }
  }
}
