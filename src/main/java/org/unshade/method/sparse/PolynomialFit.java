package org.unshade.method.sparse;

import org.unshade.field.AitkenRelaxation;
import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.linalg.BandMatrix;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;

/** Equations 14 and 15: the log gain is a polynomial. */
final class PolynomialFit implements GradientFit {
  private static final double LONGEST_STEP = 4;

  private final Polynomial polynomial;
  private final TensorBasis basis;
  private final double epsilon;
  private final float[] weights;
  private final float[] pulls;
  private final double[] coefficients;
  private final AitkenRelaxation relaxation = new AitkenRelaxation(OVER_RELAXATION, LONGEST_STEP);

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
      Vectors.add(pull, 1, differences.project(pulls));
    }
    Vectors.add(pull, -epsilon, coefficients);
    double[] step = polynomial.solve(gram, pull, epsilon);
    Vectors.add(
        coefficients, relaxation.factor(basis.evaluate(step), gradients.samples().weights()), step);
    return polynomial.surface(coefficients.clone());
  }
}
