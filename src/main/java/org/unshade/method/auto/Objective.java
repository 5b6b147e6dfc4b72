package org.unshade.method.auto;

import java.util.List;
import org.unshade.linalg.DenseCholesky;
import org.unshade.volume.Vectors;

/**
 * What one stage minimizes over the basis functions' coefficients: the weighted data terms and the
 * prior.
 */
record Objective(CellBasis basis, List<WeightedTerm> terms, FieldPrior prior) {

  /**
   * The objective at one field.
   *
   * @param slopes the gradient terms
   * @param levels the histogram term
   * @param descent its negative gradient by the coefficients
   */
  record Value(double slopes, double levels, double prior, double[] descent) {
    double total() {
      return slopes + levels + prior;
    }
  }

  Value at(double[] coefficients) {
    float[][] field = basis.evaluate(coefficients);
    List<CellCosts> costs =
        terms.stream().map(it -> it.term().at(field[it.term().axis() + 1])).toList();
    return sum(coefficients, field, costs);
  }

  /** As {@link #at} the field under which the terms were weighted, whose costs they hold. */
  Value atStart(double[] coefficients, float[][] field) {
    return sum(coefficients, field, terms.stream().map(WeightedTerm::start).toList());
  }

  /** The approximate Hessian at that field, factored in the matrix given. */
  DenseCholesky curvature(double[] coefficients, float[][] field, double[][] matrix) {
    float[][] precisions = new float[CellBasis.KINDS][field[0].length];
    terms.forEach(it -> Vectors.add(precisions[it.term().axis() + 1], 1, it.precisions()));
    basis.fillGramMatrix(precisions, matrix);
    prior.addCurvature(coefficients, field, matrix);
    return new DenseCholesky(matrix);
  }

  private Value sum(double[] coefficients, float[][] field, List<CellCosts> costs) {
    float[][] cellDescents = new float[CellBasis.KINDS][field[0].length];
    double[] sums = new double[CellBasis.KINDS];
    for (int i = 0; i < terms.size(); i++) {
      int kind = terms.get(i).term().axis() + 1;
      float[] weights = terms.get(i).weights();
      sums[kind] += costs.get(i).addTo(cellDescents[kind], weights);
    }
    double[] descent = new double[coefficients.length];
    double penalty = prior.penalty(coefficients, field, descent, cellDescents);
    for (int kind = 0; kind < CellBasis.KINDS; kind++) {
      basis.project(cellDescents[kind], CosineBasis.VALUES + kind, descent);
    }
    return new Value(sums[1] + sums[2] + sums[3], sums[0], penalty, descent);
  }
}
