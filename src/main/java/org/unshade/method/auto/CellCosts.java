package org.unshade.method.auto;

/**
 * A data term in each cell, with its derivatives by the field's slope or value there.
 *
 * @param descents the negative first derivatives
 * @param curvatures positive stand-ins for the second derivatives
 */
record CellCosts(float[] costs, float[] descents, float[] curvatures) {
  /**
   * Reweighted least squares takes each sample's tissue for certain, and so overstates a robust
   * cost's curvature. This is about the share that is true.
   */
  static final float TRUE_CURVATURE = 0.5f;

  static CellCosts zero(int cells) {
    return new CellCosts(new float[cells], new float[cells], new float[cells]);
  }

  /** Adds the weighted descents to their sums, and returns the weighted sum of the costs. */
  double addTo(float[] sums, float[] weights) {
    double total = 0;
    for (int cell = 0; cell < sums.length; cell++) {
      sums[cell] += weights[cell] * descents[cell];
      total += weights[cell] * costs[cell];
    }
    return total;
  }

  /** The change that each cell asks for. It fades where a cell has next to no curvature. */
  float[] residuals() {
    float least = 1e-4f * typical(curvatures);
    float[] residuals = new float[descents.length];
    for (int cell = 0; cell < residuals.length; cell++) {
      residuals[cell] = descents[cell] / (curvatures[cell] + least);
    }
    return residuals;
  }

  /**
   * Factors that make a cell's weight level off with its amount of evidence, at 1 where that is far
   * above the typical amount. A cell's samples share one anatomy, so more of them add little.
   */
  static float[] levelling(float[] amounts) {
    float typical = typical(amounts);
    float[] factors = new float[amounts.length];
    for (int cell = 0; cell < factors.length; cell++) {
      factors[cell] = 1 / (amounts[cell] + typical);
    }
    return factors;
  }

  /** The mean that is weighted by itself, so that empty cells do not count. Never 0. */
  private static float typical(float[] amounts) {
    double sum = 0;
    double squares = 0;
    for (float amount : amounts) {
      sum += amount;
      squares += (double) amount * amount;
    }
    return sum > 0 ? (float) Math.max(1e-12, squares / sum) : 1;
  }
}
