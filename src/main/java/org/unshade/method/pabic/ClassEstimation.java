package org.unshade.method.pabic;

import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;

/** Class statistics from a histogram, for users who have none to give. */
final class ClassEstimation {
  private static final int FIRST_ITERATIONS = 60;
  private static final int LATER_ITERATIONS = 10;

  /** A rarer class would still have a valley of full depth, so it joins its neighbour. */
  private static final double LEAST_SHARE = 0.05;

  /** For a valley v under its own Gaussian noise: 1 + E[v] / E[d v'(d)]. */
  private static final double SHIFT_PER_TILT = 1.8;

  /** In deviations; the first order does not hold beyond it. */
  private static final double MOST_SHIFT = 0.3;

  private ClassEstimation() {}

  /** At most {@code most} classes: two that make one peak would give it a flat valley floor. */
  static GaussianMixture find(Histogram histogram, int most) {
    GaussianMixture classes = GaussianMixture.fit(histogram, most, FIRST_ITERATIONS);
    for (GaussianMixture fewer = merged(classes); fewer != null; fewer = merged(classes)) {
      classes = fewer.refined(histogram, FIRST_ITERATIONS).darkestFirst();
    }
    return classes;
  }

  /** The same classes after a small change of the field. */
  static GaussianMixture follow(GaussianMixture classes, Histogram histogram) {
    return classes.refined(histogram, LATER_ITERATIONS);
  }

  /**
   * Valleys in which noisy samples of estimated classes come to rest at their means. The other
   * valleys tilt each one towards them, and a field that can mimic the anatomy would use that to
   * draw the classes ever closer, so each valley is moved outwards by the first-order amount.
   */
  static ValleyEnergy valleys(GaussianMixture classes) {
    double[] means = classes.means();
    double[] deviations = classes.deviations();
    double[] centres = new double[means.length];
    for (int k = 0; k < means.length; k++) {
      double tilt = 0;
      for (int j = 0; j < means.length; j++) {
        double gap = means[k] - means[j];
        double width = 3 * deviations[j] * deviations[j];
        tilt += gap == 0 ? 0 : 2 * width / (gap * (gap * gap + width));
      }
      double shift = SHIFT_PER_TILT * tilt * deviations[k];
      centres[k] = means[k] + deviations[k] * Math.max(-MOST_SHIFT, Math.min(MOST_SHIFT, shift));
    }
    return new ValleyEnergy(new GaussianMixture(classes.shares(), centres, deviations), 0);
  }

  /** With the two closest neighbours made one, or null where all stand apart. */
  private static @Nullable GaussianMixture merged(GaussianMixture classes) {
    double[] shares = classes.shares().clone();
    double[] means = classes.means().clone();
    double[] deviations = classes.deviations().clone();
    int first = -1;
    double closest = 1;
    for (int k = 0; k + 1 < means.length; k++) {
      double apart = (means[k + 1] - means[k]) / reach(deviations, k);
      apart = Math.min(shares[k], shares[k + 1]) < LEAST_SHARE ? 0 : apart;
      if (apart < closest) {
        closest = apart;
        first = k;
      }
    }
    if (first < 0) {
      return null;
    }
    int second = first + 1;
    double gap = means[second] - means[first];
    shares[first] += shares[second];
    double part = shares[second] / Math.max(Double.MIN_NORMAL, shares[first]);
    means[first] += part * gap;
    deviations[first] =
        Math.sqrt(
            (1 - part) * (deviations[first] * deviations[first] + part * gap * gap)
                + part * deviations[second] * deviations[second]);
    return only(new GaussianMixture(shares, means, deviations), k -> k != second);
  }

  /**
   * The distance within which a class and the next make one peak. Of the last two, a narrow one on
   * the shoulder of a wide one stays, since that is how white matter shows in a whole head.
   */
  private static double reach(double[] deviations, int k) {
    return deviations.length == 2
        ? 2 * Math.min(deviations[k], deviations[k + 1])
        : deviations[k] + deviations[k + 1];
  }

  private static GaussianMixture only(GaussianMixture classes, IntPredicate kept) {
    UnaryOperator<double[]> pick =
        all -> IntStream.range(0, all.length).filter(kept).mapToDouble(k -> all[k]).toArray();
    return new GaussianMixture(
        pick.apply(classes.shares()),
        pick.apply(classes.means()),
        pick.apply(classes.deviations()));
  }
}
