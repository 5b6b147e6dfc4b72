package org.unshade.method.auto;

import java.util.Arrays;
import org.unshade.field.TensorBasis;
import org.unshade.volume.Positions;

/** The waves at the cells' centres: their values, their slopes, and their products. */
final class CellBasis {
  /** The values and the slopes along each axis. Arrays of these are indexed by the axis plus 1. */
  static final int KINDS = 4;

  private final CosineBasis waves;
  private final TensorBasis[] bases = new TensorBasis[KINDS];
  private final WaveProducts products;

  CellBasis(CosineBasis waves, Positions centres) {
    this.waves = waves;
    Arrays.setAll(bases, kind -> waves.basis(centres, CosineBasis.VALUES + kind));
    products = new WaveProducts(waves, centres);
  }

  CosineBasis waves() {
    return waves;
  }

  /** A field's {@link CosineBasis#VALUES}, or its slopes along an axis, in a new array. */
  float[] evaluate(double[] coefficients, int axis) {
    return bases[axis + 1].evaluate(waves.tensor(coefficients));
  }

  /** All kinds of a field. */
  float[][] evaluate(double[] coefficients) {
    float[][] kinds = new float[KINDS][];
    Arrays.setAll(kinds, kind -> evaluate(coefficients, CosineBasis.VALUES + kind));
    return kinds;
  }

  /** Adds to each wave's sum its products with the cells' values. */
  void project(float[] values, int axis, double[] sums) {
    waves.project(bases[axis + 1], values, sums);
  }

  /** See {@link WaveProducts#fill}. */
  void fillProducts(float[][] weights, double[][] matrix) {
    products.fill(weights, matrix);
  }
}
