package org.unshade.standardize;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unshade.stats.Histogram;
import org.unshade.stats.Quantiles;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * The levels of a scan's two main tissues: in a head, cortex and white matter, in either order.
 *
 * <p>Each is a median over the samples that have both tissues around them, as along the cortex.
 * Fluid, a cavity or a tumour has no such samples, so its size does not count. All is measured in
 * log intensity and in units of the gap between the two, so that a gain or a power of the scan
 * moves the levels as it moves the tissues.
 *
 * @param found false where there are no two tissues; both levels are then the median of the object
 * @param shape the share of the brain's samples in each bin, from {@link #LOWEST_BIN} gaps upward
 * @param traits the {@link ScanTraits}
 */
public record TissueLevels(
    double darker, double brighter, boolean found, double[] shape, double[] traits) {
  static final int SHAPE_BINS = 24;

  private static final double LOWEST_BIN = -5.25;
  private static final double BIN_WIDTH = 0.5;

  /**
   * Millimetres between samples in a head, and their least count across a smaller field of view.
   */
  private static final double SPACING = 2;

  private static final double SAMPLES_ACROSS = 110;

  /** The reach within which both tissues must lie, in millimetres of a human brain. */
  private static final double REACH = 4;

  /** A smaller gap is noise or what is left of the bias field. */
  private static final double LEAST_GAP = 0.03;

  /** A brain is no taller than this share of its length. */
  private static final double HEIGHT = 0.8;

  private static final int FEWEST_SAMPLES = 300;

  /** Needs no mask, and is moved by none. */
  public static TissueLevels of(Volume corrected) {
    Grid grid = corrected.grid();
    double longest = Math.max(grid.length(0), Math.max(grid.length(1), grid.length(2)));
    Samples samples =
        Samples.of(corrected, Mask.full(grid), Math.min(SPACING, longest / SAMPLES_ACROSS));
    Volume coarse = new Volume(samples.grid(), samples.values());
    Mask core = Mask.marked(new Volume(samples.grid(), ScaleRule.brain(coarse)));
    if (core.count() == 0) {
      throw Standardizer.nothingPositive();
    }
    dropNeck(core);
    Samples brain = Samples.around(coarse, core, 0);
    float[] logs = new float[brain.values().length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = brain.weights()[i] > 0 ? (float) Math.log(brain.values()[i]) : 0;
    }
    double median = Math.exp(Quantiles.of(logs, brain.weights(), 0.5)[0]);
    LevelSearch search = new LevelSearch(brain, logs, REACH * core.relativeSize());
    double[] levels = search.levels();
    if (!(levels[1] - levels[0] >= LEAST_GAP) || core.count() < FEWEST_SAMPLES) {
      return new TissueLevels(
          median, median, false, new double[SHAPE_BINS], new double[ScanTraits.COUNT]);
    }
    float[] places = search.places(levels);
    return new TissueLevels(
        Math.exp(levels[0]),
        Math.exp(levels[1]),
        true,
        shape(places, brain.weights()),
        ScanTraits.of(brain, places, search.mixing(levels, levels[1] - levels[0]), search.reach()));
  }

  /**
   * The level that is best determined, which in a head is white matter's.
   *
   * @param kind the traits of the scans that this one is compared with, so that all choose alike
   */
  public double deeper(double[] kind) {
    return ScanTraits.deepTissueIsBrighter(kind) ? brighter : darker;
  }

  /** The logarithm of the levels' ratio. */
  public double gap() {
    return Math.log(brighter / darker);
  }

  /** From 0 to 1: the share of one shape that would have to move to give the other. */
  static double distance(double[] shape, double[] other) {
    return IntStream.range(0, shape.length)
            .mapToDouble(bin -> Math.abs(shape[bin] - other[bin]))
            .sum()
        / 2;
  }

  /**
   * Where the contrast is strong, muscle is as dark as cortex, and the core may run down the neck.
   */
  private static void dropNeck(Mask core) {
    Grid grid = core.grid();
    double[] across = new double[grid.nx()];
    double[] along = new double[grid.ny()];
    double[] up = new double[grid.nz()];
    for (int z = 0, i = 0; z < grid.nz(); z++) {
      for (int y = 0; y < grid.ny(); y++) {
        for (int x = 0; x < grid.nx(); x++, i++) {
          across[x] += core.weight(i);
          along[y] += core.weight(i);
          up[z] += core.weight(i);
        }
      }
    }
    double length = Math.max(Mask.diameter(across) * grid.dx(), Mask.diameter(along) * grid.dy());
    double lowest = new Histogram(0, 1, up).quantile(0.999) - HEIGHT * length / grid.dz();
    Arrays.fill(core.levels(), 0, grid.index(0, 0, (int) Math.max(0, lowest - 1)), (byte) 0);
  }

  /** A sample is shared between its two nearest bins, and the outer bins hold all beyond them. */
  private static double[] shape(float[] places, float[] weights) {
    double[] shares = new double[SHAPE_BINS];
    double total = Vectors.sum(weights);
    for (int i = 0; i < places.length; i++) {
      double place =
          Math.max(0, Math.min(SHAPE_BINS - 1.001, (places[i] - LOWEST_BIN) / BIN_WIDTH));
      shares[(int) place] += weights[i] / total * (1 - place % 1);
      shares[(int) place + 1] += weights[i] / total * (place % 1);
    }
    return shares;
  }
}
