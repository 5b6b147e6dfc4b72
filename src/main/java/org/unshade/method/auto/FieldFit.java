package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.CELL_MM;
import static org.unshade.method.auto.AutoConstants.MARGIN_MM;
import static org.unshade.method.auto.AutoConstants.MOST_BASIS_FUNCTIONS;
import static org.unshade.method.auto.AutoConstants.RIM_MM;

import java.util.List;
import java.util.Random;
import org.unshade.field.FieldChange;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.linalg.DenseCholesky;
import org.unshade.method.auto.Objective.Value;
import org.unshade.settings.InputException;
import org.unshade.volume.Vectors;

/** The log field and its prior, improved in stages that each share one factored matrix. */
final class FieldFit {
  /** Draws from the posterior, which stand in for the inverse of the matrix. */
  private static final int DRAWS = 8;

  /** The field must be nearly straight within a cell, so a wavelength spans at least so many. */
  private static final int CELLS_PER_WAVELENGTH = 6;

  private final CosineBasis cosines;
  private final CellBasis basis;
  private final TensorBasis atSamples;
  private final FieldPrior prior;
  private final double[][] matrix;
  private final float[] sampleValues;
  private double[] coefficients;
  private double[] previous;

  /** All kinds of the field at the cells. */
  private float[][] field;

  private List<double[]> draws = List.of();

  /** Starts from a flat field. The object is how much of it each cell holds, from 0 to 1. */
  FieldFit(LogSamples samples, SampleCells cells, float[] object, double size) {
    double highest = 2 * Math.PI / (CELLS_PER_WAVELENGTH * CELL_MM * size);
    cosines = new CosineBasis(samples.positions(), MARGIN_MM * size, highest, MOST_BASIS_FUNCTIONS);
    basis = new CellBasis(cosines, cells.centres());
    atSamples = cosines.basis(samples.positions(), CosineBasis.VALUES);
    prior = new FieldPrior(basis, widened(object, cells), size);
    matrix = new double[cosines.count()][cosines.count()];
    sampleValues = new float[samples.grid().count()];
    coefficients = new double[cosines.count()];
    previous = coefficients;
    field = basis.evaluate(coefficients);
  }

  /** The object with its gaps and its rim, which hold no coil either. */
  private static float[] widened(float[] object, SampleCells cells) {
    float[] body = cells.smooth(object, RIM_MM);
    for (int cell = 0; cell < body.length; cell++) {
      body[cell] = Math.max(object[cell], Math.min(1, 3 * body[cell]));
    }
    return body;
  }

  FieldPrior prior() {
    return prior;
  }

  Surface surface() {
    return cosines.surface(coefficients);
  }

  /** The field's {@link CosineBasis#VALUES}, or its slopes along an axis. Not to be written to. */
  float[] atCells(int axis) {
    return field[axis + 1];
  }

  /** The field at all samples, in an array that the next call overwrites. */
  float[] atSamples() {
    atSamples.evaluate(cosines.tensor(coefficients), sampleValues);
    return sampleValues;
  }

  /**
   * Lowers the objective with these terms.
   *
   * @param learns whether the spectrum is then learnt anew
   * @param fitted the weights with which the field's change is measured
   */
  Stage improve(List<WeightedTerm> terms, int iterations, boolean learns, float[] fitted) {
    Objective objective = new Objective(basis, terms, prior);
    DenseCholesky hessian = objective.curvature(coefficients, field, matrix);
    Value before = objective.atStart(coefficients, field);
    if (!Double.isFinite(before.total())) {
      // No step would be taken, and the scan would pass for one without a field.
      throw new InputException(
          "the fit broke down on this scan's values", "give a mask or try another method");
    }
    QuasiNewton descent = new QuasiNewton(objective, hessian, coefficients, before);
    descent.iterate(iterations);
    float[] earlier = atCells(CosineBasis.VALUES);
    previous = coefficients;
    moveTo(descent.coefficients());
    draws = hessian.draws(DRAWS, new Random(1));
    if (learns) {
      prior.learn(coefficients, draws);
    }
    double change = FieldChange.between(earlier, atCells(CosineBasis.VALUES), fitted);
    return new Stage(before, descent.value(), prior.spectrum(), change);
  }

  /** Keeps only a share of the last stage's change. */
  void shortenLastStage(double share) {
    double[] between = new double[coefficients.length];
    Vectors.add(between, share, coefficients);
    Vectors.add(between, 1 - share, previous);
    moveTo(between);
  }

  /** The posterior deviation of the field over some cells, after the last stage. */
  double uncertainty(float[] weights) {
    return Math.sqrt(
        draws.stream()
            .mapToDouble(draw -> FieldChange.of(basis.evaluate(draw, CosineBasis.VALUES), weights))
            .map(deviation -> deviation * deviation)
            .average()
            .orElseThrow());
  }

  private void moveTo(double[] target) {
    coefficients = target.clone();
    // No term can tell the field's level.
    coefficients[0] = 0;
    field = basis.evaluate(coefficients);
  }
}
