package org.unshade.intensity;

import java.util.ArrayList;
import java.util.List;
import org.unshade.intensity.ContrastModel.Interval;

/** The tissue peaks of a standardized histogram. */
final class TissueClasses {
  private static final int CLASSES = 3;
  private static final int ROUNDS = 200;

  /** An interval's reach from its class's mean, in deviations. */
  private static final double REACH = 2;

  private TissueClasses() {}

  static Mixture fit(Histogram histogram) {
    return Mixture.fit(histogram, CLASSES, ROUNDS).darkestFirst();
  }

  /** Intervals around the classes' means that do not overlap. */
  static List<Interval> intervals(Mixture classes) {
    List<Interval> intervals = new ArrayList<>();
    double[] means = classes.means();
    double[] deviations = classes.deviations();
    for (int k = 0; k < means.length; k++) {
      double reach = REACH;
      for (int other = 0; other < means.length; other++) {
        if (other != k) {
          double apart = Math.abs(means[k] - means[other]) / (deviations[k] + deviations[other]);
          reach = Math.min(reach, apart);
        }
      }
      intervals.add(
          new Interval(means[k] - reach * deviations[k], means[k] + reach * deviations[k]));
    }
    return intervals;
  }
}
