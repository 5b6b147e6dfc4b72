package org.unshade.method.n4;

import org.unshade.field.Basis;
import org.unshade.field.TensorBasis;
import org.unshade.volume.Vectors;

/**
 * Lee, Wolberg and Shin's B-spline approximation, with Tustison's weights. Each point asks of the
 * coefficients around it the smallest values that would reproduce it alone. Each coefficient takes
 * the mean of those wishes, weighted by its B-spline's square. All the sums are separable.
 */
final class SplineApproximation {
  private final TensorBasis wishes;
  private final float[] weights;
  private final double[] totals;
  private final double negligible;

  /** A coefficient stays as it is where its total weight is no more than the negligible one. */
  SplineApproximation(TensorBasis basis, float[] weights, double negligible) {
    this.negligible = negligible;
    this.weights = weights;
    wishes = new TensorBasis(wishes(basis.x()), wishes(basis.y()), wishes(basis.z()));
    totals =
        new TensorBasis(squares(basis.x()), squares(basis.y()), squares(basis.z()))
            .project(weights);
  }

  /** Adds the approximation of the values to some coefficients. */
  void addTo(double[] coefficients, float[] values) {
    double[] sums = wishes.project(Vectors.weighted(values, weights));
    for (int c = 0; c < sums.length; c++) {
      coefficients[c] += totals[c] > negligible ? sums[c] / totals[c] : 0;
    }
  }

  private static Basis squares(Basis basis) {
    double[] values = basis.values().clone();
    for (int i = 0; i < values.length; i++) {
      values[i] *= values[i];
    }
    return new Basis(basis.size(), basis.width(), basis.first(), values);
  }

  /** Each B-spline's cube over the sum of the squares of all at that point. */
  private static Basis wishes(Basis basis) {
    Basis wishes = squares(basis);
    double[] values = wishes.values();
    for (int start = 0; start < values.length; start += basis.width()) {
      double sum = 0;
      for (int i = start; i < start + basis.width(); i++) {
        sum += values[i];
      }
      for (int i = start; i < start + basis.width(); i++) {
        values[i] *= basis.values()[i] / sum;
      }
    }
    return wishes;
  }
}
