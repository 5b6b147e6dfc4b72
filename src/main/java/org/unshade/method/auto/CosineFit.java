package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.LEAST_LEVEL;
import static org.unshade.method.auto.AutoConstants.OVER_RELAXATION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.unshade.field.FieldChange;
import org.unshade.field.SliceEvaluator;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.linalg.DenseCholesky;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/**
 * The log field and its prior, improved by reweighted least squares in stages that each share one
 * factored matrix.
 */
final class CosineFit {
  /** The variance of the constant wave, which is as good as free. */
  private static final double FREE = 100;

  /** Draws from the posterior, which stand in for the inverse of the matrix. */
  private static final int DRAWS = 8;

  private final CosineBasis waves;
  private final float[] object;
  private final float[] included;

  /** The waves at the cells: their values, then their slopes along each axis. */
  private final TensorBasis[] bases = new TensorBasis[4];

  private final WaveProducts products;
  private final double[][] matrix;
  private final double[] heights;
  private final double[] coefficients;
  private List<double[]> draws = List.of();
  private SmoothnessPrior prior = SmoothnessPrior.initial();
  private double stiffness = 1;
  private boolean learns = true;

  /**
   * Starts from a flat field.
   *
   * @param object how much of the foreground each cell holds
   * @param size the object's size over a human brain's
   */
  CosineFit(CosineBasis waves, SampleCells cells, float[] object, double size) {
    this.waves = waves;
    this.object = object;
    included = Vectors.ones(cells.count());
    coefficients = new double[waves.count()];
    Arrays.setAll(bases, i -> waves.basis(cells.centres(), CosineBasis.VALUES + i));
    products = new WaveProducts(waves, cells.centres());
    matrix = new double[waves.count()][waves.count()];
    heights = new double[waves.count()];
    Arrays.setAll(heights, wave -> SmoothnessPrior.height(waves.frequency(wave) * size));
  }

  Surface surface() {
    return waves.surface(coefficients);
  }

  SliceEvaluator slices(Positions at) {
    return waves.basis(at, CosineBasis.VALUES).slices(waves.tensor(coefficients));
  }

  /** Takes some cells out of all later stages, and tells whether there were any. */
  boolean leaveOut(boolean[] excluded) {
    float[] members = Vectors.indicator(excluded);
    Vectors.add(included, -1, members);
    return Vectors.highest(members) > 0;
  }

  /** Ends the learning, and multiplies the weight of the prior that was learnt. */
  void fixPrior(double factor) {
    stiffness = factor;
    learns = false;
  }

  /**
   * Takes some steps under one prior, and then learns the prior anew. No two terms may concern the
   * values, or the slopes along one axis.
   *
   * @return how far the field moved, over the cells as the first term weighs them
   */
  double stage(List<DataTerm> terms, int steps) {
    float[] before = atCells(CosineBasis.VALUES);
    List<CellResiduals> first = new ArrayList<>();
    List<float[]> precisions = new ArrayList<>();
    for (DataTerm term : terms) {
      List<CellResiduals> own = term.residuals(this::atCells);
      first.addAll(own);
      precisions.addAll(term.precisions(own, included));
    }
    double[] penalties = new double[coefficients.length];
    Arrays.setAll(
        penalties,
        wave ->
            wave == 0
                ? 1 / FREE
                : Math.pow(stiffness, SmoothnessPrior.stiffnessPower(heights[wave]))
                    / (waves.share(wave) * prior.variance(heights[wave])));
    DenseCholesky system = factor(first, precisions, penalties);
    for (int step = 0; step < steps; step++) {
      double[] gradient = gradient(step == 0 ? first : residualsSince(first, terms), precisions);
      for (int wave = 1; wave < gradient.length; wave++) {
        gradient[wave] -= penalties[wave] * coefficients[wave];
      }
      // The first step meets a new prior, and the last must leave its optimum for learning.
      Vectors.add(
          coefficients,
          step == 0 || step == steps - 1 ? 1 : OVER_RELAXATION,
          system.solve(gradient));
      // No term can tell the field's level.
      coefficients[0] = 0;
    }
    draws = system.draws(DRAWS, new Random(1));
    if (learns) {
      learn(penalties, terms.size() > 1);
    }
    float[] weights = precisions.get(0);
    return FieldChange.between(
        before, atCells(CosineBasis.VALUES), Vectors.highest(weights) > 0 ? weights : object);
  }

  /** How much the field varies over the object. */
  double deviation() {
    return deviationOf(coefficients);
  }

  /** The posterior deviation of the field over the object, after the last stage. */
  double uncertainty() {
    return Math.sqrt(
        draws.stream().mapToDouble(draw -> Math.pow(deviationOf(draw), 2)).average().orElseThrow());
  }

  private double deviationOf(double[] field) {
    return FieldChange.of(bases[0].evaluate(waves.tensor(field)), object);
  }

  /** The field's {@link CosineBasis#VALUES}, or its slopes along an axis, in a new array. */
  float[] atCells(int slopeAxis) {
    return bases[slopeAxis + 1].evaluate(waves.tensor(coefficients));
  }

  private List<CellResiduals> residualsSince(List<CellResiduals> weighed, List<DataTerm> terms) {
    List<CellResiduals> all = new ArrayList<>();
    for (DataTerm term : terms) {
      for (CellResiduals residuals : term.residuals(this::atCells)) {
        all.add(residuals.dampedBy(weighed.get(all.size())));
      }
    }
    return all;
  }

  private DenseCholesky factor(
      List<CellResiduals> residuals, List<float[]> precisions, double[] penalties) {
    float[][] weights = new float[bases.length][0];
    for (int i = 0; i < residuals.size(); i++) {
      weights[residuals.get(i).slopeAxis() + 1] = precisions.get(i);
    }
    products.fill(weights, matrix);
    for (int wave = 0; wave < penalties.length; wave++) {
      matrix[wave][wave] += penalties[wave];
    }
    return new DenseCholesky(matrix);
  }

  private double[] gradient(List<CellResiduals> residuals, List<float[]> precisions) {
    double[] gradient = new double[coefficients.length];
    for (int i = 0; i < residuals.size(); i++) {
      waves.project(
          bases[residuals.get(i).slopeAxis() + 1],
          Vectors.weighted(residuals.get(i).values(), precisions.get(i)),
          gradient);
    }
    return gradient;
  }

  private void learn(double[] penalties, boolean allTerms) {
    double[] energies = new double[penalties.length];
    double[] determined = new double[penalties.length];
    for (int wave = 1; wave < penalties.length; wave++) {
      energies[wave] = coefficients[wave] * coefficients[wave] * penalties[wave];
      determined[wave] = 1;
      for (double[] draw : draws) {
        determined[wave] -= penalties[wave] * draw[wave] * draw[wave] / DRAWS;
      }
      determined[wave] = Math.max(1e-12, determined[wave]);
    }
    SmoothnessPrior learnt = prior.learn(heights, energies, determined);
    // Where all the data set less than one wave, the rule would only creep towards no field.
    boolean nothingFound =
        allTerms && learnt.level() < prior.level() && Arrays.stream(determined).sum() < 1;
    prior =
        nothingFound
            ? new SmoothnessPrior(Math.max(LEAST_LEVEL, learnt.level() - 2), learnt.decay())
            : learnt;
  }
}
