package org.unshade.standardize;

import java.util.Arrays;
import java.util.List;
import org.unshade.settings.InputException;
import org.unshade.stats.Histogram;
import org.unshade.stats.Moments;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/** The normalizations that need no model. Each subtracts a level and divides by a deviation. */
public enum ScanNormalization implements Normalization {
  /** By the mean and deviation of the mask, or else of the foreground. */
  ZSCORE {
    @Override
    public Scaling scale(Volume corrected, Mask foreground, boolean maskGiven, String contrast) {
      float[] inside = inside(foreground);
      return by(usable(corrected, inside), inside, Double.NaN, List.of());
    }
  },

  /** By white matter's peak, and the deviation of the voxels around it (Shinohara et al. 2014). */
  WHITESTRIPE {
    @Override
    public Scaling scale(Volume corrected, Mask foreground, boolean maskGiven, String contrast) {
      float[] inside = maskGiven ? inside(foreground) : ScaleRule.brain(corrected);
      float[] values = usable(corrected, inside);
      double[] range = Quantiles.of(values, inside, 0.001, 0.99);
      if (!(range[1] > range[0])) {
        throw noSpread();
      }
      double span = range[1] - range[0];
      Histogram histogram = Histogram.of(values, inside, range[0], range[1] + span / 10, BINS);

      Histogram smooth = histogram.smoothed(span / 64);
      double peak = contrast.contains("T1") ? lastPeak(smooth) : smooth.mode();
      double below = 0;
      for (int i = 0; i < values.length; i++) {
        below += values[i] < peak ? inside[i] : 0;
      }
      double share = below / Vectors.sum(inside);
      double[] stripe =
          Quantiles.of(values, inside, Math.max(0, share - STRIPE), Math.min(1, share + STRIPE));
      for (int i = 0; i < values.length; i++) {
        inside[i] = values[i] >= stripe[0] && values[i] <= stripe[1] ? inside[i] : 0;
      }
      return by(
          values,
          inside,
          peak,
          contrast.isEmpty()
              ? List.of(
                  "its contrast is unknown, so the highest peak was taken for white matter; for T1, give --contrast T1w")
              : List.of());
    }
  };

  /** The paper's tau: the share of the voxels on each side of the peak. */
  private static final double STRIPE = 0.05;

  private static final int BINS = 512;

  /** A peak below this share of the highest is no tissue's. */
  private static final double LEAST_PEAK = 0.2;

  /** The level is the mean where none is given. */
  private static Scaling by(float[] values, float[] weights, double level, List<String> warnings) {
    Moments moments = new Moments();
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0.5) {
        moments.add(values[i]);
      }
    }
    if (!(moments.deviation() > 0)) {
      throw noSpread();
    }
    return Scaling.linear(
        1 / moments.deviation(),
        -(Double.isNaN(level) ? moments.mean() : level) / moments.deviation(),
        warnings);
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

  static float[] inside(Mask mask) {
    float[] inside = new float[mask.levels().length];
    for (int i = 0; i < inside.length; i++) {
      inside[i] = mask.inside(i) ? 1 : 0;
    }
    return inside;
  }

  /** The voxels, with 0 and no weight for those that are not finite. */
  static float[] usable(Volume image, float[] weights) {
    float[] values = image.voxels().clone();
    for (int i = 0; i < values.length; i++) {
      if (!Float.isFinite(values[i])) {
        values[i] = 0;
        weights[i] = 0;
      }
    }
    return values;
  }

  private static InputException noSpread() {
    return new InputException(
        "its intensities have no spread to normalize by",
        "check the scan and its mask, or use --standardize");
  }
}
