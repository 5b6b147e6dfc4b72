package org.unshade.method.auto;

import java.util.Arrays;
import org.unshade.field.TensorBasis;
import org.unshade.volume.Positions;

/** The basis functions at the cells' centres: their values, their slopes, and their Gram matrix. */
final class CellBasis {
  /** The values and the slopes along each axis. Arrays of these are indexed by the axis plus 1. */
  static final int KINDS = 4;

  private final CosineBasis cosines;
  private final TensorBasis[] bases = new TensorBasis[KINDS];
  private final GramMatrix gramMatrix;

  CellBasis(CosineBasis cosines, Positions centres) {
    this.cosines = cosines;
    Arrays.setAll(bases, kind -> cosines.basis(centres, CosineBasis.VALUES + kind));
    gramMatrix = new GramMatrix(cosines, centres);
  }

  CosineBasis cosines() {
    return cosines;
  }

  /** A field's {@link CosineBasis#VALUES}, or its slopes along an axis, in a new array. */
  float[] evaluate(double[] coefficients, int axis) {
    return bases[axis + 1].evaluate(cosines.tensor(coefficients));
  }

  /** All kinds of a field. */
  float[][] evaluate(double[] coefficients) {
    float[][] kinds = new float[KINDS][];
    Arrays.setAll(kinds, kind -> evaluate(coefficients, CosineBasis.VALUES + kind));
    return kinds;
  }

  /** Adds to each basis function's sum its products with the cells' values. */
  void project(float[] values, int axis, double[] sums) {
    cosines.project(bases[axis + 1], values, sums);
  }

  /** See {@link GramMatrix#fill}. */
  void fillGramMatrix(float[][] weights, double[][] matrix) {
    gramMatrix.fill(weights, matrix);
  }
}
