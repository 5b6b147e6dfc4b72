package org.unshade.method.n4;

import org.unshade.field.FieldChange;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.method.Estimate;
import org.unshade.method.n3.HistogramSharpening;
import org.unshade.settings.Settings;
import org.unshade.volume.Mask;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/** N4's iterations over the samples of one scan, level by level. It is run once. */
final class MultilevelFit {
  private final Positions positions;
  private final float[] logs;
  private final Rules rules;
  private final double[] mostIterations;
  private final double threshold;
  private int iterations;
  private double change;

  /** As {@link HistogramSharpening#residuals}. */
  interface Sharpening {
    float[] residuals(float[] logs, float[] field, float[] counts);
  }

  /**
   * Where Unshade's own N4 and ITK's differ.
   *
   * @param counts each sample's weight in the histogram and in the measure of change
   * @param weights its weight in the spline
   * @param negligible the total weight up to which a B-spline is not fitted
   */
  record Rules(Sharpening sharpening, float[] counts, float[] weights, double negligible) {}

  /** Takes over the logs, which it changes. */
  MultilevelFit(Positions positions, float[] logs, Rules rules, Settings inForce) {
    this.positions = positions;
    this.logs = logs;
    this.rules = rules;
    mostIterations = inForce.get(N4Method.ITERATIONS);
    threshold = inForce.get(N4Method.THRESHOLD);
  }

  Estimate run(Mesh mesh, Mask foreground) {
    mesh.checkLevels(mostIterations.length);
    Surface logGain = Surface.ZERO;
    for (int level = 0; level < mostIterations.length; level++) {
      double[] coefficients = level(mesh.fittedAt(level, positions), (int) mostIterations[level]);
      logGain = logGain.plus(mesh.appliedAt(level, coefficients));
    }
    return Estimate.of(logGain, foreground, iterations, FieldChange.converged(change, threshold));
  }

  /** Returns the coefficients that a level adds, after taking their field out of the logs. */
  private double[] level(TensorBasis basis, int most) {
    SplineApproximation approximation =
        new SplineApproximation(basis, rules.weights, rules.negligible);
    double[] coefficients = new double[basis.size()];
    float[] field = new float[logs.length];
    for (int iteration = 0;
        iteration < most && (iteration == 0 || change > threshold);
        iteration++) {
      approximation.addTo(coefficients, rules.sharpening.residuals(logs, field, rules.counts));
      float[] next = basis.evaluate(coefficients);
      change = FieldChange.between(field, next, rules.counts);
      field = next;
      iterations++;
    }
    Vectors.add(logs, -1, field);
    return coefficients;
  }
}
