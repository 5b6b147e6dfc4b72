package org.unshade.validation;

import org.jspecify.annotations.Nullable;
import org.unshade.settings.InputException;
import org.unshade.stats.Moments;
import org.unshade.volume.Mask;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * One or two images to fit, and what is known of their fields.
 *
 * @param reference a second image of the same anatomy, whose field divides the first one's
 * @param truth that field or ratio as it should be; null for 1
 * @param contrast a log contrast in the image that the field should not take; with one the error is
 *     the share taken, and otherwise the coefficient of variation of estimate / truth
 * @param region where the error is scored
 * @param mask for a method that is to be given one
 * @param lesion to be outlined in pictures
 */
public record Challenge(
    Volume image,
    @Nullable Volume reference,
    float @Nullable [] truth,
    float @Nullable [] contrast,
    Mask region,
    Mask mask,
    @Nullable Mask lesion) {

  /** A method under trial. */
  public interface Fit {
    /** The gain at each voxel, in an array that the caller may change. */
    float[] gain(Volume image, Mask mask);
  }

  /**
   * How a method did.
   *
   * @param error in percent
   * @param ratio estimate / truth, with the geometric mean 1 over the region
   */
  public record Score(double error, Volume ratio) {}

  public Score score(Fit fit) {
    float[] ratio = fit.gain(image, mask);
    if (reference != null) {
      divide(ratio, fit.gain(reference, mask));
    }
    if (truth != null) {
      divide(ratio, truth);
    }
    Moments ratios = new Moments();
    Moments logs = new Moments();
    for (int i = 0; i < ratio.length; i++) {
      if (region.inside(i)) {
        ratios.add(ratio[i]);
        logs.add(Math.log(ratio[i]));
      }
    }
    double error = contrast == null ? ratios.cv() : 100 * Math.abs(slope(contrast, ratio));
    if (!Double.isFinite(error + logs.mean())) {
      throw new InputException(
          "its field is not positive throughout the scored region", "try another method");
    }
    Vectors.scale(ratio, (float) Math.exp(-logs.mean()));
    return new Score(error, new Volume(image.grid(), ratio));
  }

  /** Of the ratio's logarithm against the contrast, by least squares. */
  private double slope(float[] against, float[] ratio) {
    Moments level = Moments.over(region, against);
    double products = 0;
    for (int i = 0; i < ratio.length; i++) {
      if (region.inside(i)) {
        products += (against[i] - level.mean()) * Math.log(ratio[i]);
      }
    }
    return products / level.count() / (level.deviation() * level.deviation());
  }

  /** Where the divisor is unknown, nothing is scored, and the value stays. */
  private static void divide(float[] values, float[] divisors) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= Volume.usable(divisors[i]) ? divisors[i] : 1;
    }
  }
}
