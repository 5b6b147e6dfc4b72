package org.unshade.tissue;

import java.util.Arrays;
import org.unshade.stats.Quantiles;
import org.unshade.volume.AxisProfiles;
import org.unshade.volume.ConnectedComponents;
import org.unshade.volume.GaussianFilter;
import org.unshade.volume.Grid;
import org.unshade.volume.Vectors;
import org.unshade.volume.Volume;

/**
 * Finds the largest body of even tissue, which in a head of any contrast is the brain, without the
 * scalp, face and neck. Every length is a share of the object's own size.
 */
public final class BrainCore {
  /** The reach over which flat samples are counted to tell how deep in even tissue a point is. */
  private static final double DEPTH_SIGMA = 0.12;

  /** The seed lies above this share of the greatest depth. */
  private static final float SEED = 0.75f;

  /**
   * The body's intensities reach this factor beyond the seed's usual ones. That leaves out bone and
   * fat, and keeps the cortex however strong the contrast is.
   */
  private static final double LEEWAY = 1.4;

  /** What is darker than this share of the seed's median is no tissue. */
  private static final double FLUID = 0.4;

  /** The share of the points that may be hot without moving the threshold of the bright ones. */
  private static final double HOT_SHARE = 0.002;

  /** The body over its seed, in length. */
  private static final double BODY_PER_SEED = 1.4;

  /** An opening: shrinking cuts the bridges to the scalp and neck, and growing restores the rim. */
  private static final double SHRINK_SIGMA = 0.03;

  private static final float SHRINK_LEVEL = 0.83f;
  private static final double GROW_SIGMA = 0.045;
  private static final float GROW_LEVEL = 0.09f;

  /** A wider opening of what the first has left, which cuts the neck off at the brain stem. */
  private static final double BULK_SIGMA = 0.065;

  private static final float BULK_LEVEL = 0.55f;
  private static final float NEAR_BULK = 0.03f;

  private final Grid grid;
  private final Grid half;
  private final float[] values;

  private BrainCore(Volume samples) {
    grid = samples.grid();
    half = LocalDensity.half(grid);
    values = samples.voxels();
  }

  /**
   * Weights from 0 outside the body to 1 inside. Where there is no such body, all bright points
   * stand for it.
   *
   * @param samples 3 to 5 mm apart in a human head; finite, and 0 where unusable
   */
  public static float[] weights(Volume samples) {
    BrainCore core = new BrainCore(samples);
    float[] bright = core.bright();
    if (Vectors.sum(bright) == 0) {
      return bright;
    }
    float[] depth = core.depth(core.flatterHalf(bright), DEPTH_SIGMA * core.size(bright));
    float[] seed = core.seed(depth);
    float[] body = core.body(seed, BODY_PER_SEED * core.size(seed), depth);
    if (Vectors.sum(body) > 0) {
      // The seed depends on what else is in view, and the body found from it hardly does.
      body = core.body(body, core.size(body), depth);
    }
    return Vectors.sum(body) > 0 ? body : bright;
  }

  /** 1 above half the mean of the points that lie above the mean. */
  private float[] bright() {
    double cap = Quantiles.of(values, Vectors.usable(values), 1 - HOT_SHARE)[0];
    double mean = 0;
    for (float value : values) {
      mean += value < cap ? value : cap;
    }
    mean /= values.length;
    double upper = 0;
    int count = 0;
    for (float value : values) {
      upper += value < mean ? 0 : value < cap ? value : cap;
      count += value < mean ? 0 : 1;
    }
    double threshold = 0.5 * upper / count;
    float[] bright = new float[values.length];
    for (int i = 0; i < bright.length; i++) {
      bright[i] = values[i] > threshold ? 1 : 0;
    }
    return bright;
  }

  /** 1 at the half of the bright points that differ least from their neighbours. */
  private float[] flatterHalf(float[] bright) {
    float[] roughness = Flatness.meanRelativeStep(new Volume(grid, values));
    double median = Quantiles.of(roughness, bright, 0.5)[0];
    for (int i = 0; i < values.length; i++) {
      roughness[i] = roughness[i] <= median ? bright[i] : 0;
    }
    return roughness;
  }

