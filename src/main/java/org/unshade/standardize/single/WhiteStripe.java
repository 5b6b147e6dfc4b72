package org.unshade.standardize.single;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.stats.Histogram;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** White matter's peak goes to 0, and the deviation around it to 1 (Shinohara et al. 2014). */
final class WhiteStripe {
  /** The paper's tau: the share of the voxels on each side of the peak. */
  private static final double STRIPE = 0.05;

  private static final int BINS = 512;

  /** A peak below this share of the highest is no tissue's. */
  private static final double LEAST_PEAK = 0.2;

  /** Names of T1-weighted contrasts and of the makers' sequences for them. */
  private static final Pattern T1 =
      Pattern.compile("(?i)t1|mp.?rage|spgr|bravo|mdeft|(?<![a-z])(?:mpr|tfl)(?![a-z])");

  /** Those in which white matter's peak is the highest. */
  private static final Pattern OTHER = Pattern.compile("(?i)t2|flair|(?<![a-z])pdw?(?![a-z])");

  private WhiteStripe() {}

  /** The brain is a weight for each voxel, and is changed. */
  static Scaling scale(Volume corrected, float[] brain, String contrast) {
    float[] values = ScanNormalization.usable(corrected, brain);
    List<String> warnings = new ArrayList<>();
    boolean t1 = T1.matcher(contrast).find();
    if (!t1 && !OTHER.matcher(contrast).find()) {
      warnings.add(
          (contrast.isEmpty()
                  ? "its contrast is unknown"
                  : "the weighting of its contrast " + contrast + " is unknown")
              + ", so the highest peak was taken for white matter; for T1, give --contrast T1w");
    }
    Histogram histogram = histogram(values, brain);
    double peak = t1 ? lastPeak(histogram) : histogram.mode();
    double below = 0;
    for (int i = 0; i < values.length; i++) {
      below += values[i] < peak ? brain[i] : 0;
    }
    double share = below / Vectors.sum(brain);
    double[] ends =
        Quantiles.of(values, brain, Math.max(0, share - STRIPE), Math.min(1, share + STRIPE));
    float low = (float) ends[0];
    float high = (float) ends[1];
    // The authors' package leaves out the two end values.
    double deviation = deviation(values, brain, Math.nextUp(low), Math.nextDown(high));
    if (!(deviation > 0)) {
      deviation = deviation(values, brain, low, high);
      warnings.add(
          "its intensities are too coarse for a white stripe, so the stripe's two end values were kept in it; --standardize needs no stripe");
    }
    return ScanNormalization.by(peak, deviation, List.copyOf(warnings));
  }

  private static Histogram histogram(float[] values, float[] brain) {
    double[] range = Quantiles.of(values, brain, 0.001, 0.99);
    if (!(range[1] > range[0])) {
      throw ScanNormalization.noSpread();
    }
    double span = range[1] - range[0];
    return Histogram.of(values, brain, range[0], range[1] + span / 10, BINS).smoothed(span / 64);
  }

  /** Of the brain's values from low to high; NaN where there are none. */
  private static double deviation(float[] values, float[] brain, float low, float high) {
    float[] stripe = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      stripe[i] = values[i] >= low && values[i] <= high ? brain[i] : 0;
    }
    return ScanNormalization.moments(values, stripe).deviation();
  }

  private static double lastPeak(Histogram histogram) {
    double[] heights = histogram.counts();
    double least = LEAST_PEAK * Arrays.stream(heights).max().orElseThrow();
    int bin = heights.length - 1;
    while (bin > 0 && (heights[bin] < least || heights[bin - 1] >= heights[bin])) {
      bin--;
    }
    return histogram.centre(bin);
  }
}
