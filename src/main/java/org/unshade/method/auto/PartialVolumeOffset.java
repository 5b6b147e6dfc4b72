package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.GYRUS_MM;
import static org.unshade.method.auto.AutoConstants.PARTIAL_VOLUME_OFFSET;
import static org.unshade.method.auto.AutoConstants.SURROUNDINGS_MM;

import org.unshade.volume.Vectors;

/**
 * Keeps the brain's layout out of the field. Where grey and white matter share a peak, the pure
 * centre lies on one side of it and the mixed rim on the other, which looks like a bias field. But
 * that offset follows the share of flat tissue from one cell to the next, as no field could, and so
 * can be measured there and allowed for everywhere.
 *
 * @param purities the root of the share of flat tissue at each cell
 * @param effect how much brighter, as a logarithm, a wholly flat cell is than a wholly mixed one
 */
record PartialVolumeOffset(SampleCells cells, float[] purities, double effect) {

  /** With no effect yet. The amounts are each cell's sums of flatness and of mask weights. */
  static PartialVolumeOffset of(SampleCells cells, float[] flatAmounts, float[] amounts) {
    float[] purities = cells.localMean(flatAmounts, amounts, GYRUS_MM, 0);
    for (int cell = 0; cell < purities.length; cell++) {
      purities[cell] = (float) Math.sqrt(purities[cell]);
    }
    return new PartialVolumeOffset(cells, purities, 0);
  }

  /** The offset that each cell's purity explains. */
  float[] atCells() {
    float[] offsets = purities.clone();
    Vectors.scale(offsets, (float) effect);
    return offsets;
  }

  /** With the effect improved by regressing the histogram term's residuals on purity. */
  PartialVolumeOffset learnt(WeightedTerm histograms) {
    float[] precisions = histograms.precisions();
    float[] residuals = histograms.start().residuals();
    float[] fineResiduals = cells.lessLocalMean(residuals, precisions, SURROUNDINGS_MM);
    float[] finePurities = cells.lessLocalMean(purities, precisions, SURROUNDINGS_MM);
    double curvature = 1 / (PARTIAL_VOLUME_OFFSET * PARTIAL_VOLUME_OFFSET);
    double descent = -curvature * effect;
    for (int cell = 0; cell < residuals.length; cell++) {
      descent += precisions[cell] * finePurities[cell] * fineResiduals[cell];
      curvature += precisions[cell] * finePurities[cell] * finePurities[cell];
    }
    return new PartialVolumeOffset(cells, purities, effect + descent / curvature);
  }
}
