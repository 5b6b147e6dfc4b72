package org.unshade.tissue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unshade.settings.Setting;
import org.unshade.stats.Quantiles;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;

/**
 * The samples that lie within one tissue, as a list: partial volume is masked out.
 *
 * @param indices each one's place in the lattice of all samples
 * @param values on a scale that is free of the intensity unit, such as centred logarithms
 */
public record PureSamples(int[] indices, float[] values, float[] weights) {
  /**
   * For 1, 2 and 3 axes: a high percentile of pure noise's squared gradient over its 10th. It is
   * the 99th, but the 90th in 3-D, which has samples to spare.
   */
  private static final double[] NOISE_RANGE = {420, 43.7, 10.7};

  /** The blur's deviation in samples. */
  private static final double BLUR = 0.6;

  /**
   * Keeps the samples at which the slightly blurred values have the smallest gradient.
   *
   * @param values one for each sample of the lattice
   * @param share the least share of the weight to keep; more is kept where noise alone explains the
   *     gradients
   */
  public static PureSamples of(Samples samples, float[] values, double share) {
    Grid grid = samples.grid();
    float[] all = samples.weights();
    float[] steepness = Flatness.squaredGradient(grid, blurred(grid, values, all), all);
    double[] limits = Quantiles.of(steepness, all, 0.1, share);
    long axes = IntStream.range(0, 3).filter(axis -> grid.size(axis) > 1).count();
    double noise = limits[0] * NOISE_RANGE[(int) Math.max(0, axes - 1)];
    double limit = Math.max(noise, limits[1]);
    int[] indices = new int[all.length];
    int count = 0;
    for (int i = 0; i < all.length; i++) {
      if (all[i] > 0 && steepness[i] <= limit) {
        indices[count++] = i;
      }
    }
    indices = Arrays.copyOf(indices, count);
    return new PureSamples(indices, Vectors.pick(values, indices), Vectors.pick(all, indices));
  }

  /** The setting for the share that {@link #of} keeps. */
  public static Setting<Double> shareSetting(String fallback) {
    return Setting.number(
        "flat-share",
        fallback,
        0.05,
        1,
        "Keeps at least this share of the samples, preferring those in uniform tissue. With 1, partial volume samples are kept too.");
  }

  public int count() {
    return indices.length;
  }

  /** Fills {@code corrected} with the values less a field that is given on the whole lattice. */
  public void subtract(float[] field, float[] corrected) {
    for (int i = 0; i < indices.length; i++) {
      corrected[i] = values[i] - field[indices[i]];
    }
  }

  /** Writes one value for each of these samples, times its weight, into the whole lattice. */
  public void spread(float[] perSample, float[] lattice) {
    for (int i = 0; i < indices.length; i++) {
      lattice[indices[i]] = weights[i] * perSample[i];
    }
  }

  private static float[] blurred(Grid grid, float[] values, float[] weights) {
    Grid steps = new Grid(grid.nx(), grid.ny(), grid.nz(), 1, 1, 1);
    float[] sums = GaussianFilter.smooth(steps, Vectors.weighted(values, weights), BLUR);
    float[] totals = GaussianFilter.smooth(steps, weights, BLUR);
    for (int i = 0; i < sums.length; i++) {
      sums[i] = weights[i] > 0 ? sums[i] / totals[i] : 0;
    }
    return sums;
  }
}
