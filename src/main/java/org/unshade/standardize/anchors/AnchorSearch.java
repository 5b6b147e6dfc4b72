package org.unshade.standardize.anchors;

import java.util.Arrays;
import org.unshade.standardize.levels.BrainSamples;
import org.unshade.standardize.levels.ScanTraits;
import org.unshade.standardize.levels.TissueLevels;
import org.unshade.stats.Histogram;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Finds cortex and white matter for the rule {@code anchors}: medians over the samples that have
 * both tissues around them, from two starts. Stored models rest on it, so its results must stay.
 */
public record AnchorSearch(BrainSamples samples) {
  private static final int FIRST_ITERATIONS = 2;
  private static final int ITERATIONS = 4;

  /** Starts that end closer than this share of the gap have found one pair. */
  private static final double SAME_PAIR = 0.15;

  /**
   * A tenth of the brain beyond its deep tissue counts as much against a pair as half the mixing.
   */
  private static final double PENALTY = 7;

  private static final int MEDIAN_STEPS = 15;
  private static final int BINS = 700;

  /**
   * In gaps: how far beyond its level a tissue reaches, and the width of the border between the
   * two.
   */
  private static final double OUTER_REACH = 1;

  private static final double OUTER_TAPER = 0.5;
  private static final double BORDER = 0.4;

  public static TissueLevels of(Volume corrected) {
    BrainSamples samples = BrainSamples.of(corrected);
    double[] levels = new AnchorSearch(samples).levels();
    return levels[1] - levels[0] >= BrainSamples.LEAST_GAP
            && samples.core().count() >= BrainSamples.FEWEST
        ? samples.described(levels, 1)
        : TissueLevels.unresolved(Math.exp(samples.median()), Math.exp(samples.median()));
  }

  /**
   * From a bright start, which suits T1, and a dark one, which suits T2. Where they part, as when
   * one settles on cortex and fluid, the one goes on that is more like cortex and white matter.
   */
  private double[] levels() {
    double[] quantiles =
        Quantiles.of(samples.logs(), samples.brain().weights(), 0.4, 0.8, 0.2, 0.6);
    double[] bright = improved(Arrays.copyOfRange(quantiles, 0, 2), FIRST_ITERATIONS);
    double[] dark = improved(Arrays.copyOfRange(quantiles, 2, 4), FIRST_ITERATIONS);
    if (!isSplit(bright) || !isSplit(dark)) {
      return improved(isSplit(bright) ? bright : dark, ITERATIONS);
    }
    double width = Math.min(bright[1] - bright[0], dark[1] - dark[0]);
    boolean same =
        Math.abs(bright[0] - dark[0]) + Math.abs(bright[1] - dark[1]) < SAME_PAIR * width;
    return improved(!same && merit(dark, width) > merit(bright, width) ? dark : bright, ITERATIONS);
  }

  /**
   * Much of the pair lies together, and little beyond its deep tissue, as little lies beyond white
   * matter.
   */
  private double merit(double[] levels, double width) {
    float[] places = TissueLevels.places(samples.logs(), levels);
    float side = ScanTraits.polarity(samples.brain(), places, samples.reach()) > 0 ? 1 : -1;
    double beyond = 0;
    for (int i = 0; i < places.length; i++) {
      float distance = side * (places[i] - 0.5f);
      beyond += distance > 1 && distance < 3 ? samples.brain().weights()[i] : 0;
    }
    return Vectors.sum(samples.mixing(levels, width, samples.reach()))
        * Math.exp(-PENALTY * beyond / Vectors.sum(samples.brain().weights()));
  }

  private double[] improved(double[] start, int iterations) {
    double[] levels = start;
    for (int i = 0; i < iterations && isSplit(levels); i++) {
      double gap = levels[1] - levels[0];
      Histogram histogram =
          Histogram.of(
              samples.logs(),
              samples.mixing(levels, gap, samples.reach()),
              levels[0] - 3 * gap,
              levels[1] + 3 * gap,
              BINS);
      levels = histogram.total() > 0 ? medians(histogram, levels) : new double[2];
    }
    return levels;
  }

  private static boolean isSplit(double[] levels) {
    return levels[1] - levels[0] > 1e-3;
  }

  /** Splits the histogram halfway between the levels, and takes each side's median, repeatedly. */
  private static double[] medians(Histogram histogram, double[] start) {
    double[] levels = start.clone();
    double[][] sides = new double[2][BINS];
    for (int step = 0; step < MEDIAN_STEPS; step++) {
      for (int bin = 0; bin < BINS; bin++) {
        double offset = (histogram.centre(bin) - levels[0]) / (levels[1] - levels[0]) - 0.5;
        double count =
            histogram.counts()[bin]
                * Vectors.unit(
                    (float) ((0.5 + OUTER_REACH - Math.abs(offset)) / OUTER_TAPER + 0.5));
        sides[1][bin] = count * Vectors.unit((float) (offset / BORDER + 0.5));
        sides[0][bin] = count - sides[1][bin];
      }
      Arrays.setAll(
          levels,
          side -> new Histogram(histogram.low(), histogram.width(), sides[side]).quantile(0.5));
    }
    return levels;
  }
}
