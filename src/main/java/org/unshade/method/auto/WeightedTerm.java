package org.unshade.method.auto;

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
    Vectors.scale(weights, (float) (1 / (REDUNDANCY * variance)));
    return new WeightedTerm(term, start, weights);
  }

  WeightedTerm times(double factor) {
    float[] scaled = weights.clone();
    Vectors.scale(scaled, (float) factor);
    return new WeightedTerm(term, start, scaled);
  }

  /** The weighted cost's curvature in each cell. */
  float[] precisions() {
    return Vectors.weighted(start.curvatures(), weights);
  }
}
