package org.unshade.intensity;

import org.unshade.volume.Gaussian;

/** Finds the largest body of even tissue, which in a head is the brain. */
final class TissueCore {
  private TissueCore() {}

  static Survey of(Survey all) {
    double longest = 0;
    for (int axis = 0; axis < 3; axis++) {
      longest = Math.max(longest, all.grid().length(axis));
    }
    float[] density = Gaussian.smooth(all.grid(), all.aboveMean().weights(), 0.06 * longest + 1e-9);
    float highest = 0;
    for (float value : density) {
      highest = Math.max(highest, value);
    }
    for (int i = 0; i < density.length; i++) {
      density[i] = density[i] >= 0.85f * highest ? all.weights()[i] : 0;
    }
    return all.weighted(density);
  }
}
