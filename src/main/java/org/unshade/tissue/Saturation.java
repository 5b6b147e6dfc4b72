package org.unshade.tissue;

import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Finds voxels that were clipped at the top of the stored range, and so pass for flat tissue. */
public final class Saturation {
  /** Of the foreground. Fewer equal voxels are chance, and more are an object with one value. */
  private static final double LEAST_SHARE = 0.002;

  private static final double MOST_SHARE = 0.5;
  private static final int PROBES = 100_000;

  private Saturation() {}

  /** The mask without its clipped voxels; the same mask where there are none. */
  public static Mask without(Volume image, Mask mask) {
    float[] voxels = image.voxels();
    float ceiling = 0;
    int atCeiling = 0;
    int inside = 0;
    for (int i = 0, step = voxels.length / PROBES | 1; i < voxels.length; i += step) {
      if (mask.inside(i)) {
        atCeiling = voxels[i] > ceiling ? 1 : voxels[i] == ceiling ? atCeiling + 1 : atCeiling;
        ceiling = Math.max(ceiling, voxels[i]);
        inside++;
      }
    }
    if (atCeiling <= Math.max(1, LEAST_SHARE * inside) || atCeiling > MOST_SHARE * inside) {
      return mask;
    }
    byte[] levels = mask.levels().clone();
    for (int i = 0; i < levels.length; i++) {
      levels[i] = voxels[i] == ceiling ? 0 : levels[i];
    }
    return new Mask(mask.grid(), levels);
  }
}
