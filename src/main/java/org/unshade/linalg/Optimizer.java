package org.unshade.linalg;

import breeze.optimize.RootFinding;
import java.util.function.DoubleUnaryOperator;

/**
 * Searches along one variable with Breeze, through calls that are the same on Scala 2.12 and 2.13.
 */
public final class Optimizer {
  /** The step of the central differences, for a variable of about unit size. */
  private static final double STEP = 1e-4;

  /** A slope below this is rounding, for a function of about unit size. */
  private static final double LEVEL = 1e-7;

  private Optimizer() {}

  /**
   * Where a smooth function with one peak is highest in a closed range: the root of its slope, by
   * Brent's method, or else an end. The function must be finite a little beyond the range too.
   */
  public static double maximum(DoubleUnaryOperator function, double low, double high) {
    if (slope(function, low) <= 0) {
      return low;
    }
    if (slope(function, high) >= 0) {
      return high;
    }
    return RootFinding.brent(x -> slope(function, (double) x), low, high);
  }

  /** Squashed into (-1, 1), so that a steep flank does not slow the interpolation down. */
  private static double slope(DoubleUnaryOperator function, double x) {
    double slope =
        (function.applyAsDouble(x + STEP) - function.applyAsDouble(x - STEP)) / (2 * STEP);
    return Math.abs(slope) < LEVEL ? 0 : slope / (1 + Math.abs(slope));
  }
}
