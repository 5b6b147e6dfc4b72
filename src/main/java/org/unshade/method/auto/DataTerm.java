package org.unshade.method.auto;

import java.util.List;
import java.util.function.IntFunction;

/**
 * A term of the objective that the samples give. Its reweighted least-squares form is pooled by
 * cell.
 */
interface DataTerm {
  /**
   * The cells' residuals under a field. Each call is an iteration.
   *
   * @param field gives a new array of its slopes along an axis, or of its {@link
   *     CosineBasis#VALUES}, at the cells' centres
   */
  List<CellResiduals> residuals(IntFunction<float[]> field);

  /**
   * For each of those, the inverse variance of each cell's residual.
   *
   * @param included 1 for a cell that takes part in the fit, else 0
   */
  List<float[]> precisions(List<CellResiduals> residuals, float[] included);
}
