package org.unshade.simulate;

import java.util.SplittableRandom;
import org.unshade.volume.Grid;

/**
 * The bias field of loops spread around the body: the root sum of squares of their sensitivities.
 */
final class CoilArray {
  /** The helmet's half axes in millimetres. It is open below. */
  private static final double[] HELMET = {105, 125, 105};

  private static final double[] BELT = {200, 155, 60};

  private static final double LOWEST_LOOP = -0.5;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** The radius in millimetres of a loop that would cover the helmet alone. */
  private static final double SINGLE_LOOP = 200;

  private CoilArray() {}

  /**
   * Its logarithm, in any unit. Each loop falls off with distance as on its own axis. They lie on a
   * belt around a torso, or on a helmet.
   */
  static float[] logGain(Grid grid, int loops, boolean belt, SplittableRandom random) {
    double perSquaredRadius = loops / (SINGLE_LOOP * SINGLE_LOOP) / (belt ? 3 : 1);
    double[] axes = belt ? BELT : HELMET;
    double turn = random.nextDouble(2 * Math.PI);
    float[] squares = new float[grid.count()];
    for (int loop = 0; loop < loops; loop++) {
      double height = 1 - (1 - LOWEST_LOOP) * (loop + 0.5) / loops;
      double ring = belt ? 1 : Math.sqrt(1 - height * height);
      double angle = turn + loop * GOLDEN_ANGLE;
      double x = grid.length(0) / 2 + axes[0] * ring * StrictMath.cos(angle);
      double y = grid.length(1) / 2 + axes[1] * ring * StrictMath.sin(angle);
      double z = grid.length(2) / 2 + axes[2] * height;
      for (int i = 0; i < squares.length; i++) {
        double falloff = 1 + grid.squaredDistance(i, x, y, z) * perSquaredRadius;
        squares[i] += (float) (1 / (falloff * falloff * falloff));
      }
    }
    for (int i = 0; i < squares.length; i++) {
      squares[i] = (float) StrictMath.log(squares[i]);
    }
    return squares;
  }
}
