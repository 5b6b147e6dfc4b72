package org.unshade.field;

/** How far an iteration of fitting moved a log gain. */
public final class FieldChange {
  /** A change too small to be worth another iteration. */
  public static final double SETTLED = 5e-4;

  /** No fit gets its change below this, so such a threshold asks for every iteration. */
  private static final double UNREACHABLE = 1e-6;

  private FieldChange() {}

  /**
   * Whether a fit whose last iteration made this change is finished. Where the threshold asks for a
   * fixed count of iterations, making them all is no failure.
   */
  public static boolean converged(double change, double threshold) {
    return threshold < UNREACHABLE || change <= Math.max(SETTLED, threshold);
  }

  /** The weighted standard deviation of a step. */
  public static double of(float[] step, float[] weights) {
    return between(new float[step.length], step, weights);
  }

  /** The weighted standard deviation of the difference between two fields. */
  public static double between(float[] before, float[] after, float[] weights) {
    double total = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        double difference = after[i] - before[i];
        total += weights[i];
        first += weights[i] * difference;
        second += weights[i] * difference * difference;
      }
    }
    return Math.sqrt(Math.max(0, second / total - first / total * (first / total)));
  }
}
