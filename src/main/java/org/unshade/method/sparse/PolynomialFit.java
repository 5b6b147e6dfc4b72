package org.unshade.method.sparse;

import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.linalg.BandMatrix;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;

/**
 * Equations 14 and 15: the log gain is a polynomial. The weights are narrow beside the spread of
 * real tissue's gradients, so least squares overrates the objective's curvature many times, and by
 * another factor in each direction. Its solution therefore only preconditions conjugate gradients.
 */
final class PolynomialFit implements GradientFit {
  /** In multiples of the direction. */
  private static final double LONGEST_STEP = 16;

  private final Polynomial polynomial;
  private final TensorBasis basis;
  private final double epsilon;
  private final float[] weights;
  private final float[] pulls;
  private final double[] coefficients;
  private final double[] direction;
  private double[] lastPull;
  private double lastDescent = Double.POSITIVE_INFINITY;

  PolynomialFit(Polynomial polynomial, Samples samples, double epsilon) {
    this.polynomial = polynomial;
    this.epsilon = epsilon;
    basis = polynomial.basis(samples.positions());
    weights = new float[samples.grid().count()];
    pulls = new float[weights.length];
    coefficients = new double[basis.size()];
    direction = new double[basis.size()];
    lastPull = new double[basis.size()];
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
    turn(pull, polynomial.solve(gram, pull, epsilon));
    Vectors.add(coefficients, length(gradients, dot(pull, direction)), direction);
    return polynomial.surface(coefficients.clone());
  }

  /** By Polak and Ribiere's rule; the plain step is taken where that would not lead downhill. */
  private void turn(double[] pull, double[] step) {
    double descent = dot(pull, step);
    double kept = (descent - dot(lastPull, step)) / lastDescent;
    boolean downhill = kept > 0 && descent + kept * dot(pull, direction) > 0;
    for (int i = 0; i < direction.length; i++) {
      direction[i] = step[i] + (downhill ? kept * direction[i] : 0);
    }
    lastPull = pull;
    lastDescent = descent;
  }

  /** To the first minimum along the direction: it is bracketed by doubling, then interpolated. */
  private double length(Gradients gradients, double firstDescent) {
    float[] atSamples = basis.evaluate(direction);
    double near = 0;
    double nearDescent = firstDescent;
    for (double far = 2; far <= LONGEST_STEP && nearDescent > 0; far *= 2) {
      double farDescent =
          gradients.descent(atSamples, (float) far)
              - epsilon * (dot(coefficients, direction) + far * dot(direction, direction));
      if (farDescent <= 0) {
        return near + (far - near) * nearDescent / (nearDescent - farDescent);
      }
      near = far;
      nearDescent = farDescent;
    }
    return near;
  }

  private static double dot(double[] one, double[] other) {
    return Vectors.dot(one, other, one.length);
  }
}
