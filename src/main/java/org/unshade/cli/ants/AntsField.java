package org.unshade.cli.ants;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.unshade.method.Convergence;
import org.unshade.method.Correction;
import org.unshade.method.Estimate;
import org.unshade.method.Scan;
import org.unshade.method.registry.Methods;
import org.unshade.settings.InputException;
import org.unshade.settings.Settings;
import org.unshade.volume.Mask;
import org.unshade.volume.Orientation;
import org.unshade.volume.Positions;
import org.unshade.volume.Volume;

/**
 * The bias field that a call finds.
 *
 * @param gains at each of the scan's voxels, in its stored order
 */
record AntsField(float[] gains, Convergence convergence, List<String> warnings) {

  static AntsField estimate(AntsCall call, AntsImages images) {
    return call.auto() ? byAuto(images) : byN4(call, images);
  }

  /** The scan divided by the field, within the mask if there is one. */
  float[] correct(AntsImages images, boolean rescale) {
    float[] original = images.image().voxels();
    Mask mask = images.mask();
    float[] corrected = new float[original.length];
    for (int i = 0; i < corrected.length; i++) {
      corrected[i] = mask == null || mask.inside(i) ? original[i] / gains[i] : original[i];
    }
    if (rescale && mask != null) {
      Extremes.of(corrected, mask).mapOnto(Extremes.of(original, mask), corrected, mask);
    }
    return corrected;
  }

  private static AntsField byAuto(AntsImages images) {
    Orientation upright = Orientation.upright(images.header().affine());
    Correction correction =
        Correction.of(Methods.named("auto"), images.turned(upright), Settings.DEFAULTS);
    float[] gains =
        correction.field().turn(upright.inverse()).at(Positions.of(images.image().grid()));
    return new AntsField(gains, correction.convergence(), List.of());
  }

  /** Unlike a {@link Correction}, ITK's field is neither bounded nor normalized. */
  private static AntsField byN4(AntsCall call, AntsImages images) {
    Volume image = images.image();
    Volume weights = images.weightsInMask();
    int dimensions = Objects.requireNonNullElse(call.dimensions(), image.grid().nz() > 1 ? 3 : 2);
    Estimate estimate = call.tuning().forDimensions(dimensions).estimate(image, weights);
    float[] gains = estimate.surface().at(Positions.of(image.grid()));
    for (int i = 0; i < gains.length; i++) {
      gains[i] = (float) Math.exp(gains[i]);
      if (!Volume.usable(gains[i])) {
        throw new InputException(
            "N4 found no finite field for this scan", "give a mask, or set UNSHADE_METHOD=auto");
      }
    }
    boolean confined = images.mask() != null || images.weights() != null;
    Scan scan = Scan.of(image, confined ? estimate.foreground() : null);
    List<String> warnings =
        new ArrayList<>(Methods.named("n4").cautions(scan, call.tuning().settings()));
    int leftOut = countLeftOut(image.voxels(), estimate.foreground());
    if (leftOut > 0) {
      warnings.add(
          leftOut
              + " voxels are negative or not finite. They stay out of the fit, which ANTs lets"
              + " them disturb, so the field may differ from its own");
    }
    return new AntsField(gains, estimate.convergence(), warnings);
  }

  private static int countLeftOut(float[] voxels, Mask region) {
    int count = 0;
    for (int i = 0; i < voxels.length; i++) {
      count += region.inside(i) && voxels[i] != 0 && !Volume.usable(voxels[i]) ? 1 : 0;
    }
    return count;
  }

  /** The lowest and the highest finite value within a mask. */
  private record Extremes(double low, double high) {
    static Extremes of(float[] voxels, Mask mask) {
      float low = Float.POSITIVE_INFINITY;
      float high = Float.NEGATIVE_INFINITY;
      for (int i = 0; i < voxels.length; i++) {
        if (mask.inside(i) && Float.isFinite(voxels[i])) {
          low = Math.min(low, voxels[i]);
          high = Math.max(high, voxels[i]);
        }
      }
      return new Extremes(low, high);
    }

    /** Maps the voxels within the mask linearly from this range onto another, in place. */
    void mapOnto(Extremes target, float[] voxels, Mask mask) {
      double slope = high > low ? (target.high - target.low) / (high - low) : 1;
      for (int i = 0; i < voxels.length; i++) {
        if (mask.inside(i)) {
          voxels[i] = (float) (target.low + slope * (voxels[i] - low));
        }
      }
    }
  }
}
