package org.unshade.simulate;

import java.util.SplittableRandom;

/** A random texture between -1 and 1: the mean of a few plane waves, squashed. */
final class Ripples {
  private static final int WAVES = 9;

  /** Each wave's frequency along each axis, and its phase. */
  private final double[][] waves = new double[WAVES][4];

  /** The length is the usual distance from a crest to a trough, in millimetres. */
  Ripples(double length, SplittableRandom random) {
    for (double[] wave : waves) {
      for (int axis = 0; axis < 3; axis++) {
        wave[axis] = random.nextDouble(-1, 1) * Math.PI / length;
      }
      wave[3] = random.nextDouble(2 * Math.PI);
    }
  }

  double at(double x, double y, double z) {
    double sum = 0;
    for (double[] wave : waves) {
      sum += StrictMath.sin(wave[0] * x + wave[1] * y + wave[2] * z + wave[3]);
    }
    return sum / Math.sqrt(WAVES + sum * sum);
  }
}
