package org.unshade.standardize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unshade.standardize.ContrastModel.Interval;
import org.unshade.stats.GaussianMixture;
import org.unshade.stats.Histogram;

/** The tissues that a standardized histogram of flat samples shows. */
final class TissueClasses {
  /** A peak is a tissue's if the way to any higher one sinks to this share of its height. */
  private static final double VALLEY = 0.85;

  /** An interval ends at a valley, or where the histogram has sunk to this share of its peak. */
  private static final double FOOT = 0.05;

  /** It also ends at this share of the highest peak, below which lies only partial volume. */
  private static final double PLATEAU = 0.03;

  private static final double SMALLEST_SHARE = 0.02;
  private static final double SMOOTHING_BINS = 3;

  /** Grey and white matter lie closer than this share of the histogram's span; fluid does not. */
  private static final double NEAR = 0.45;

  private TissueClasses() {}

  /** One class for each interval, with the share, mean and deviation of what lies in it. */
  static GaussianMixture classes(Histogram histogram, List<Interval> tissues) {
    GaussianMixture classes =
        new GaussianMixture(
            new double[tissues.size()], new double[tissues.size()], new double[tissues.size()]);
    for (int k = 0; k < tissues.size(); k++) {
      Histogram part = inside(histogram, tissues.get(k));
      double total = Math.max(Double.MIN_NORMAL, part.total());
      double middle = (tissues.get(k).low() + tissues.get(k).high()) / 2;
      double first = 0;
      double second = 0;
      for (int bin = 0; bin < part.bins(); bin++) {
        double offset = part.centre(bin) - middle;
        first += part.counts()[bin] / total * offset;
        second += part.counts()[bin] / total * offset * offset;
      }
      classes.shares()[k] = total / Math.max(total, histogram.total());
      classes.means()[k] = middle + first;
      classes.deviations()[k] =
          Math.max(part.width() / 2, Math.sqrt(Math.max(0, second - first * first)));
    }
    return classes;
  }

  /**
   * One interval around each tissue peak, darkest first; none overlap. A main peak with no other
   * near it is cut in two: real cortex is often a mere shoulder of white matter's peak, and a fit
   * to both as one tissue would flatten the anatomy.
   */
  static List<Interval> intervals(Histogram histogram) {
    Histogram smooth = histogram.smoothed(SMOOTHING_BINS * histogram.width());
    List<Interval> peaks = peaks(smooth);
    double reach = NEAR * smooth.width() * smooth.bins();
    List<Interval> intervals = new ArrayList<>();
    for (Interval peak : peaks) {
      Histogram part = inside(smooth, peak);
      double middle = part.quantile(0.5);
      long near =
          peaks.stream()
              .filter(other -> Math.abs(inside(smooth, other).quantile(0.5) - middle) < reach)
              .count();
      double cut = part.otsu();
      if (near == 1 && part.total() > smooth.total() / 2 && cut > peak.low()) {
        intervals.add(new Interval(peak.low(), cut));
        intervals.add(new Interval(cut, peak.high()));
      } else {
        intervals.add(peak);
      }
    }
    return intervals.isEmpty()
        ? List.of(new Interval(smooth.centre(-1), smooth.centre(smooth.bins())))
        : intervals;
  }

  private static Histogram inside(Histogram histogram, Interval interval) {
    double[] counts = new double[histogram.bins()];
    Arrays.setAll(
        counts, bin -> interval.holds(histogram.centre(bin)) ? histogram.counts()[bin] : 0);
    return new Histogram(histogram.low(), histogram.width(), counts);
  }

  private static List<Interval> peaks(Histogram smooth) {
    double[] heights = smooth.counts();
    List<Interval> intervals = new ArrayList<>();
    double floor = PLATEAU * Arrays.stream(heights).max().orElseThrow();
    for (int peak = 0; peak < heights.length; peak++) {
      int first = end(heights, peak, -1, floor);
      int last = end(heights, peak, 1, floor);
      if (first >= 0
          && last >= 0
          && Arrays.stream(heights, first, last + 1).sum() >= SMALLEST_SHARE * smooth.total()) {
        intervals.add(new Interval(smooth.centre(first), smooth.centre(last)));
      }
    }
    return intervals;
  }

  /** The bin at which a peak's interval ends on one side; -1 if the bin is no tissue's peak. */
  private static int end(double[] heights, int peak, int side, double floor) {
    int lowest = peak;
    for (int bin = peak + side; bin >= 0 && bin < heights.length; bin += side) {
      boolean deep = heights[lowest] <= VALLEY * heights[peak];
      if (heights[bin] > heights[peak] || (heights[bin] == heights[peak] && side < 0)) {
        return deep ? lowest : -1;
      }
      if (deep && heights[lowest] <= VALLEY * heights[bin]) {
        return lowest;
      }
      lowest = heights[bin] < heights[lowest] ? bin : lowest;
      if (heights[lowest] <= Math.max(floor, FOOT * heights[peak])) {
        return lowest;
      }
    }
    return lowest;
  }
}
