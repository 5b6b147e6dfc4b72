package org.unshade.standardize.single;

import java.util.List;
import org.unshade.settings.InputException;
import org.unshade.standardize.mapping.Normalization;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.standardize.percentiles.LandmarkSamples;
import org.unshade.stats.Moments;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** The normalizations that need no model. Each subtracts a level and divides by a deviation. */
public enum ScanNormalization implements Normalization {
  /** By the mean and deviation of the mask, or else of the foreground. */
  ZSCORE {
    @Override
    public Scaling scale(Volume corrected, Mask foreground, boolean maskGiven, String contrast) {
      float[] inside = foreground.indicator();
      Moments moments = moments(usable(corrected, inside), inside);
      return by(moments.mean(), moments.deviation(), List.of());
    }
  },

  /** By white matter's peak, and the deviation of the voxels around it (Shinohara et al. 2014). */
  WHITESTRIPE {
    @Override
    public Scaling scale(Volume corrected, Mask foreground, boolean maskGiven, String contrast) {
      return WhiteStripe.scale(
          corrected,
          maskGiven ? foreground.indicator() : LandmarkSamples.brain(corrected),
          contrast);
    }
  };

  /** Of the values with more than half a weight. */
  static Moments moments(float[] values, float[] weights) {
    Moments moments = new Moments();
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0.5) {
        moments.add(values[i]);
      }
    }
    return moments;
  }

  static Scaling by(double level, double deviation, List<String> warnings) {
    if (!(deviation > 0)) {
      throw noSpread();
    }
    return Scaling.linear(1 / deviation, -level / deviation, warnings);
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

  static InputException noSpread() {
    return new InputException(
        "its intensities have no spread to normalize by",
        "check the scan and its mask, or use --standardize");
  }
}
