package org.unshade.method.pabic;

import org.jspecify.annotations.Nullable;
import org.unshade.field.FieldChange;
import org.unshade.field.Polynomial;
import org.unshade.field.Surface;
import org.unshade.field.TensorBasis;
import org.unshade.stats.Histogram;
import org.unshade.tissue.PureSamples;
import org.unshade.volume.Positions;
import org.unshade.volume.Vectors;

/** The field so far, the values that it leaves, and the moves that lower their energy. */
final class LegendreFit {
  /** Reweighting creeps; longer steps reach the same minimum in fewer iterations. */
  private static final double OVER_RELAXATION = 1.5;

  private static final int LEVELS_TRIED = 400;

  private final Polynomial polynomial;
  private final Positions positions;
  private final TensorBasis basis;
  private final PureSamples pure;
  private final SearchSamples subsample;
  private final @Nullable SliceLevels slices;
  private final double[] coefficients;
  private final float[] corrected;
  private final float[] slopes;
  private final float[] weights;
  private final float[] field;
  private final float[] lattice;

  /**
   * Starts from a first guess.
   *
   * @param first the guess's coefficients
   * @param searched the most samples that the evolution strategy sees
   */
  LegendreFit(
      Polynomial polynomial,
      double[] first,
      Positions positions,
      PureSamples pure,
      @Nullable SliceLevels slices,
      int searched) {
    this.polynomial = polynomial;
    this.positions = positions;
    this.pure = pure;
    this.slices = slices;
    basis = polynomial.basis(positions);
    subsample = new SearchSamples(pure, searched, basis, polynomial.terms());
    coefficients = first.clone();
    corrected = new float[pure.count()];
    slopes = new float[pure.count()];
    weights = new float[pure.count()];
    field = new float[positions.count()];
    lattice = new float[positions.count()];
    refresh();
  }

  int dimensions() {
    return subsample.dimensions();
  }

  Surface surface() {
    Surface smooth = polynomial.surface(coefficients.clone());
    return slices == null ? smooth : smooth.plus(slices.surface());
  }

  Histogram histogram() {
    return Histogram.ofLogs(corrected, pure.weights());
  }

  /**
   * Moves the whole field to the level of least energy, among all that put some sample into a
   * class, so that given classes suit a scan of any brightness.
   */
  void level(ValleyEnergy valleys, double darkest, double brightest) {
    Histogram histogram = histogram();
    double low = histogram.quantile(0.05) - brightest;
    double high = histogram.quantile(0.95) - darkest;
    subsample.load(corrected);
    double best = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= LEVELS_TRIED; step++) {
      double level = low + (high - low) * step / LEVELS_TRIED;
      double energy = subsample.energy(valleys, new double[] {level});
      if (energy < lowest) {
        lowest = energy;
        best = level;
      }
    }
    coefficients[0] += best;
    refresh();
  }

  /** Runs the strategy on the subsample; returns the root mean square change of the field. */
  double search(ValleyEnergy valleys, EvolutionStrategy strategy, int generations) {
    subsample.load(corrected);
    double[] change =
        strategy.minimize(
            tried -> subsample.energy(valleys, tried), new double[dimensions()], generations);
    return move(valleys, 1, subsample.legendre(change));
  }

  /** One step of reweighted least squares on all samples; returns the change as the search does. */
  double polish(ValleyEnergy valleys) {
    valleys.linearize(corrected, slopes, weights);
    pure.spread(slopes, lattice);
    double[] pull = basis.project(lattice);
    pure.spread(weights, lattice);
    return move(valleys, OVER_RELAXATION, polynomial.solve(basis.gram(lattice), pull, 0));
  }

  private double move(ValleyEnergy valleys, double factor, double[] step) {
    float[] before = corrected.clone();
    Vectors.add(coefficients, factor, step);
    refresh();
    if (slices != null) {
      valleys.linearize(corrected, slopes, weights);
      slices.descend(pure, slopes, weights);
      refresh();
    }
    return FieldChange.between(before, corrected, pure.weights());
  }

  private void refresh() {
    if (slices == null) {
      basis.evaluate(coefficients, field);
      pure.subtract(field, corrected);
    } else {
      pure.subtract(surface().at(positions), corrected);
    }
  }
}
