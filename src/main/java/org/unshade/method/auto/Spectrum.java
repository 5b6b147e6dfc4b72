package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.FIRST_LEVEL;
import static org.unshade.method.auto.AutoConstants.KNEE_FREQUENCY;
import static org.unshade.method.auto.AutoConstants.USUAL_DECAY;

/**
 * The spectrum of the log field: a basis function's variance falls as a power of its frequency.
 * Both numbers are learnt from the scan, so a gentle field is strongly regularized and a 7 T field
 * weakly.
 *
 * @param level the logarithm of the variance at twice the knee's frequency
 * @param decay the power of the squared frequency by which the variance falls
 */
record Spectrum(double level, double decay) {
  private static final int NEWTON_STEPS = 12;

  /** Twice the prior precision of the decay, which so stays within about 0.3 of the usual. */
  private static final double DECAY_HOLD = 25;

  /** As good as no field. */
  private static final double LEAST_LEVEL = -25;

  /** Weak enough to take up any field. */
  static Spectrum initial() {
    return new Spectrum(FIRST_LEVEL, USUAL_DECAY);
  }

  /**
   * A basis function's place on the axis along which the logarithm of the variance falls linearly.
   *
   * @param frequency in radians per millimetre, were the object a human brain
   */
  static double logFrequency(double frequency) {
    return Math.log((1 + Math.pow(frequency / KNEE_FREQUENCY, 2)) / 5);
  }

  /**
   * From 0 to 1, the power of the user's stiffness that a basis function gets. The slowest are
   * spared, so that it costs detail and never the whole correction.
   */
  static double stiffnessPower(double logFrequency) {
    double relative = 5 * Math.exp(logFrequency) - 1;
    return relative / (relative + 4);
  }

  /**
   * The initial spectrum, lowered only as far as this one is sure of a weaker field. The first
   * iterations fall short of a steep field, so they can understate its variance about sevenfold.
   */
  Spectrum cautious() {
    return new Spectrum(Math.min(FIRST_LEVEL, level + 2), USUAL_DECAY);
  }

  double variance(double logFrequency) {
    return Math.exp(level - decay * logFrequency);
  }

  /**
   * MacKay's evidence rule: the prior under which the fitted basis functions are as large as the
   * data's share in them leads one to expect. Function 0, the constant, is left out.
   *
   * @param energies each basis function's squared coefficient over its present prior variance
   * @param determined for each basis function, from 0 to 1, how far the data rather than the prior
   *     set it
   */
  Spectrum learn(double[] logFrequencies, double[] energies, double[] determined) {
    double rise = 0;
    double tilt = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double byRise = 0;
      double byTilt = -DECAY_HOLD * (decay + tilt - USUAL_DECAY);
      double riseRise = 1e-9;
      double riseTilt = 0;
      double tiltTilt = DECAY_HOLD;
      for (int function = 1; function < logFrequencies.length; function++) {
        double logFrequency = logFrequencies[function];
        double energy = energies[function] * Math.exp(tilt * logFrequency - rise);
        double curvature = Math.max(energy, determined[function]);
        byRise += energy - determined[function];
        byTilt -= (energy - determined[function]) * logFrequency;
        riseRise += curvature;
        riseTilt -= curvature * logFrequency;
        tiltTilt += curvature * logFrequency * logFrequency;
      }
      double determinant = riseRise * tiltTilt - riseTilt * riseTilt;
      rise += (tiltTilt * byRise - riseTilt * byTilt) / determinant;
      tilt += (riseRise * byTilt - riseTilt * byRise) / determinant;
    }

    return new Spectrum(
        Math.max(LEAST_LEVEL, Math.min(0, level + rise)), Math.max(1, Math.min(12, decay + tilt)));
  }
}
