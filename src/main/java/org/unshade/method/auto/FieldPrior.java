package org.unshade.method.auto;

import static org.unshade.method.auto.AutoConstants.CONCAVITY;
import static org.unshade.method.auto.AutoConstants.FIRST_ROUGHNESS;
import static org.unshade.method.auto.AutoConstants.RELAXING_STAGES;
import static org.unshade.method.auto.AutoConstants.ROUGHNESS;

import java.util.Arrays;
import java.util.List;
import org.unshade.volume.Vectors;

/**
 * Which fields a scanner can make, as three penalties on the log field b.
 *
 * <ul>
 *   <li>The spectrum, Σ c² / 2v: the field is smooth.
 *   <li>Roughness, Σ |∇∇²b|² over the body's cells: coils lie outside the body, so the field may be
 *       steep and uneven at the skin, but its Laplacian changes slowly.
 *   <li>Concavity, Σ min(0, ∇²b + |∇b|²)²: this sum is ∇²f / f for the gain f. A static field of
 *       outer coils makes it positive, so that f has no peak within the body and does not bend down
 *       towards the skin. Only the radio wave's own length makes it slightly negative.
 * </ul>
 */
final class FieldPrior {
  /** The variance of the constant basis function, which is as good as free. */
  private static final double FREE = 100;

  private static final float[] NONE = {};

  private final CellBasis basis;
  private final float[] body;
  private final float squaredSize;

  /** The Laplacian of each basis function over its value, were the object a human brain. */
  private final double[] laplacians;

  private final double[] logFrequencies;

  /** The matrix R for which c'Rc is the sum of |∇∇²b|². */
  private final double[][] roughness;

  private final double[][] scratch;
  private Spectrum spectrum = Spectrum.initial();
  private double addedRoughnessWeight = 1 / (FIRST_ROUGHNESS * FIRST_ROUGHNESS);
  private double concavity = CONCAVITY;
  private double stiffness = 1;
  private final double[] precisions;

  /**
   * @param body from 0 to 1, how far each cell is known to hold no coil
   * @param size the object's size over a human brain's
   */
  FieldPrior(CellBasis basis, float[] body, double size) {
    this.basis = basis;
    this.body = body;
    squaredSize = (float) (size * size);
    CosineBasis cosines = basis.cosines();
    int count = cosines.count();
    laplacians = new double[count];
    logFrequencies = new double[count];
    Arrays.setAll(laplacians, function -> -Math.pow(cosines.frequency(function) * size, 2));
    Arrays.setAll(
        logFrequencies, function -> Spectrum.logFrequency(cosines.frequency(function) * size));
    roughness = new double[count][count];
    scratch = new double[count][count];
    basis.fillGramMatrix(new float[][] {NONE, body, body, body}, roughness);
    for (int a = 0; a < count; a++) {
      for (int b = a; b < count; b++) {
        roughness[a][b] *= laplacians[a] * laplacians[b] * size * size;
        roughness[b][a] = roughness[a][b];
      }
    }
    precisions = new double[count];
    setPrecisions();
  }

  Spectrum spectrum() {
    return spectrum;
  }

  /** Takes back most of what was learnt from a field that has yet to converge. */
  void beCautious() {
    spectrum = spectrum.cautious();
    setPrecisions();
  }

  /** Lets the field be rougher from now on. */
  void relax() {
    addedRoughnessWeight *= Math.pow(1e-3, 1.0 / RELAXING_STAGES);
  }

  /** Sets the concavity's deviation to a multiple of the usual one. */
  void widenConcavity(double factor) {
    concavity = factor * CONCAVITY;
  }

  /** Multiplies the weights of the spectrum and of the roughness. */
  void stiffen(double factor) {
    stiffness = factor;
    setPrecisions();
  }

  /**
   * Sets the spectrum anew, from a fitted field and from draws of its posterior error. A basis
   * function that the fixed penalties hold near 0 counts as known to be small. So the spectrum
   * stays low until the first roughness has faded, which keeps the field out of lesions under a
   * strong coil.
   */
  void learn(double[] coefficients, List<double[]> draws) {
    double[] determined = new double[precisions.length];
    Arrays.fill(determined, 1);
    draws.forEach(draw -> Vectors.add(determined, -1.0 / draws.size(), energies(draw)));
    Arrays.setAll(determined, function -> Math.max(1e-12, determined[function]));
    spectrum = spectrum.learn(logFrequencies, energies(coefficients), determined);
    setPrecisions();
  }

