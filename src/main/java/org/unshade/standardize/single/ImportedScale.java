package org.unshade.standardize.single;

import java.util.Arrays;
import java.util.List;
import org.unshade.settings.InputException;
import org.unshade.standardize.mapping.Normalization;
import org.unshade.standardize.mapping.Scaling;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/**
 * Another tool's landmarks, applied as that tool does: between percentiles, and along the end
 * segments beyond them.
 *
 * @param positiveOnly whether, with no mask, the percentiles are of the positive voxels, not of all
 */
public record ImportedScale(double[] percentiles, double[] targets, boolean positiveOnly)
    implements Normalization {

  @Override
  public Scaling scale(Volume corrected, Mask foreground, boolean maskGiven, String contrast) {
    Mask counted =
        maskGiven
            ? foreground
            : positiveOnly ? Mask.positive(corrected) : Mask.full(corrected.grid());
    float[] inside = counted.indicator();
    float[] values = ScanNormalization.usable(corrected, inside);
    double[] landmarks =
        Quantiles.of(values, inside, Arrays.stream(percentiles).map(it -> it / 100).toArray());
    int last = landmarks.length - 1;
    if (!(landmarks[last] > Math.max(0, landmarks[0]))) {
      throw new InputException("its percentiles are all alike", "check the scan, or give a mask");
    }
    return Scaling.of(
        Standardizer.extrapolating(landmarks, targets),
        Standardizer.linear(targets[last] / landmarks[last], 0),
        List.of());
  }
}
