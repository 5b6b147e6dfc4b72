package org.unshade.intensity;

import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Finds the imaged object where the user gave no mask. */
public final class Foreground {
  private Foreground() {}

  /** The object's usable voxels; empty where the scan shows nothing. */
  public static Mask find(Volume image) {
    float[] voxels = image.voxels();
    float[] values = new float[(voxels.length + 6) / 7];
    float[] weights = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isFinite(voxels[7 * i]) ? Math.max(0, voxels[7 * i]) : 0;
      weights[i] = 1;
    }
    double threshold = Histogram.trimmed(values, weights, 0.005, 256).otsu();
    byte[] levels = new byte[voxels.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = Volume.usable(voxels[i]) && voxels[i] >= threshold ? Mask.FULL : 0;
    }
    return new Mask(image.grid(), levels);
  }
}
