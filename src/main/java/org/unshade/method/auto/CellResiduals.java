package org.unshade.method.auto;

/**
 * By how much the field should change in each cell, going by the cell's own samples.
 *
 * @param slopeAxis the axis of the slope that should change, or {@link CosineBasis#VALUES}
 * @param forces each cell's sum of its samples' residuals times their information
 * @param information each cell's sum of its samples' information
 */
record CellResiduals(int slopeAxis, float[] forces, float[] information) {

  static CellResiduals none(int slopeAxis, int cells) {
    return new CellResiduals(slopeAxis, new float[cells], new float[cells]);
  }

  /**
   * These residuals, for use with earlier ones' weights. A cell that has since lost its information
   * would otherwise have a wild residual with all its old weight.
   */
  CellResiduals dampedBy(CellResiduals weighed) {
    float[] most = new float[information.length];
    for (int cell = 0; cell < most.length; cell++) {
      most[cell] = Math.max(information[cell], weighed.information[cell]);
    }
    return new CellResiduals(slopeAxis, forces, most);
  }

  /** Each cell's residual. It fades where a cell has next to no information. */
  float[] values() {
    float least = 1e-4f * typicalInformation();
    float[] values = new float[forces.length];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = forces[cell] / (information[cell] + least);
    }
    return values;
  }

  /**
   * A weight from 0 to 1 for each cell. It levels off with information, since a cell's samples
   * share one anatomy and more of them soon add nothing.
   *
   * @param half the share of the typical information that earns half the weight
   */
  float[] weights(double half) {
    float enough = (float) half * typicalInformation();
    float[] weights = new float[forces.length];
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] = information[cell] / (information[cell] + enough);
    }
    return weights;
  }

  /** The mean that is weighted by itself, so that empty cells do not count. Never 0. */
  private float typicalInformation() {
    double sum = 0;
    double squares = 0;
    for (float value : information) {
      sum += value;
      squares += (double) value * value;
    }
    return sum > 0 ? (float) Math.max(1e-20, squares / sum) : 1;
  }
}
