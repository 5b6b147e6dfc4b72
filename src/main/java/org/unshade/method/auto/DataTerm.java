package org.unshade.method.auto;

/** A part of the objective that the samples give, as one cost for each cell. */
interface DataTerm {
  /** The axis of the field's slope on which the costs depend, or {@link CosineBasis#VALUES}. */
  int axis();

  /** The costs, given that slope or value at each cell's centre. */
  CellCosts at(float[] field);
}
