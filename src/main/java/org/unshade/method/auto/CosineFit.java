package org.unshade.method.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.linalg.DenseCholesky;
import org.unshade.volume.Vectors;

/** A log field and its prior, improved in stages that each share one factored matrix. */
final class CosineFit {
  /** Reweighted steps fall short, as they take each sample's tissue for certain. */
  private static final double OVERSTEP = 1.5;

  /** The variance of the constant wave, which is as good as free. */
  private static final double FREE = 100;

  private final CosineBasis waves;
  private final SampleCells cells;
  private final double stiffness;

  /** The waves at the cells: their values, then their slopes along each axis. */
  private final TensorBasis[] bases = new TensorBasis[4];

  private final double[] heights;
  private final double[] coefficients;
  private SmoothnessPrior spectrum = SmoothnessPrior.INITIAL;

  /**
   * @param size the object's size over a human brain's
   * @param stiffness multiplies the prior's weight against the data's
   */
  CosineFit(CosineBasis waves, SampleCells cells, double size, double stiffness) {
    this.waves = waves;
    this.cells = cells;
    this.stiffness = stiffness;
    coefficients = new double[waves.count()];
    Arrays.setAll(bases, i -> waves.basis(cells.centres(), CosineBasis.VALUES + i));
    heights = new double[waves.count()];
    Arrays.setAll(heights, wave -> SmoothnessPrior.height(waves.frequency(wave) * size));
  }

  Surface surface() {
    return waves.surface(coefficients);
  }

  /**
   * Takes some steps under one prior, and then learns the prior anew.
   *
   * @return how far the field moved: its root mean square change over the weighted cells
   */
  double stage(List<DataTerm> sources, int steps) {
    double[] before = coefficients.clone();
    List<CellResiduals> pulls = new ArrayList<>();
    List<float[]> weights = new ArrayList<>();
    for (DataTerm source : sources) {
      List<CellResiduals> own = source.pulls(this::atCells);
      pulls.addAll(own);
      weights.addAll(source.precisions(own));
    }
    double[] penalties = new double[coefficients.length];
    Arrays.setAll(penalties, wave -> stiffness / variance(wave));
    DenseCholesky system = factor(pulls, weights, penalties);
    for (int step = 0; step < steps; step++) {
      double[] gradient = gradient(step == 0 ? pulls : pullsSince(pulls, sources), weights);
      for (int wave = 1; wave < gradient.length; wave++) {
        gradient[wave] -= penalties[wave] * coefficients[wave];
      }
      double[] change = system.solve(gradient);
      // The first step meets a new prior, and the last must leave its optimum for learning.
      double factor = step == 0 || step == steps - 1 ? 1 : OVERSTEP;
      for (int wave = 1; wave < change.length; wave++) {
        coefficients[wave] += factor * change[wave];
      }
    }
    learn(system, penalties);
    return movement(before, weights.get(0));
  }

  private float[] atCells(int slopeAxis) {
    return bases[slopeAxis + 1].evaluate(waves.tensor(coefficients));
  }

  private List<CellResiduals> pullsSince(List<CellResiduals> weighed, List<DataTerm> sources) {
    List<CellResiduals> pulls = new ArrayList<>();
    for (DataTerm source : sources) {
      for (CellResiduals pull : source.pulls(this::atCells)) {
        pulls.add(pull.dampedBy(weighed.get(pulls.size())));
      }
    }
    return pulls;
  }

  private double variance(int wave) {
    return wave == 0 ? FREE : waves.share(wave) * spectrum.variance(heights[wave]);
  }

  private DenseCholesky factor(
      List<CellResiduals> pulls, List<float[]> weights, double[] penalties) {
    double[][] matrix = new double[penalties.length][penalties.length];
    for (int p = 0; p < pulls.size(); p++) {
      waves.addProducts(cells.centres(), weights.get(p), pulls.get(p).slopeAxis(), matrix);
    }
    for (int wave = 0; wave < penalties.length; wave++) {
      matrix[wave][wave] += penalties[wave];
    }
    return new DenseCholesky(matrix);
  }

  private double[] gradient(List<CellResiduals> pulls, List<float[]> weights) {
    double[] gradient = new double[coefficients.length];
    for (int p = 0; p < pulls.size(); p++) {
      float[] weighted = Vectors.weighted(pulls.get(p).changes(), weights.get(p));
      waves.project(bases[pulls.get(p).slopeAxis() + 1], weighted, gradient);
    }
    return gradient;
  }

  private void learn(DenseCholesky system, double[] penalties) {
    double[] inverse = system.inverseDiagonal();
    double[] energies = new double[penalties.length];
    double[] determined = new double[penalties.length];
    for (int wave = 1; wave < penalties.length; wave++) {
      energies[wave] = coefficients[wave] * coefficients[wave] * penalties[wave] / stiffness;
      determined[wave] = Math.max(1e-12, 1 - penalties[wave] * inverse[wave]);
    }
    spectrum = spectrum.learn(heights, energies, determined);
  }

  private double movement(double[] before, float[] weights) {
    double[] change = new double[before.length];
    Arrays.setAll(change, wave -> coefficients[wave] - before[wave]);
    float[] moves = waves.surface(change).at(cells.centres());
    double total = Double.MIN_NORMAL;
    double sum = 0;
    double squares = 0;
    for (int cell = 0; cell < moves.length; cell++) {
      total += weights[cell];
      sum += weights[cell] * moves[cell];
      squares += weights[cell] * moves[cell] * moves[cell];
    }
    return Math.sqrt(Math.max(0, squares / total - sum / total * (sum / total)));
  }
}
