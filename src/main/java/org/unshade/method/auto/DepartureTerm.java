package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.FREE_DEPARTURE;

import org.unshade.volume.Vectors;

/**
 * Σ max(0, |b − start| − free)² / 2 over the cells that the other terms leave out. The stiff start
 * is never far wrong, so this keeps a supple field from running away across a wide region of such
 * cells, as in the face and neck.
 *
 * @param start the start's field at the cells, on the level of the present one
 */
record DepartureTerm(float[] start) implements DataTerm {

  /**
   * @param field the present field at the cells
   * @param unfitted how much dim or atypical tissue each cell holds
   * @param fitted the weights of the cells over which the two fields get the same mean
   */
  static WeightedTerm weighted(float[] start, float[] field, float[] unfitted, float[] fitted) {
    double shift =
        Vectors.sum(Vectors.weighted(Vectors.minus(field, start), fitted)) / Vectors.sum(fitted);
    float[] levelled = start.clone();
    Vectors.add(levelled, (float) shift, Vectors.ones(start.length));
    DepartureTerm term = new DepartureTerm(levelled);
    return new WeightedTerm(term, term.at(field), unfitted.clone())
        .scale(1 / (FREE_DEPARTURE * FREE_DEPARTURE));
  }

  @Override
  public int axis() {
    return CosineBasis.VALUES;
  }

  @Override
  public CellCosts at(float[] field) {
    CellCosts pooled = CellCosts.zero(field.length);
    float free = (float) FREE_DEPARTURE;
    for (int cell = 0; cell < field.length; cell++) {
      float departure = field[cell] - start[cell];
      float excess = departure - Math.max(-free, Math.min(free, departure));
      pooled.costs()[cell] = excess * excess / 2;
      pooled.descents()[cell] = -excess;
      // The curvature sets in by degrees, so that no cell's rounding changes the matrix.
      float square = departure * departure / (free * free);
      pooled.curvatures()[cell] = square * square / (1 + square * square);
    }
    return pooled;
  }
}
