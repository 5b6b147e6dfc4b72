package org.unshade.method.auto;

/**
 * What the samples of each cell ask of the field there.
 *
 * @param slopeAxis the axis along which they speak of the field's slope, or {@link
 *     CosineBasis#VALUES}
 * @param forces each cell's sum of the changes asked for, times their information
 * @param information each cell's sum of its samples' information
 */
record CellResiduals(int slopeAxis, float[] forces, float[] information) {

  static CellResiduals none(int slopeAxis, int cells) {
    return new CellResiduals(slopeAxis, new float[cells], new float[cells]);
  }

  /**
   * This pull, for use with an earlier one's weights. A cell that has since lost its information
   * would otherwise ask for a wild change with all its old weight.
   */
  CellResiduals dampedBy(CellResiduals weighed) {
    float[] most = new float[information.length];
    for (int cell = 0; cell < most.length; cell++) {
      most[cell] = Math.max(information[cell], weighed.information[cell]);
    }
    return new CellResiduals(slopeAxis, forces, most);
  }

  /** The change that each cell asks for. It fades where a cell knows next to nothing. */
  float[] changes() {
    float least = 1e-4f * typicalInformation();
    float[] changes = new float[forces.length];
    for (int cell = 0; cell < changes.length; cell++) {
      changes[cell] = forces[cell] / (information[cell] + least);
    }
    return changes;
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
