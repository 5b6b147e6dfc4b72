package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.DECAY_HOLD;
import static org.unshade.method.auto.AutoConstants.FIRST_LEVEL;
import static org.unshade.method.auto.AutoConstants.KNEE_FREQUENCY;
import static org.unshade.method.auto.AutoConstants.LEAST_LEVEL;
import static org.unshade.method.auto.AutoConstants.USUAL_DECAY;

/**
 * The prior of the log field: a wave's variance falls as a power of its frequency. Both numbers are
 * learnt from the scan, so a gentle field is strongly regularized and a 7 T field weakly.
 *
 * @param level the logarithm of the variance at twice the knee's frequency
 * @param decay the power of the squared frequency by which the variance falls
 */
record SmoothnessPrior(double level, double decay) {
  private static final int NEWTON_STEPS = 12;

  /** Weak enough to take up any field. */
  static SmoothnessPrior initial() {
    return new SmoothnessPrior(FIRST_LEVEL, USUAL_DECAY);
  }

  /**
   * A wave's place on the axis along which the logarithm of the variance falls linearly.
   *
   * @param frequency in radians per millimetre, were the object a human brain
   */
  static double height(double frequency) {
    return Math.log((1 + Math.pow(frequency / KNEE_FREQUENCY, 2)) / 5);
  }

  /**
   * From 0 to 1, the power of the user's stiffness that a wave gets. The slowest are spared, so
   * that it costs detail and never the whole correction.
   */
  static double stiffnessPower(double height) {
    double relative = 5 * Math.exp(height) - 1;
    return relative / (relative + 4);
  }

  double variance(double height) {
    return Math.exp(level - decay * height);
  }

  /**
   * MacKay's evidence rule: the prior under which the fitted waves are as large as the data's share
   * in them leads one to expect. Wave 0, the constant, is left out.
   *
   * @param energies each wave's squared coefficient over its present prior variance
   * @param determined for each wave, from 0 to 1, how far the data rather than the prior set it
   */
  SmoothnessPrior learn(double[] heights, double[] energies, double[] determined) {
    double rise = 0;
    double tilt = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double byRise = 0;
      double byTilt = -DECAY_HOLD * (decay + tilt - USUAL_DECAY);
      double riseRise = 1e-9;
      double riseTilt = 0;
      double tiltTilt = DECAY_HOLD;
      for (int wave = 1; wave < heights.length; wave++) {
        double height = heights[wave];
        double energy = energies[wave] * Math.exp(tilt * height - rise);
        double curvature = Math.max(energy, determined[wave]);
        byRise += energy - determined[wave];
        byTilt -= (energy - determined[wave]) * height;
        riseRise += curvature;
        riseTilt -= curvature * height;
        tiltTilt += curvature * height * height;
      }
      double determinant = riseRise * tiltTilt - riseTilt * riseTilt;
      rise += (tiltTilt * byRise - riseTilt * byTilt) / determinant;
      tilt += (riseRise * byTilt - riseTilt * byRise) / determinant;
    }

    return new SmoothnessPrior(
        Math.max(LEAST_LEVEL, Math.min(0, level + rise)), Math.max(1, Math.min(12, decay + tilt)));
  }
}
