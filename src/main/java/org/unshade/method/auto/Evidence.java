package org.unshade.method.auto;

import java.util.List;

/** One way in which the samples tell of the field. */
interface Evidence {

  /**
   * How far to believe the cells.
   *
   * @param cells for each pull, each cell's weight
   * @param dispersion the variance of the change that a cell of weight 1 asks for
   */
  record Weights(List<float[]> cells, double dispersion) {}

  /** What the cells ask of a field. Each call is a round, and may reuse the last one's arrays. */
  List<Pull> pulls(double[] coefficients);

  Weights weigh(List<Pull> pulls);
}
