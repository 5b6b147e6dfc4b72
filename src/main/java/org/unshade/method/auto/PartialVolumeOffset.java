package org.unshade.method.auto;

import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Vectors;

/**
 * Keeps the brain's layout out of the field. Where grey and white matter share a peak, the pure
 * centre lies on one side of it and the mixed rim on the other, which looks like shading. But that
 * offset follows the share of flat tissue from one cell to the next, as no field could, and so can
 * be measured there and allowed for everywhere.
 */
final class PartialVolumeOffset {
  /** The share of flat tissue is averaged over this many cells. */
  private static final double REACH = 0.7;

  /** Only what varies within this many cells tells of the effect. */
  private static final double DETAIL = 2.5;

  /** The prior deviation of the effect. */
  private static final double USUAL_EFFECT = 0.15;

  private final SampleCells cells;
  private final float[] purities;

  /** How much brighter, as a logarithm, a wholly flat cell is than a wholly mixed one. */
  private double effect;

  PartialVolumeOffset(SampleCells cells, float[] flatness, float[] maskWeights) {
    this.cells = cells;
    purities = GaussianFilter.smooth(cells.grid(), cells.sums(flatness), REACH);
    float[] totals = GaussianFilter.smooth(cells.grid(), cells.sums(maskWeights), REACH);
    for (int cell = 0; cell < purities.length; cell++) {
      purities[cell] = totals[cell] > 0 ? (float) Math.sqrt(purities[cell] / totals[cell]) : 0;
    }
  }

  /** Adds to each cell the offset that its purity explains. */
  void addTo(float[] shifts) {
    Vectors.add(shifts, (float) effect, purities);
  }

  /** Improves the effect by regressing the changes that the cells still ask for on purity. */
  void learn(float[] changes, float[] precisions) {
    float[] fineChanges = cells.lessNeighbours(changes, precisions, DETAIL);
    float[] finePurities = cells.lessNeighbours(purities, precisions, DETAIL);
    double information = 1 / (USUAL_EFFECT * USUAL_EFFECT);
    double force = -information * effect;
    for (int cell = 0; cell < changes.length; cell++) {
      force += precisions[cell] * finePurities[cell] * fineChanges[cell];
      information += precisions[cell] * finePurities[cell] * finePurities[cell];
    }
    effect += force / information;
  }
}
