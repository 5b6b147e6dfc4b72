package org.unshade.standardize.levels;

import java.util.Arrays;
import java.util.List;
import org.unshade.standardize.mapping.Standardizer;
import org.unshade.standardize.percentiles.LandmarkSamples;
import org.unshade.stats.Histogram;
import org.unshade.stats.Quantiles;
import org.unshade.volume.AxisProfiles;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Mask;
import org.unshade.volume.Samples;
import org.unshade.volume.Volume;

/**
 * A scan's largest body of even tissue, which in a head is the brain. It needs no mask, and is
 * moved by none.
 *
 * @param whole the whole scan, at the same spacing
 * @param core the body within it
 * @param brain the box around the body
 * @param logs the log intensities in that box; 0 outside the body
 * @param median of the body's log intensities
 * @param reach the deviation, in millimetres, of the neighbourhood in which both tissues must lie
 */
public record BrainSamples(
    Volume whole, Mask core, Samples brain, float[] logs, double median, double reach) {
  /** A smaller gap between two log intensities is noise, or what is left of the bias field. */
  public static final double LEAST_GAP = 0.03;

  /** Fewer samples do not show two tissues. */
  public static final int FEWEST = 300;

  /** Millimetres between samples in a head, and their least count across a smaller view. */
  private static final double SPACING = 2;

  private static final double SAMPLES_ACROSS = 110;

  /** In millimetres of a human brain: about half the width of a gyrus's white matter and cortex. */
  private static final double REACH = 4;

  /** A brain is no taller than this share of its length. */
  private static final double HEIGHT = 0.8;

  /** What is darker than this share of the core's median is air. */
  private static final double AIR = 0.25;

  /** A histogram of log intensity reaches this far from the median, beyond any brain tissue. */
  private static final double SPAN = 1.5;

  private static final int BINS = 750;

  /** Half of the step between whole numbers near 100, so that quantiles do not move in steps. */
  private static final double SMOOTHING = 0.005;

  public static BrainSamples of(Volume corrected) {
    Grid grid = corrected.grid();
    Samples samples = Samples.of(corrected, Mask.full(grid), spacing(grid));
    Volume whole = new Volume(samples.grid(), samples.values());
    Mask core = Mask.marked(new Volume(samples.grid(), LandmarkSamples.brain(whole)));
    if (core.count() == 0) {
      throw Standardizer.nothingPositive();
    }
    dropNeck(core);
    Samples brain = Samples.around(whole, core, 0);
    float[] logs = logsOf(brain);
    return new BrainSamples(
        whole,
        core,
        brain,
        logs,
        Quantiles.of(logs, brain.weights(), 0.5)[0],
        REACH * core.relativeSize());
  }

  /** The millimetres between the samples of a scan on this grid. */
  static double spacing(Grid grid) {
    double longest = Math.max(grid.length(0), Math.max(grid.length(1), grid.length(2)));
    return Math.min(SPACING, longest / SAMPLES_ACROSS);
  }

  /** 0 where a sample has no weight. */
  static float[] logsOf(Samples samples) {
    float[] logs = new float[samples.values().length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = samples.weights()[i] > 0 ? (float) Math.log(samples.values()[i]) : 0;
    }
    return logs;
  }

  /** Of the log intensities, under these weights. */
  Histogram histogram(float[] weights) {
    return Histogram.of(logs, weights, median - SPAN, median + SPAN, BINS).smoothed(SMOOTHING);
  }

  /**
   * Each sample's weight times the two tissues' densities around it. A sample is of a tissue in
   * full within a sixth of the width, and not at all beyond half of it.
   */
  public float[] mixing(double[] levels, double width, double reach) {
    float[] weights = brain.weights().clone();
    float[] member = new float[logs.length];
    float steepness = (float) (3 / width);
    float[] inside = brain.weights();
    for (double level : levels) {
      float centre = (float) level;
      for (int i = 0; i < member.length; i++) {
        // The JIT makes vector code of min and max, but not of the branches in Vectors.unit.
        member[i] =
            inside[i] * Math.max(0, Math.min(1, 1.5f - steepness * Math.abs(logs[i] - centre)));
      }
      float[] density = GaussianFilter.smooth(brain.grid(), member, reach);
      for (int i = 0; i < weights.length; i++) {
        weights[i] *= density[i];
      }
    }
    return weights;
  }

  /** Two log intensities, with the shape and the traits that the brain has between them. */
  public TissueLevels described(double[] levels, double confidence) {
    float[] places = TissueLevels.places(logs, levels);
    return new TissueLevels(
        BodyPart.BRAIN,
        Math.exp(levels[0]),
        Math.exp(levels[1]),
        confidence,
        TissueLevels.shape(places, brain.weights()),
        ScanTraits.of(brain, places, mixing(levels, levels[1] - levels[0], reach), reach),
        List.of());
  }

  /**
   * Where the contrast is strong, muscle is as dark as cortex, and the core may run down the neck.
   */
  private static void dropNeck(Mask core) {
    Grid grid = core.grid();
    AxisProfiles profiles = AxisProfiles.of(core);
    double top = new Histogram(0, 1, profiles.planes()[2]).quantile(0.999);
    double lowest = top - HEIGHT * Math.max(profiles.diameter(0), profiles.diameter(1)) / grid.dz();
    Arrays.fill(core.levels(), 0, grid.index(0, 0, (int) Math.max(0, lowest - 1)), (byte) 0);
  }

  /** The samples of the whole scan that are no air. */
  Mask body() {
    return Mask.above(whole.grid(), whole.voxels(), (float) (AIR * Math.exp(median)));
  }
}