  /** On the half lattice: the density of flat points over its maximum. */
  private float[] depth(float[] flat, double sigma) {
    float[] depth = GaussianFilter.smooth(half, LocalDensity.halved(grid, flat), sigma);
    float highest = Vectors.highest(depth);
    for (int i = 0; i < depth.length; i++) {
      depth[i] /= highest;
    }
    return depth;
  }

  /** 1 at the usable points of the deepest region. */
  private float[] seed(float[] depth) {
    float[] seed = LocalDensity.doubled(grid, deepestPiece(depth, SEED, depth));
    for (int i = 0; i < seed.length; i++) {
      seed[i] = values[i] > 0 ? seed[i] : 0;
    }
    return seed;
  }

  /** From 0 to 1: the tissue that is about as bright as the seed and broadly joined to it. */
  private float[] body(float[] seed, double length, float[] depth) {
    float[] solid = LocalDensity.of(grid, alike(seed), SHRINK_SIGMA * length);
    for (int i = 0; i < solid.length; i++) {
      solid[i] = solid[i] > SHRINK_LEVEL ? 1 : 0;
    }
    float[] dense = LocalDensity.of(half, LocalDensity.halved(grid, solid), BULK_SIGMA * length);
    float[] bulk = deepestPiece(dense, BULK_LEVEL, depth);
    float[] nearBulk = LocalDensity.doubled(grid, LocalDensity.of(half, bulk, BULK_SIGMA * length));
    for (int i = 0; i < solid.length; i++) {
      solid[i] = nearBulk[i] > NEAR_BULK ? solid[i] : 0;
    }
    float[] body = LocalDensity.of(grid, solid, GROW_SIGMA * length);
    for (int i = 0; i < body.length; i++) {
      body[i] = values[i] == 0 ? 0 : Vectors.unit(body[i] / GROW_LEVEL - 0.5f);
    }
    return body;
  }

  /** 1 where the intensity is like the seed's. */
  private float[] alike(float[] seed) {
    double fluid = FLUID * Quantiles.of(values, seed, 0.5)[0];
    float[] tissue = new float[values.length];
    for (int i = 0; i < tissue.length; i++) {
      tissue[i] = values[i] > fluid ? seed[i] : 0;
    }
    double[] usual = Quantiles.of(values, tissue, 0.28, 0.8);
    // The stronger the contrast, the further the cortex reaches below the usual intensities.
    double low = usual[0] * Math.min(1 / LEEWAY, usual[0] / usual[1] * 0.92);
    for (int i = 0; i < tissue.length; i++) {
      tissue[i] = values[i] > low && values[i] < usual[1] * LEEWAY ? 1 : 0;
    }
    return tissue;
  }

  /** On the half lattice: 1 in one piece above a level, chosen more by depth than by size. */
  private float[] deepestPiece(float[] density, float level, float[] depth) {
    boolean[] above = new boolean[density.length];
    for (int i = 0; i < above.length; i++) {
      above[i] = density[i] > level;
    }
    ConnectedComponents pieces = ConnectedComponents.of(half, above);
    int[] labels = pieces.labels();
    double[] scores = new double[pieces.sizes().length];
    for (int i = 0; i < labels.length; i++) {
      float square = depth[i] * depth[i];
      scores[labels[i]] += above[i] ? square * square : 0;
    }
    int best = 0;
    for (int label = 1; label < scores.length; label++) {
      best = scores[label] > scores[best] ? label : best;
    }
    float[] piece = new float[labels.length];
    for (int i = 0; i < labels.length; i++) {
      piece[i] = above[i] && labels[i] == best ? 1 : 0;
    }
    return piece;
  }

  /** A set's middle diameter in millimetres, which neither a long neck nor a thin slab moves. */
  private double size(float[] set) {
    double[] diameters = AxisProfiles.of(grid, set).diameters();
    Arrays.sort(diameters);
    return diameters[1];
  }
}
