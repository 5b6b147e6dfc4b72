package org.unshade.tissue;

import org.unshade.stats.Quantiles;
import org.unshade.volume.Mask;
import org.unshade.volume.Volume;

/** Finds voxels that were clipped at the top of the stored range, and so pass for flat tissue. */
public final class Saturation {
  /** Resampling, scaling or dithering leaves clipped voxels within this share of the ceiling. */
  private static final double NEARNESS = 0.01;

  /** Of the foreground. Fewer such voxels are chance, and more are an object with one value. */
  private static final double LEAST_SHARE = 0.003;

  private static final double MOST_SHARE = 0.5;
  private static final int PROBES = 100_000;

  private Saturation() {}

  /** The mask without its clipped voxels; the same mask where there are none. */
  public static Mask without(Volume image, Mask mask) {
    float[] voxels = image.voxels();
    int step = voxels.length / PROBES | 1;
    float[] probes = new float[voxels.length / step + 1];
    float[] inside = new float[probes.length];
    for (int i = 0, probe = 0; i < voxels.length; i += step, probe++) {
      probes[probe] = voxels[i];
      inside[probe] = mask.inside(i) ? 1 : 0;
    }
    double[] marks =
        Quantiles.of(probes, inside, 1 - MOST_SHARE, 1 - LEAST_SHARE, 1 - LEAST_SHARE / 3);
    float clipped = (float) ((1 - NEARNESS) * marks[2]);
    if (!(marks[0] < clipped && marks[1] >= clipped)) {
      return mask;
    }
    byte[] levels = mask.levels().clone();
    for (int i = 0; i < levels.length; i++) {
      levels[i] = voxels[i] >= clipped ? 0 : levels[i];
    }
    return new Mask(mask.grid(), levels);
  }
}
