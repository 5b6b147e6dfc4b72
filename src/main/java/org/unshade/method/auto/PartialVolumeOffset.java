package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.PURITY_CELLS;
import static org.unshade.method.auto.AutoConstants.PURITY_DETAIL_CELLS;
import static org.unshade.method.auto.AutoConstants.USUAL_PURITY_OFFSET;

import org.unshade.volume.Vectors;

/**
 * Keeps the brain's layout out of the field. Where grey and white matter share a peak, the pure
 * centre lies on one side of it and the mixed rim on the other, which looks like a bias field. But
 * that offset follows the share of flat tissue from one cell to the next, as no field could, and so
 * can be measured there and allowed for everywhere.
 */
final class PartialVolumeOffset {

  private final SampleCells cells;
  private final float[] purities;

  /** How much brighter, as a logarithm, a wholly flat cell is than a wholly mixed one. */
  private double effect;

  PartialVolumeOffset(SampleCells cells, float[] flatness, float[] maskWeights) {
    this.cells = cells;
    purities = cells.smooth(cells.sums(flatness), PURITY_CELLS);
    float[] totals = cells.smooth(cells.sums(maskWeights), PURITY_CELLS);
    for (int cell = 0; cell < purities.length; cell++) {
      purities[cell] = totals[cell] > 0 ? (float) Math.sqrt(purities[cell] / totals[cell]) : 0;
    }
  }

  /** Adds to each cell the offset that its purity explains. */
  void addTo(float[] shifts) {
    Vectors.add(shifts, (float) effect, purities);
  }

  /** Improves the effect by regressing the cells' residuals on purity. */
  void learn(float[] residuals, float[] precisions) {
    float[] fineResiduals = cells.lessNeighbours(residuals, precisions, PURITY_DETAIL_CELLS);
    float[] finePurities = cells.lessNeighbours(purities, precisions, PURITY_DETAIL_CELLS);
    double information = 1 / (USUAL_PURITY_OFFSET * USUAL_PURITY_OFFSET);
    double force = -information * effect;
    for (int cell = 0; cell < residuals.length; cell++) {
      force += precisions[cell] * finePurities[cell] * fineResiduals[cell];
      information += precisions[cell] * finePurities[cell] * finePurities[cell];
    }
    effect += force / information;
  }
}
