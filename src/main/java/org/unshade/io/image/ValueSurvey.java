package org.unshade.io.image;

import java.util.Arrays;
import org.unshade.io.image.shared.ImageHeader;
import org.unshade.io.image.shared.Slices;
import org.unshade.io.image.shared.VoxelType;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * What is known of an image's values before it is written.
 *
 * @param least of the finite values and 0, as is {@code greatest}
 * @param whole whether all are whole numbers
 * @param probes evenly spread ones that are finite and not 0
 */
record ValueSurvey(float least, float greatest, boolean whole, float[] probes) {
  private static final int PROBES = 50_000;

  /** Bright tissue lies at this quantile of the magnitudes, below any hot voxels. */
  private static final double BRIGHT = 0.98;

  /** Below this share of bright tissue lie air, bone and ringing. */
  private static final double DIMMEST_TISSUE = 0.125;

  static ValueSurvey of(ImageHeader like, Slices slices) {
    Grid grid = like.grid();
    float[] slice = new float[grid.nx() * grid.ny()];
    long step = (long) grid.count() * like.frames() / PROBES + 1 | 1;
    float[] probes = new float[PROBES + 1];
    int found = 0;
    long next = 0;
    float least = 0;
    float greatest = 0;
    boolean whole = true;
    for (int frame = 0, frames = like.frames(); frame < frames; frame++) {
      for (int z = 0; z < grid.nz(); z++) {
        slices.fill(frame, z, slice);
        for (float value : slice) {
          if (Float.isFinite(value)) {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
            whole &= value == Math.rint(value);
          }
        }
        for (; next < slice.length; next += step) {
          probes[found] = slice[(int) next];
          found += Volume.usable(Math.abs(probes[found])) ? 1 : 0;
        }
        next -= slice.length;
      }
    }
    return new ValueSurvey(least, greatest, whole, Arrays.copyOf(probes, found));
  }

  /** The magnitude of bright tissue; NaN for a blank image. */
  double bright() {
    float[] magnitudes = new float[probes.length];
    for (int i = 0; i < probes.length; i++) {
      magnitudes[i] = Math.abs(probes[i]);
    }
    return Quantiles.of(magnitudes, Vectors.ones(probes.length), BRIGHT)[0];
  }

  /** The share of the tissue that an integer type with no slope would clip. */
  double shareBeyond(VoxelType type) {
    double dimmest = DIMMEST_TISSUE * bright();
    double low = type.least() - 0.5;
    double high = type.greatest() + 0.5;
    int tissue = 0;
    int beyond = 0;
    for (float value : probes) {
      if (Math.abs(value) > dimmest) {
        tissue++;
        beyond += value < low || value > high ? 1 : 0;
      }
    }
    return (double) beyond / Math.max(1, tissue);
  }
}
