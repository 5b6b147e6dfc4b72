package org.unshade.pipeline.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.unshade.settings.Numbers;
import org.unshade.tissue.AirLevel;
import org.unshade.tissue.MidGrey;
import org.unshade.tissue.WildVoxels;
import org.unshade.volume.Vectors;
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
    Volume mean = Series.toFit(frames, chosen, ofSigns);
    Volume stored = WildVoxels.without(mean);
    if (!stored.equals(mean)) {
      warnings.add(
          "some of its voxels hold values far beyond any tissue's, as a failed reconstruction leaves; they stay out of the fit and are divided like the rest");
    }
    float air = AirLevel.of(stored);
    if (air != 0) {
      warnings.add(
          Numbers.format(
              "its air lies at %s, not at 0, as after "
                  + (air < 0 ? "z-scoring" : "rescaling")
                  + "; the signal above that level was corrected",
              air));
      return new FittedImage(less(stored, air), air, true);
    }
    Optional<MidGrey> grey = ofSigns.isEmpty() ? MidGrey.of(stored) : Optional.empty();
    if (grey.isPresent()) {
      return about(grey.get(), stored, warnings);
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
    Vectors.add(sum, 1, addend.voxels());
    return new FittedImage(new Volume(signal.grid(), sum), air, fittable);
  }

  /**
   * A blank background at mid-grey may as well be the mean of standard scores that were rescaled.
   */
  private static FittedImage about(MidGrey grey, Volume stored, List<String> warnings) {
    if (!grey.noisy()) {
      warnings.add(
          Numbers.format(
              "its background is blank at %s, with tissue on both sides, so the level of no signal is unknown and its bias field was left in; if it is phase-sensitive, subtract that level first",
              grey.level()));
      return new FittedImage(stored, 0, false);
    }
    warnings.add(
        Numbers.format(
            "its air lies at about %s, with tissue on both sides, as in a phase-sensitive scan that is stored unsigned; the signal was corrected about that level",
            grey.level()));
    Volume signal = less(stored, grey.level());
    float[] voxels = signal.voxels();
    // Inverted tissue lies under the same field, and may be most of the object.
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = Math.abs(voxels[i]);
    }
    return new FittedImage(signal, grey.level(), true);
  }

  private static Volume less(Volume stored, float level) {
    float[] signal = new float[stored.voxels().length];
    for (int i = 0; i < signal.length; i++) {
      signal[i] = stored.voxels()[i] - level;
    }
    return new Volume(stored.grid(), signal);
  }
}
