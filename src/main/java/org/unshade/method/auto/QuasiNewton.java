package org.unshade.method.auto;

import java.util.ArrayList;
import java.util.List;
import org.unshade.linalg.DenseCholesky;
import org.unshade.method.auto.Objective.Value;
import org.unshade.volume.Vectors;

/**
 * Lowers an objective by BFGS steps, starting from an approximate Hessian. It takes no step that
 * fails Armijo's condition, so the objective never rises.
 */
final class QuasiNewton {
  private static final double SUFFICIENT_DECREASE = 0.1;
  private static final double SHORTENING = 0.4;
  private static final int MOST_TRIALS = 3;

  /** Powell's damping: a robust cost can bend the wrong way, which must not reverse a step. */
  private static final double LEAST_CURVATURE = 1.0 / 3;

  private final Objective objective;
  private final DenseCholesky hessian;
  private final List<Secant> secants = new ArrayList<>();
  private double[] coefficients;
  private Value value;

  /** A step, the change of the gradient over it, and their inner product. */
  private record Secant(double[] step, double[] change, double product) {}

  QuasiNewton(Objective objective, DenseCholesky hessian, double[] start, Value atStart) {
    this.objective = objective;
    this.hessian = hessian;
    coefficients = start;
    value = atStart;
  }

  double[] coefficients() {
    return coefficients;
  }

  Value value() {
    return value;
  }

  /** Takes so many steps, or fewer if even a short one gains too little. */
  void iterate(int steps) {
    int taken = 0;
    while (taken < steps && step()) {
      taken++;
    }
  }

  private boolean step() {
    double[] direction = direction();
    double slope = dot(value.descent(), direction);
    double length = 1;
    for (int trial = 0; trial < MOST_TRIALS && slope > 0; trial++, length *= SHORTENING) {
      double[] step = new double[direction.length];
      Vectors.add(step, length, direction);
      double[] moved = coefficients.clone();
      Vectors.add(moved, 1, step);
      Value reached = objective.at(moved);
      if (reached.total() <= value.total() - SUFFICIENT_DECREASE * length * slope) {
        remember(step, reached, length, length * slope);
        coefficients = moved;
        value = reached;
        return true;
      }
    }
    return false;
  }

  private void remember(double[] step, Value reached, double length, double gain) {
    double[] change = value.descent().clone();
    Vectors.add(change, -1, reached.descent());
    double shortfall = LEAST_CURVATURE * length * gain - dot(step, change);
    Vectors.add(change, Math.max(0, shortfall) / gain, value.descent());
    secants.add(new Secant(step, change, dot(step, change)));
  }

  /** Nocedal's two-loop recursion. */
  private double[] direction() {
    double[] rest = value.descent().clone();
    double[] shares = new double[secants.size()];
    for (int k = shares.length - 1; k >= 0; k--) {
      Secant secant = secants.get(k);
      shares[k] = dot(secant.step(), rest) / secant.product();
      Vectors.add(rest, -shares[k], secant.change());
    }
    double[] direction = hessian.solve(rest);
    for (int k = 0; k < shares.length; k++) {
      Secant secant = secants.get(k);
      double share = shares[k] - dot(secant.change(), direction) / secant.product();
      Vectors.add(direction, share, secant.step());
    }
    return direction;
  }

  private static double dot(double[] one, double[] other) {
    return Vectors.dot(one, other, one.length);
  }
}
