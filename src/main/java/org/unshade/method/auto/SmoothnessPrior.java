package org.unshade.method.auto;

/**
 * The prior of a log field: a wave's variance falls as a power of its frequency. Both figures are
 * learnt from the scan, so a gentle field gets a stiff prior and a 7 T field a supple one.
 *
 * @param level the logarithm of the variance at the reference frequency
 * @param decay the power of the squared frequency by which the variance falls
 */
record SmoothnessPrior(double level, double decay) {
  private static final double USUAL_DECAY = 4;

  /** Supple enough to take up any field at first. */
  static final SmoothnessPrior INITIAL = new SmoothnessPrior(Math.log(1e-2), USUAL_DECAY);

  /** How firmly the decay is held to the usual one: twice its prior precision. */
  private static final double HOLD = 12;

  /** One over the reference frequency, in the millimetres of a human brain. */
  private static final double REFERENCE_LENGTH = 30;

  /** The squared relative frequency below which the variance levels off. */
  private static final double KNEE = 0.25;

  private static final int NEWTON_STEPS = 12;

  /**
   * A wave's place on the axis along which the logarithm of the variance falls linearly.
   *
   * @param frequency in radians per millimetre, were the object a human brain
   */
  static double height(double frequency) {
    return Math.log((KNEE + Math.pow(frequency * REFERENCE_LENGTH, 2)) / (KNEE + 1));
  }

  double variance(double height) {
    return Math.exp(level - decay * height);
  }

  /**
   * MacKay's evidence update: the spectrum under which the fitted waves are as large as the data's
   * share in them leads one to expect. Wave 0, the constant, is left out.
   *
   * @param energies each wave's squared coefficient over its present prior variance
   * @param determined for each wave, from 0 to 1, how far the data rather than the prior set it
   */
  SmoothnessPrior learn(double[] heights, double[] energies, double[] determined) {
    double rise = 0;
    double tilt = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double byRise = 0;
      double byTilt = -HOLD * (decay + tilt - USUAL_DECAY);
      double riseRise = 1e-9;
      double riseTilt = 0;
      double tiltTilt = HOLD;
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
        Math.max(-25, Math.min(0, level + rise)), Math.max(1, Math.min(12, decay + tilt)));
  }
}
