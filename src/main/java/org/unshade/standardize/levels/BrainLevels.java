package org.unshade.standardize.levels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unshade.stats.Histogram;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;

/**
 * The levels of cortex and white matter, by weighted, trimmed 2-medians of log intensity y. The
 * objective is the sum, over the samples within the fences, of w min(|y - darker|, |y - brighter|).
 *
 * <p>The weight w is the product of the two tissues' shares of the tissue around a sample. It is
 * highest along the cortex, however much fluid lies beside that, and 0 in a cavity or a tumour.
 *
 * <p>There is one start, the {@link FirstQuartiles}, and a fixed count of steps, each of them
 * continuous. Run to convergence, the steps could leave cortex for fluid, and the result would jump
 * where they do.
 */
final class BrainLevels {
  /** The first is on the core, and the rest on its refined outline. */
  private static final int ITERATIONS = 6;

  private static final int MEDIAN_STEPS = 2;

  /** The outline needs the cortex's outer half too, which is mixed with fluid. */
  private static final double OUTLINE_MARGIN = 2 * Quartiles.MARGIN;

  /** The share of the gap over which a sample passes from one tissue to the other. */
  private static final double SPLIT_TAPER = 0.4;

  private BrainLevels() {}

  static TissueLevels of(BrainSamples core) {
    Quartiles quartiles = FirstQuartiles.of(core);
    double[] levels = {quartiles.lower(), quartiles.upper()};
    BrainSamples samples = core;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      if (iteration == 1) {
        Quartiles tissue = quartiles;
        samples = BrainOutline.refine(core, log -> tissue.inside(log, OUTLINE_MARGIN));
      }
      Histogram histogram = samples.histogram(weights(samples, levels, quartiles, samples.reach()));
      if (!(quartiles.trim(histogram).total() > 0)) {
        return TissueLevels.unresolved(Math.exp(core.median()), Math.exp(core.median()));
      }
      quartiles = quartiles.refined(histogram);
      levels = medians(quartiles.trim(histogram), quartiles);
    }
    // Coarse samples along the cortex are all mixed, so the last weights reach over two of them.
    double reach = Math.max(samples.reach(), 2 * meanSpacing(samples.brain().grid()));
    float[] wider = weights(samples, levels, quartiles, reach);
    levels = medians(quartiles.trim(samples.histogram(wider)), quartiles);
    double confidence =
        Vectors.unit((float) ((levels[1] - levels[0]) / BrainSamples.LEAST_GAP - 1))
            * Vectors.unit((float) samples.core().count() / BrainSamples.FEWEST - 1);
    return confidence > 0
        ? core.described(levels, confidence)
        : TissueLevels.unresolved(Math.exp(levels[0]), Math.exp(levels[1]));
  }

  /** The geometric mean over the axes that have more than one sample. */
  private static double meanSpacing(Grid grid) {
    return Math.exp(
        IntStream.range(0, 3)
            .filter(axis -> grid.size(axis) > 1)
            .mapToDouble(axis -> Math.log(grid.spacing(axis)))
            .average()
            .orElse(0));
  }

  private static float[] weights(
      BrainSamples samples, double[] levels, Quartiles quartiles, double reach) {
    float[] tissue = quartiles.trim(samples.logs(), samples.brain().weights());
    float[] density = GaussianFilter.smooth(samples.brain().grid(), tissue, reach);
    float[] weights = samples.mixing(levels, levels[1] - levels[0], reach);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = density[i] > 0 ? weights[i] / density[i] / density[i] : 0;
    }
    return weights;
  }

  /** Each step splits the histogram halfway between the levels, and takes each side's median. */
  private static double[] medians(Histogram histogram, Quartiles start) {
    double[] levels = {start.lower(), start.upper()};
    double[][] sides = new double[2][histogram.bins()];
    for (int step = 0; step < MEDIAN_STEPS; step++) {
      for (int bin = 0; bin < histogram.bins(); bin++) {
        double place = (histogram.centre(bin) - levels[0]) / (levels[1] - levels[0]);
        double count = histogram.counts()[bin];
        sides[1][bin] = count * Vectors.unit((float) ((place - 0.5) / SPLIT_TAPER + 0.5));
        sides[0][bin] = count - sides[1][bin];
      }
      Arrays.setAll(
          levels,
          side -> new Histogram(histogram.low(), histogram.width(), sides[side]).quantile(0.5));
    }
    return levels;
  }
}
