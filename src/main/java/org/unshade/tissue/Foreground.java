package org.unshade.tissue;

import java.util.Arrays;
import org.unshade.stats.Histogram;
import org.unshade.stats.Quantiles;
import org.unshade.volume.ConnectedComponents;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Subsampling;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Finds the imaged object where the user gave no mask. The threshold lies just above the air rather
 * than halfway to the tissue, so that tissue far from a coil is kept.
 */
public final class Foreground {
  /** The darker part of a scan is air only if it is below this share of the brighter part. */
  private static final double BRIGHTEST_AIR = 0.2;

  private static final double TIMES_AIR = 2.2;

  /** The lowest threshold, as a share of the brighter part. It drops ghosts in quiet air. */
  private static final double FLOOR = 0.06;

  /** Neighbours in pure noise differ by about 0.6 of their mean, and in tissue by under 0.3. */
  private static final float NOISE_ROUGHNESS = 0.4f;

  /** The share of the scan's rim that must be bright noise for the background to count as such. */
  private static final double NOISY_RIM = 0.4;

  /** Below this share of the brighter part, what is as rough as noise is not tissue. */
  private static final double DIM = 0.25;

  /** A piece below this share of the largest is a speck. */
  private static final double SPECK = 0.02;

  private Foreground() {}

  /** The object's usable voxels; empty where the scan shows nothing. */
  public static Mask find(Volume image) {
    Thumbnail thumbnail = Thumbnail.of(image);
    float[] levels = thumbnail.levels();
    if (thumbnail.isBlank()) {
      return Mask.positive(image).usableIn(image);
    }
    Parts parts = Parts.of(levels);
    boolean hasAir = parts.dark() < BRIGHTEST_AIR * parts.bright() && !isStripped(thumbnail, parts);
    float threshold =
        (float) Math.max(FLOOR * parts.bright(), hasAir ? TIMES_AIR * parts.dark() : 0);
    float[] smooth = thumbnail.smoothed(levels);
    boolean[] object = new boolean[levels.length];
    float[] air = new float[levels.length];
    for (int i = 0; i < object.length; i++) {
      object[i] = smooth[i] > threshold;
      air[i] = levels[i] > 0 && smooth[i] < parts.dark() ? 1 : 0;
    }
    if (hasAir) {
      AirTexture.drop(thumbnail, air, object);
    }
    dropNoise(thumbnail, smooth, DIM * parts.bright(), hasAir, object);
    dropSpecks(thumbnail.grid(), object);
    Mask found = thumbnail.voxelsAbove(image, threshold, object);
    return found.isEmpty() ? Mask.positive(image).usableIn(image) : found;
  }

  /** A mask's size over the object's, from a few voxels and a plain threshold. */
  public static double roughShare(Mask mask, Volume image) {
    Subsampling points = Subsampling.atMost(image.grid(), 50_000);
    float[] values = points.pick(image);
    double threshold = DIM / 2 * Quantiles.of(values, Vectors.usable(values), 0.98)[0];
    int bright = 0;
    for (float value : values) {
      bright += value > threshold ? 1 : 0;
    }
    return (double) mask.count() / image.grid().count() * values.length / bright;
  }

  /** The medians of a scan's darker and brighter part. */
  private record Parts(double dark, double bright) {
    static Parts of(float[] levels) {
      float[] roots = new float[levels.length];
      float[] weights = new float[levels.length];
      for (int i = 0; i < roots.length; i++) {
        roots[i] = (float) Math.sqrt(levels[i]);
        weights[i] = levels[i] > 0 ? 1 : 0;
      }
      // On square roots, a little very bright fat or fluid does not draw the cut to itself.
      Histogram histogram = Histogram.of(roots, weights, 0, Vectors.highest(roots), 1024);
      int cut = (int) Math.round(histogram.otsu() / histogram.width());
      double darkShare = Arrays.stream(histogram.counts(), 0, cut).sum() / histogram.total();
      double dark = Math.pow(histogram.quantile(darkShare / 2), 2);
      double bright = Math.pow(histogram.quantile((1 + darkShare) / 2), 2);
      return new Parts(dark, bright);
    }
  }

  /** Whether the air is blanked and the darker part smooth: brain beside very bright fluid. */
  private static boolean isStripped(Thumbnail thumbnail, Parts parts) {
    float[] levels = thumbnail.levels();
    boolean[] blank = new boolean[levels.length];
    int dark = 0;
    int smooth = 0;
    for (int i = 0; i < levels.length; i++) {
      blank[i] = levels[i] == 0;
      if (levels[i] > parts.dark() && levels[i] < TIMES_AIR * parts.dark()) {
        dark++;
        smooth += thumbnail.steps()[i] < NOISE_ROUGHNESS / 2 * levels[i] ? 1 : 0;
      }
    }
    return 2 * smooth > dark && Thumbnail.shareOfRim(thumbnail.grid(), blank) > 0.5;
  }

  /** Takes out noise that the threshold let in: the dim kind, and a background like MP2RAGE's. */
  private static void dropNoise(
      Thumbnail thumbnail, float[] smooth, double dim, boolean hasAir, boolean[] object) {
    float[] steps = thumbnail.smoothed(thumbnail.steps());
    boolean[] noise = new boolean[object.length];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = object[i] && steps[i] > NOISE_ROUGHNESS * smooth[i];
    }
    boolean background = !hasAir && Thumbnail.shareOfRim(thumbnail.grid(), noise) > NOISY_RIM;
    for (int i = 0; i < noise.length; i++) {
      object[i] &= !(noise[i] && (background || smooth[i] < dim));
    }
  }

  private static void dropSpecks(Grid grid, boolean[] object) {
    ConnectedComponents pieces = ConnectedComponents.of(grid, object);
    double smallest = SPECK * pieces.largest();
    for (int i = 0; i < object.length; i++) {
      object[i] &= pieces.sizes()[pieces.labels()[i]] >= smallest;
    }
  }
}
