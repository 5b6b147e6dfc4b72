package org.unshade.field;

/** How far a round of fitting moved a log gain. */
public final class Change {
  /** A change too small to be worth another round. */
  public static final double SETTLED = 5e-4;

  private Change() {}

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