  /** Each basis function's part in twice those penalties that scale with the learnt level. */
  private double[] energies(double[] coefficients) {
    double[] energies = slopes(coefficients, learntRoughnessWeight());
    Arrays.setAll(energies, function -> energies[function] * coefficients[function]);
    return energies;
  }

  /** The gradient of the spectrum's penalty plus a multiple of the roughness. */
  private double[] slopes(double[] coefficients, double roughnessWeight) {
    double[] slopes = new double[coefficients.length];
    for (int function = 1; function < slopes.length; function++) {
      Vectors.add(slopes, roughnessWeight * coefficients[function], roughness[function]);
      slopes[function] += precisions[function] * coefficients[function];
    }
    return slopes;
  }

  /**
   * The penalties' sum. Adds its negative gradient in two parts: one by the coefficients, and one
   * by the field's slopes at the cells.
   *
   * @param field all kinds of the field at the cells
   */
  double penalty(double[] coefficients, float[][] field, double[] descent, float[][] cellDescents) {
    double[] slopes = slopes(coefficients, roughnessWeight());
    Vectors.add(descent, -1, slopes);
    double penalty = Vectors.dot(slopes, coefficients, slopes.length) / 2;

    float[] convexity = convexity(coefficients, field);
    float precision = (float) (1 / (concavity * concavity));
    float[] excess = new float[convexity.length];
    for (int cell = 0; cell < excess.length; cell++) {
      if (convexity[cell] < 0) {
        excess[cell] = -precision * body[cell] * convexity[cell];
        penalty -= excess[cell] * convexity[cell] / 2;
        for (int kind = 1; kind < CellBasis.KINDS; kind++) {
          cellDescents[kind][cell] += 2 * squaredSize * excess[cell] * field[kind][cell];
        }
      }
    }
    double[] sums = new double[coefficients.length];
    basis.project(excess, CosineBasis.VALUES, sums);
    for (int function = 1; function < sums.length; function++) {
      descent[function] += laplacians[function] * sums[function];
    }
    return penalty;
  }

  /** Adds the penalties' curvature to a matrix, on and above its diagonal. */
  void addCurvature(double[] coefficients, float[][] field, double[][] matrix) {
    float[] weights = convexity(coefficients, field);
    double precision = 1 / (concavity * concavity);
    double softness = CONCAVITY / 20;
    for (int cell = 0; cell < weights.length; cell++) {
      // A soft step, so that no cell's rounding changes the matrix.
      double sign = weights[cell] / Math.sqrt(weights[cell] * weights[cell] + softness * softness);
      weights[cell] = (float) (precision * body[cell] * (1 - sign) / 2);
    }
    basis.fillGramMatrix(new float[][] {weights, NONE, NONE, NONE}, scratch);
    double weight = roughnessWeight();
    for (int a = 0; a < matrix.length; a++) {
      double[] row = matrix[a];
      double[] concave = scratch[a];
      double[] rough = roughness[a];
      double laplacian = laplacians[a];
      for (int b = a; b < row.length; b++) {
        row[b] += laplacian * laplacians[b] * concave[b] + weight * rough[b];
      }
      row[a] += precisions[a];
    }
  }

  /** ∇²f / f at the cells. */
  private float[] convexity(double[] coefficients, float[][] field) {
    double[] laplacian = new double[coefficients.length];
    Arrays.setAll(laplacian, function -> laplacians[function] * coefficients[function]);
    float[] convexity = basis.evaluate(laplacian, CosineBasis.VALUES);
    for (int kind = 1; kind < CellBasis.KINDS; kind++) {
      float[] slopes = field[kind];
      for (int cell = 0; cell < slopes.length; cell++) {
        convexity[cell] += squaredSize * slopes[cell] * slopes[cell];
      }
    }
    return convexity;
  }

  private double roughnessWeight() {
    return addedRoughnessWeight + learntRoughnessWeight();
  }

  private double learntRoughnessWeight() {
    return stiffness / (ROUGHNESS * ROUGHNESS * spectrum.variance(0));
  }

  private void setPrecisions() {
    Arrays.setAll(
        precisions,
        function ->
            Math.pow(stiffness, Spectrum.stiffnessPower(logFrequencies[function]))
                / (basis.cosines().share(function) * spectrum.variance(logFrequencies[function])));
    precisions[0] = 1 / FREE;
  }
}
