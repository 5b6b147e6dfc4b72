package org.unshade.tissue;

import java.util.Optional;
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

  /** Fat and fluid that a scanner clips are up to 3% of an object. More reaches into its organs. */
  private static final double HARMLESS_SHARE = 0.06;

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

  /** A warning where so much is clipped that a field which is fitted to the rest is less exact. */
  public static Optional<String> caution(Volume image, Mask mask) {
    double share = 1 - (double) without(image, mask).count() / mask.count();
    return share > HARMLESS_SHARE
        ? Optional.of(
            Math.round(100 * share)
                + "% of the object is clipped at the top of its range. The bias field is less exact there, and dividing by it shades the clipped tissue; use an export that is not clipped, if there is one")
        : Optional.empty();
  }
}
