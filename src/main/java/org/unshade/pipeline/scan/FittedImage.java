package org.unshade.pipeline.scan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unshade.quality.Flags;
import org.unshade.tissue.AirLevel;
import org.unshade.volume.Volume;

/**
 * The volume that a bias field is fitted to: its signal above the level of air.
 *
 * @param air the stored value of no signal, which the corrected scan keeps
 * @param fittable false where that level is lost, so that any field would do harm
 */
record FittedImage(Volume signal, float air, boolean fittable) {

  static FittedImage of(List<Volume> frames, @Nullable Integer chosen, List<String> warnings) {
    List<String> ofSigns = new ArrayList<>();
    Volume stored = Series.toFit(frames, chosen, ofSigns);
    float air = AirLevel.of(stored);
    if (air != 0) {
      warnings.add(
          Flags.format(
              "its air lies at %s, not at 0, as after "
                  + (air < 0 ? "z-scoring" : "rescaling")
                  + "; the signal above that level was corrected",
              air));
      float[] signal = new float[stored.voxels().length];
      for (int i = 0; i < signal.length; i++) {
        signal[i] = stored.voxels()[i] - air;
      }
      return new FittedImage(new Volume(stored.grid(), signal), air, true);
    }
    warnings.addAll(ofSigns);
    boolean zScored = !ofSigns.isEmpty() && AirLevel.isZScored(stored);
    if (zScored) {
      warnings.add(
          "it seems z-scored, which loses the level of no signal, so its bias field was left in; correct the original, and add --normalize zscore");
    }
    return new FittedImage(stored, 0, !zScored);
  }

  /** With the signal of another volume on the same grid, if there is one. */
  FittedImage plus(@Nullable Volume addend) {
    if (addend == null) {
      return this;
    }
    float[] sum = signal.voxels().clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += addend.voxels()[i];
    }
    return new FittedImage(new Volume(signal.grid(), sum), air, fittable);
  }
}
