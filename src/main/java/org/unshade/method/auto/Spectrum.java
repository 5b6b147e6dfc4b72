package org.unshade.method.auto;

/**
 * The prior of a log field: a wave's variance falls as a power of its frequency. Both figures are
 * learnt from the scan, so a gentle field gets a stiff prior and a 7 T field a supple one.
 *
 * @param level the logarithm of the variance at the reference frequency
 * @param decay the power of the squared frequency by which the variance falls
 */
record Spectrum(double level, double decay) {
  /** Supple enough to take up any field at first. */
  static Spectrum initial() {
    return new Spectrum(Math.log(K.d("ga", 1e-2)), K.d("e0", 4));
  }

  /** A wave's place on the axis along which the logarithm of the variance falls linearly. */
  static double height(double relativeFrequency) {
    double knee = K.d("k0", .5) * K.d("k0", .5);
    return Math.log((knee + relativeFrequency * relativeFrequency) / (knee + 1));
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
  Spectrum learn(double[] heights, double[] energies, double[] determined) {
    double hold = 2 * K.d("ew", 2);
    double rise = 0;
    double tilt = 0;
    for (int step = 0; step < 12; step++) {
      double byRise = 0;
      double byTilt = -hold * (decay + tilt - K.d("e0", 4));
      double riseRise = 1e-9;
      double riseTilt = 0;
      double tiltTilt = hold;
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
    return new Spectrum(
        Math.max(-25, Math.min(0, level + rise)), Math.max(1, Math.min(12, decay + tilt)));
  }
}
