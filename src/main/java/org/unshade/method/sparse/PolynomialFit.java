package org.unshade.method.sparse;

import org.unshade.field.BandMatrix;
import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.volume.Samples;

/** Equations 14 and 15: the log gain is a polynomial. */
final class PolynomialFit implements GradientFit {
  private final Polynomial polynomial;
  private final TensorBasis basis;
  private final double epsilon;
  private final float[] weights;
  private final float[] pulls;
  private final double[] coefficients;

  PolynomialFit(Polynomial polynomial, Samples samples, double epsilon) {
    this.polynomial = polynomial;
    this.epsilon = epsilon;
    basis = polynomial.basis(samples.positions());
    weights = new float[samples.grid().count()];
    pulls = new float[weights.length];
    coefficients = new double[basis.size()];
  }

  @Override
  public Surface refit(Gradients gradients) {
    BandMatrix gram = new BandMatrix(basis.size(), 0);
    double[] pull = new double[basis.size()];
    for (int axis = 0; axis < 3; axis++) {
      gradients.weigh(axis, weights, pulls);
      TensorBasis differences = basis.differences(axis, gradients.lag(axis));
      gram = gram.plus(1, differences.gram(weights));
      add(pull, 1, differences.project(pulls));
    }
    add(pull, -epsilon, coefficients);
    add(coefficients, OVER_RELAXATION, polynomial.solve(gram, pull, epsilon));
    return polynomial.surface(coefficients.clone());
  }

  private static void add(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
