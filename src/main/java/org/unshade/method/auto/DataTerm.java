package org.unshade.method.auto;

import java.util.List;
import java.util.function.IntFunction;

/** One way in which the samples tell of the field. */
interface DataTerm {

  /**
   * What the cells ask of a field. Each call is an iteration.
   *
   * @param field gives a new array of its slopes along an axis, or of its {@link
   *     CosineBasis#VALUES}, at the cells' centres
   */
  List<CellResiduals> pulls(IntFunction<float[]> field);

  /** For each pull, the inverse variance of the change that each cell asks for. */
  List<float[]> precisions(List<CellResiduals> pulls);
}
