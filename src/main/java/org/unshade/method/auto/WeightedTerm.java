package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.MOST_SLOPE_SCATTER;
import static org.unshade.method.auto.AutoConstants.REDUNDANCY;

import org.unshade.volume.Vectors;

/**
 * A data term with the weight w of each cell's cost, for one stage.
 *
 * @param start the costs under the field with which the stage starts
 */
record WeightedTerm(DataTerm term, CellCosts start, float[] weights) {
  /** No cell's level is surer than this, nor its slope over a length of {@link #LONG_MM}. */
  private static final double LEAST_SCATTER = 0.001;

  private static final double LONG_MM = 30;

  /**
   * Weighs each cell by the inverse variance of the term's residuals.
   *
   * @param confidence from 0 to 1, how far each cell may count
   * @param size the object's size over a human brain's
   */
  static WeightedTerm of(
      DataTerm term, CellCosts start, float[] confidence, SampleCells cells, double size) {
    float[] weights = Vectors.weighted(CellCosts.levelling(start.curvatures()), confidence);
    float[] counts = Vectors.weighted(start.curvatures(), weights);
    boolean levels = term.axis() == CosineBasis.VALUES;
    // Whole residuals of levels would include what a strongly regularized field has missed.
    float[] scatter = levels ? cells.lessNeighbours(start.residuals(), counts) : start.residuals();
    double least = levels ? LEAST_SCATTER : LEAST_SCATTER / (LONG_MM * size);
    double variance = Vectors.meanSquare(scatter, counts) + least * least;
    if (term instanceof GradientTerm pairs) {
      // What exceeds anatomy's scatter is noise, which cancels where pairs join up within a cell.
      double noise = Math.max(0, variance - Math.pow(MOST_SLOPE_SCATTER / size, 2));
      double cell = cells.grid().spacing(pairs.axis()) * size;
      variance -= noise * Math.max(0, 1 - pairs.length() / cell);
    }
    return new WeightedTerm(term, start, weights).scale(1 / (REDUNDANCY * variance));
  }

  /** Scales this term's own weights. */
  WeightedTerm scale(double factor) {
    Vectors.scale(weights, (float) factor);
    return this;
  }

  /** The weighted cost's curvature in each cell. */
  float[] precisions() {
    return Vectors.weighted(start.curvatures(), weights);
  }
}
