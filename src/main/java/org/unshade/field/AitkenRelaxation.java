package org.unshade.field;

/**
 * Lengthens the steps of a fit that creeps, by Aitken's rule: the less a step differs from the one
 * before, the further off their end must be. The fit settles where it would have, in fewer
 * iterations.
 */
public final class AitkenRelaxation {
  private final double least;
  private final double most;
  private float[] previous = {};
  private double factor;

  /** Keeps its factors within a range, and starts at the lower end. */
  public AitkenRelaxation(double least, double most) {
    this.least = least;
    this.most = most;
    factor = least;
  }

  /**
   * The factor by which to multiply an iteration's step, given that the last one was multiplied by
   * the factor returned for it. Constant offsets do not count.
   */
  public double factor(float[] step, float[] weights) {
    if (previous.length > 0) {
      double before = square(FieldChange.of(previous, weights));
      double now = square(FieldChange.of(step, weights));
      double apart = square(FieldChange.between(previous, step, weights));
      // How much of the last step is gone; nothing or less where the steps are still growing.
      double gone = (before - now + apart) / 2;
      factor =
          gone > 0 && apart > 0 ? Math.max(least, Math.min(most, factor * gone / apart)) : most;
    }
    previous = step.clone();
    return factor;
  }

  private static double square(double value) {
    return value * value;
  }
}
