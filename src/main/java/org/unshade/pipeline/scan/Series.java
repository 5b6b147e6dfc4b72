package org.unshade.pipeline.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unshade.io.Location;
import org.unshade.settings.InputException;
import org.unshade.tissue.WildVoxels;
import org.unshade.volume.Volume;

/** Chooses the one volume of a file from which its field is estimated. */
final class Series {
  /** Ringing and interpolation leave far less negative signal than this, beside the positive. */
  private static final double SIGNED_SHARE = 0.1;

  private static final int PROBES = 50_000;

  private Series() {}

  static void checkFrame(Location file, int frames, @Nullable Integer chosen) {
    if (chosen != null && frames > 1 && chosen >= frames) {
      throw new InputException(
          file + " has " + frames + " volumes, so there is no frame " + chosen,
          "give --frame from 0 to " + (frames - 1));
    }
  }

  /** The chosen frame, or else the mean of the frames, without signed ones if there are others. */
  static Volume toFit(List<Volume> frames, @Nullable Integer chosen, List<String> warnings) {
    List<Volume> candidates =
        chosen == null || frames.size() == 1 ? frames : List.of(frames.get(chosen));
    List<Volume> magnitudes =
        candidates.stream()
            .filter(frame -> !isSigned(frame) || !isSigned(WildVoxels.without(frame)))
            .toList();
    if (magnitudes.isEmpty()) {
      warnings.add(
          "much of the signal is negative, as in CT or phase images. A multiplicative field scales"
              + " values about zero, which suits only magnitudes, and negative voxels stay out of"
              + " the fit");
      return mean(candidates);
    }
    if (magnitudes.size() < candidates.size()) {
      warnings.add(
          (candidates.size() - magnitudes.size())
              + " of its "
              + candidates.size()
              + " volumes are signed, like phase images, which a multiplicative field may not suit."
              + " They stay out of the fit and are divided like the rest");
    }
    return mean(magnitudes);
  }

  private static boolean isSigned(Volume frame) {
    float[] voxels = frame.voxels();
    double positive = 0;
    double negative = 0;
    for (int i = 0, step = voxels.length / PROBES | 1; i < voxels.length; i += step) {
      if (Float.isFinite(voxels[i])) {
        positive += Math.max(0, voxels[i]);
        negative -= Math.min(0, voxels[i]);
      }
    }
    return negative > SIGNED_SHARE * positive;
  }

  /** Each voxel's mean over its finite values; equal frames give exactly that frame. */
  private static Volume mean(List<Volume> frames) {
    if (frames.size() == 1) {
      return frames.get(0);
    }
    float[][] series = frames.stream().map(Volume::voxels).toArray(float[][]::new);
    float[] mean = new float[series[0].length];
    for (int i = 0; i < mean.length; i++) {
      double sum = 0;
      int count = 0;
      for (float[] frame : series) {
        if (Float.isFinite(frame[i])) {
          sum += frame[i];
          count++;
        }
      }
      mean[i] = (float) (sum / count);
    }
    return new Volume(frames.get(0).grid(), mean);
  }
}
